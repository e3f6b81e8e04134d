package backtest

import (
	"tradeurn/internal/forecast/scoring"
)

// Record is how one model did at one horizon. Whatever spans all exporters and origins counts each origin alike,
// however many exporters it has.
type Record struct {
	Model   Model // whose record it is
	Horizon int   // in years

	Overall Scores // on all flows
	Largest Scores // on each origin's LargestFlows, all of which count for coverage
	// The gains over Bootstrap, over the best rival, and over the best rival with exporters weighted by their trade.
	OverBootstrap, OverBest, OverBestWeighted Gain
	// Outcomes is how many flows counted for coverage, over all origins.
	Outcomes int
	// The shares of exporters whose number of partners, and whose Σ share², lay in the 90% interval.
	PartnersCoverage, HerfindahlCoverage float64

	ByOrigin   []OriginScores   // in order of time; there is at least one
	ByExporter []ExporterScores // in order of node, for those that were scored
	BySize     []SizeScores     // from the smallest class up, for those that have a flow
	PIT        []PITBin         // from 0 to 1, for the flows that count for coverage
}

// OriginScores are the scores of the forecasts from one year.
type OriginScores struct {
	Origin int // the year
	Scores
}

// ExporterScores are the scores of the forecasts for one exporter.
type ExporterScores struct {
	Exporter int // its node in the panel
	Origins  int // from how many it was scored
	Scores
}

// SizeScores are the scores of the flows whose share at the origin lay in one class.
type SizeScores struct {
	Size string // the class's name, such as "1% to 10%"
	Scores
}

// PITBin is one bin of a [scoring.PIT] histogram.
type PITBin struct {
	Low, High float64 // its ends, as probabilities
	Share     float64 // of the outcomes, whose rank lay between those; High − Low for a calibrated forecast
}

// Records sums up a horizon, with a record for each model in order. It returns nil if nothing was scored there.
func (r Result) Records(horizon int) []Record {
	var rounds []round
	for _, scored := range r.rounds {
		if scored.horizon == horizon {
			rounds = append(rounds, scored)
		}
	}
	if len(rounds) == 0 {
		return nil
	}

	var byModel [Models]totals
	for model := range Models {
		byModel[model] = sumRounds(rounds, model, r.economies)
	}
	noChange := &byModel[Persistence]
	best := bestRival(&byModel, byExporter)
	bestWeighted := bestRival(&byModel, byTrade)

	records := make([]Record, Models)
	for model := range Models {
		own := &byModel[model]
		records[model] = Record{
			Model:              model,
			Horizon:            horizon,
			Overall:            own.overall.scores(&noChange.overall),
			Largest:            own.overall.scoresOfLargest(&noChange.overall),
			OverBootstrap:      r.gain(rounds, model, Bootstrap, byExporter),
			OverBest:           r.gain(rounds, model, best, byExporter),
			OverBestWeighted:   r.gain(rounds, model, bestWeighted, byTrade),
			Outcomes:           own.outcomes(),
			PartnersCoverage:   own.overall.partnersCovered / own.overall.rows,
			HerfindahlCoverage: own.overall.herfindahlCovered / own.overall.rows,
			ByOrigin:           own.originScores(rounds, noChange),
			ByExporter:         own.exporterScores(noChange),
			BySize:             own.sizeScores(noChange),
			PIT:                own.pitBins(),
		}
	}
	return records
}

// totals holds one model's tallies over the rounds of one horizon.
type totals struct {
	overall    tally   // weighted so that origins count alike
	byOrigin   []tally // one for each round
	byExporter []tally // one for each node of the panel
}

func sumRounds(rounds []round, model Model, economies int) totals {
	rows := 0
	for _, scored := range rounds {
		rows += len(scored.entries)
	}

	t := totals{
		byOrigin:   make([]tally, len(rounds)),
		byExporter: make([]tally, economies),
	}
	for i, scored := range rounds {
		// The weights of each origin add up to the mean number of rows, and so all weights to the number of rows.
		weight := float64(rows) / float64(len(rounds)*len(scored.entries))
		for k := range scored.entries {
			e := &scored.entries[k]
			t.overall.add(&e.tallies[model], weight)
			t.byOrigin[i].add(&e.tallies[model], 1)
			t.byExporter[e.exporter].add(&e.tallies[model], 1)
		}
	}
	return t
}

func (t *totals) outcomes() int {
	flows := 0.0
	for i := range t.byOrigin {
		flows += t.byOrigin[i].large().flows
	}
	return int(flows)
}

func (t *totals) originScores(rounds []round, noChange *totals) []OriginScores {
	byOrigin := make([]OriginScores, len(rounds))
	for i, scored := range rounds {
		byOrigin[i] = OriginScores{Origin: scored.origin, Scores: t.byOrigin[i].scores(&noChange.byOrigin[i])}
	}
	return byOrigin
}

func (t *totals) exporterScores(noChange *totals) []ExporterScores {
	var byExporter []ExporterScores
	for node := range t.byExporter {
		own := &t.byExporter[node]
		if own.rows == 0 {
			continue
		}
		byExporter = append(byExporter, ExporterScores{
			Exporter: node,
			Origins:  int(own.rows),
			Scores:   own.scores(&noChange.byExporter[node]),
		})
	}
	return byExporter
}

func (t *totals) sizeScores(noChange *totals) []SizeScores {
	var bySize []SizeScores
	for size, class := range sizeClasses {
		if t.overall.bySize[size].flows > 0 {
			scores := t.overall.scoresOfSize(size, &noChange.overall)
			bySize = append(bySize, SizeScores{Size: class.name, Scores: scores})
		}
	}
	return bySize
}

func (t *totals) pitBins() []PITBin {
	flows := t.overall.large().flows
	bins := make([]PITBin, scoring.PITBins)
	for bin, count := range t.overall.pit {
		bins[bin] = PITBin{
			Low:   float64(bin) / scoring.PITBins,
			High:  float64(bin+1) / scoring.PITBins,
			Share: count / flows,
		}
	}
	return bins
}
