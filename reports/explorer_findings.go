package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// economyFindings sorts the rows of several tables by the code of their economy, so that each is read only once.
type economyFindings struct {
	records   map[string][]string
	estimates map[string]string
	warnings  map[string][]string
	turnover  map[[2]string][]results.Turnover // by side and code
	totals    map[yearMetric][]float64         // by year and direction: of each node; filled by totalsIn
}

// ownTurnover is a row of the table turnover.
type ownTurnover struct {
	From     int      `json:"from"`               // the window's first year
	Year     int      `json:"year"`               // and its last
	Value    float64  `json:"value"`              // the share of its trade that changed partner
	Expected *float64 `json:"expected,omitempty"` // the mean at its size; nil among too few economies
	Size     float64  `json:"size"`               // the geometric mean of its trade in the two years
	Entry    string   `json:"entry,omitempty"`    // a sentence on the part of partners that came or went
}

func (r *report) findingsByEconomy() economyFindings {
	f := economyFindings{
		records:   map[string][]string{},
		estimates: map[string]string{},
		warnings:  map[string][]string{},
		turnover:  map[[2]string][]results.Turnover{},
		totals:    map[yearMetric][]float64{},
	}
	for _, record := range r.recordByCountry {
		if record.Model == results.Calibrated && defined(record.PointScore) {
			f.records[record.Country] = append(f.records[record.Country], ownRecordLine(record))
		}
	}
	ranked := r.rankedEstimates()
	for i, e := range ranked {
		f.estimates[e.Country] = r.ownEstimateLine(e, i+1, len(ranked))
	}
	for _, w := range rankedWarnings(r.checks) {
		f.warnings[w.Country] = append(f.warnings[w.Country], w.line())
	}
	for _, t := range r.turnover {
		key := [2]string{t.Side, t.Country}
		f.turnover[key] = append(f.turnover[key], t)
	}
	return f
}

// lastOwnTurnover is that of the last of an economy's windows to end by a year, or nil.
func lastOwnTurnover(windows []results.Turnover, year int) *ownTurnover {
	windows = where(windows, func(t results.Turnover) bool { return t.Year <= year && defined(t.Turnover) })
	if len(windows) == 0 {
		return nil
	}
	t := slices.MaxFunc(windows, func(a, b results.Turnover) int { return a.Year - b.Year })
	own := &ownTurnover{From: t.FromYear, Year: t.Year, Value: roundShare(t.Turnover), Size: t.Size}
	if defined(t.Expected) {
		own.Expected = new(roundShare(t.Expected))
	}
	if t.Entry >= leastEntryTold {
		own.Entry = entryShare(t)
	}
	return own
}

// leastEntryTold is the part of an economy's turnover from partners that came or went, below which it is not worth a
// sentence. It is a round number: one percentage point.
const leastEntryTold = 0.01

func (f economyFindings) totalsIn(d direction, year int) []float64 {
	key := yearMetric{year: year, metric: d.noun}
	if f.totals[key] == nil {
		for node := range d.rows.Codes {
			f.totals[key] = append(f.totals[key], d.total(year, node))
		}
	}
	return f.totals[key]
}

// roundShare keeps six decimals, which is more than the page shows. More would only lengthen it.
// A share between 0 and 1 stays between them.
func roundShare(share float64) float64 {
	const steps = 1e6
	rounded := math.Round(share * steps)
	if share > 0 && panel.Differs(share, 1) {
		rounded = min(max(rounded, 1), steps-1)
	}
	return rounded / steps
}

func (r *report) ownEstimateLine(e results.Reinforcement, rank, among int) string {
	place := ""
	if among > 1 {
		place = fmt.Sprintf(", rank %d of %d", rank, among)
	}
	line := fmt.Sprintf("Its reinforcement s, from %d to %d, is %s (interval %s) in %s%s.",
		e.PriorYear, e.TargetYear, phrase.Number(e.SMLE), interval(e.SLow, e.SHigh, phrase.Number).Text,
		r.measure.UnitInWords(), place)
	if e.FlatPrior {
		return fmt.Sprintf("%s The data has no exports of it in %d, so that s says little.", line, e.PriorYear)
	}
	return line
}

// ownRecordLine compares the median with no change, since that is one point against another.
func ownRecordLine(record results.BacktestCountry) string {
	excess := phrase.Fixed(100*math.Abs(record.PointScore-1), 0)
	comparison := excess + "% smaller than"
	switch {
	case excess == "0":
		comparison = "the same as"
	case record.PointScore > 1:
		comparison = excess + "% larger than"
	}
	held := ""
	if defined(record.Coverage90) {
		held = fmt.Sprintf(", and the 90%% ranges held %s of the outcomes", phrase.Percent(record.Coverage90))
	}
	return fmt.Sprintf("%s, in %s: the central forecast's error was %s that of assuming no change%s.",
		ahead(record.Horizon), phrase.Count(record.Origins, "test"), comparison, held)
}

// linkChance is a market that may open or close.
type linkChance struct {
	Code   string  `json:"code"`   // the market's
	Chance float64 `json:"chance"` // from 0 to 1
}

func linkChances(links []results.Forecast) []linkChance {
	var chances []linkChance
	for _, link := range links {
		chances = append(chances, linkChance{Code: link.Importer, Chance: roundShare(link.PChange)})
	}
	return chances
}
