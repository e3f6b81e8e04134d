package outlook

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/forecast/scoring"
)

// tally sums up the marks of a backtest.
type tally map[tallyKey]*sums

type tallyKey struct {
	horizon int
	measure Measure
	kind
	model string
}

// sums are in parts of all trade at each origin, so that origins count alike. A share's error is first multiplied by
// the total that it is a share of, at the origin.
type sums struct {
	outcomes                    int
	origins                     []int
	crps, medianError, noChange float64
	weight, inside              float64 // the corridors' values at the origin; those whose outcome lay in the range
}

func (y tally) add(model string, t *trial, marks [][len(Measures)]mark) {
	for _, measure := range Measures {
		for k := range marks {
			m := marks[k][measure]
			if !m.isScored {
				continue
			}
			key := tallyKey{horizon: t.horizon, measure: measure, kind: t.kinds[k], model: model}
			y.at(key, t.origin.year).add(t, k, measure, m)
			if key.side != "" {
				key.side = ""
				y.at(key, t.origin.year).add(t, k, measure, m)
			}
		}
	}
}

// at returns the sums for a key, and notes that they include the origin.
func (y tally) at(key tallyKey, origin int) *sums {
	s := y[key]
	if s == nil {
		s = &sums{}
		y[key] = s
	}
	if !slices.Contains(s.origins, origin) {
		s.origins = append(s.origins, origin)
	}
	return s
}

func (s *sums) add(t *trial, k int, measure Measure, m mark) {
	atOrigin := t.before[k].figures[measure]
	weight := t.before[k].figures[Value] / t.trade
	if t.isSlight(t.kinds[k].level, t.before[k].figures[Value]) {
		weight *= slightStride
	}
	perUnit := weight / atOrigin
	s.crps += perUnit * m.crps
	s.medianError += perUnit * m.medianError
	s.noChange += perUnit * math.Abs(t.after[k].figures[measure]-atOrigin)
	s.weight += weight
	s.outcomes++
	if m.isInside {
		s.inside += weight
	}
}

func (y tally) scores() []Score {
	var scores []Score
	for _, key := range slices.SortedFunc(maps.Keys(y), compareKeys) {
		s := y[key]
		score := Score{
			Measure:     key.measure,
			Level:       key.level,
			Side:        key.side,
			Model:       key.model,
			Horizon:     key.horizon,
			Origins:     len(s.origins),
			Outcomes:    s.outcomes,
			FirstOrigin: slices.Min(s.origins),
			LastOrigin:  slices.Max(s.origins),
			Score:       scoring.Ratio(s.crps, s.noChange, s.weight),
			PointScore:  scoring.Ratio(s.medianError, s.noChange, s.weight),
			Coverage90:  s.inside / s.weight,
		}
		scores = append(scores, score)
		if key.model == Joint {
			score.Model = NoChange
			score.Score = scoring.Ratio(s.noChange, s.noChange, s.weight)
			score.PointScore = score.Score
			score.Coverage90 = math.NaN()
			scores = append(scores, score)
		}
	}
	return scores
}

func compareKeys(a, b tallyKey) int {
	levels := []Level{PairLevel, EconomyLevel, GroupLevel}
	models := []string{Joint, PastYears, PastFlows}
	return cmp.Or(
		cmp.Compare(a.horizon, b.horizon),
		cmp.Compare(a.measure, b.measure),
		cmp.Compare(slices.Index(levels, a.level), slices.Index(levels, b.level)),
		cmp.Compare(a.side, b.side),
		cmp.Compare(slices.Index(models, a.model), slices.Index(models, b.model)),
	)
}
