package calibrated

// stratum is a kind of flow. The kinds behave differently, so each has its own regressions.
type stratum int

const (
	absent stratum = iota // no flow in the year described
	minor                 // a base below leastMajorBase
	major
	strata // their number
)

// leastMajorBase is a share of the exporter's sales. Tuned.
const leastMajorBase = 0.003

// The smaller terms of a base. All tuned; the regressions correct the level that they give.
const (
	// longMeanInBase keeps the base of a flow that has all but vanished within reach of its old size.
	longMeanInBase = 0.01
	// longMeanInAbsentBase is added for a closed link, which tends to come back nearer to its old size.
	longMeanInAbsentBase = 0.1
	// importerSizeInAbsentBase gives a pair that never traded a base in proportion to the market.
	importerSizeInAbsentBase = 1e-3
	// leastAbsentBase keeps the base positive where the partner imports nothing.
	leastAbsentBase = 1e-6
)

// base returns the share against which the outcome of the flow from i to j is measured, and its stratum. The base is
// always positive. For an open link it is about halfway between the latest share and the short running mean.
func (h *history) base(i, j int) (float64, stratum) {
	f := &h.exporters[i].flows[j]
	base := (f.last+float64(f.short))/2 + longMeanInBase*float64(f.long)
	switch {
	case f.last == 0:
		base += longMeanInAbsentBase * float64(f.long)
		base += importerSizeInAbsentBase * h.importers[j].worldShare
		return base + leastAbsentBase, absent
	case base < leastMajorBase:
		return base, minor
	default:
		return base, major
	}
}
