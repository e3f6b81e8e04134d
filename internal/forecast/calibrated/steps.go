package calibrated

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/scoring"
)

// A step is a pair of years of the panel, a horizon apart, of which neither is after the origin. The model learns
// from what became of the first year's flows in the second.
const (
	// FewestSteps is how many steps a fit needs: a round minimum, so that no single year is all that it has seen.
	FewestSteps = 3
	// mostSteps is how many of the latest it uses. The earliest of them has over a third of the latest one's weight.
	mostSteps = 20
	// stepMemory is the weight of a step against the next one, which halves in about 14 steps. Tuned.
	stepMemory = 0.95
)

// stepStarts lists the first years of the steps that a fit uses, in ascending order.
func stepStarts(years []int, origin, horizon int) []int {
	var starts []int
	for _, year := range years {
		_, hasEnd := slices.BinarySearch(years, year+horizon)
		if hasEnd && year+horizon <= origin {
			starts = append(starts, year)
		}
	}
	return latest(starts, mostSteps)
}

// latest returns the last n years, or all if there are fewer.
func latest(years []int, n int) []int {
	return years[max(len(years)-n, 0):]
}

// CanFit reports whether the years up to the origin are enough for a horizon. They must ascend.
func CanFit(years []int, origin, horizon int) bool {
	return len(stepStarts(years, origin, horizon)) >= FewestSteps
}

// CoverageJumps lists the years in which the panel's coverage jumps from its year before, however far back that lies,
// within the steps that a fit learns from. The model takes such jumps for trade.
func CoverageJumps(p *panel.Panel, origin, horizon int) []int {
	isLearntFrom := map[int]bool{}
	for _, fitted := range anchorsOf(p.Years, origin, horizon) {
		for _, start := range stepStarts(p.Years, origin, fitted) {
			for year := start + 1; year <= start+fitted; year++ {
				isLearntFrom[year] = true
			}
		}
	}
	var jumps []int
	for k, year := range p.Years {
		if !isLearntFrom[year] {
			continue
		}
		withoutGap := panel.Panel{Codes: p.Codes, Years: []int{year - 1, year}, Flows: p.Flows[k-1 : k+1]}
		if withoutGap.CoverageJumps(year) {
			jumps = append(jumps, year)
		}
	}
	return jumps
}

// nothingMoved reports whether, in the steps that a fit uses, some exporter was seen and no
// exporter's shares moved by more than is negligible.
func nothingMoved(known *panel.Panel, origin, horizon int) bool {
	before := make([]float64, len(known.Codes))
	after := make([]float64, len(known.Codes))
	anySeen := false
	for _, year := range stepStarts(known.Years, origin, horizon) {
		for _, exporter := range known.Exporters(year) {
			panel.SharesInto(before, known.ExportsOf(year, exporter))
			laterTotal := panel.SharesInto(after, known.ExportsOf(year+horizon, exporter))
			if laterTotal == 0 {
				continue
			}
			if floats.Distance(before, after, 1) >= scoring.Negligible {
				return false
			}
			anySeen = true
		}
	}
	return anySeen
}

// outcomes looks up what became of flows in the second year of a step. It is quickest for flows in order of exporter.
type outcomes struct {
	panel *panel.Panel
	year  int

	// The exporter that was last asked for, or −1, with its flows and their total.
	exporter int
	flows    []panel.Flow
	total    float64
}

func outcomesIn(p *panel.Panel, year int) outcomes {
	return outcomes{panel: p, year: year, exporter: -1}
}

// share returns a flow's share, which is 0 if its link is closed. It is not known if the exporter has no exports:
// that is a gap in reporting, not the closing of every link.
func (o *outcomes) share(flow *trainingFlow) (share float64, known bool) {
	if flow.exporter != o.exporter {
		o.exporter = flow.exporter
		o.flows = o.panel.ExportsOf(o.year, flow.exporter)
		o.total = panel.Total(o.flows)
	}
	k, isOpen := slices.BinarySearchFunc(o.flows, flow.importer, func(f panel.Flow, importer int) int {
		return int(f.Importer) - importer
	})
	if !isOpen {
		return 0, o.total > 0
	}
	return o.flows[k].Value / o.total, true
}
