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

// halfReachMove is the usual move at which a flow's reach is ½. It is a change of about 14% a year. Tuned.
const halfReachMove = 0.07

// reach returns how much of a predicted drift applies to a flow, from 0 for one that never moved to 1 for an erratic
// or absent one. Erratic shares revert to their means and follow their markets; steady ones, as the largest flows are,
// stay near where they stand. Without it, the many erratic flows would lend their drift to the steady ones.
//
// The usual move is that of the share's odds, since a dominant share has little room to move.
func (e *exporterPast) reach(f *flowPast) float64 {
	if f.last == 0 {
		return 1
	}
	jitter := e.jitterOf(f)
	move := jitter * jitter / (wholeRow - f.last)
	return move * move / (move*move + halfReachMove*halfReachMove)
}

// base returns the share against which the outcome of the flow from i to j is measured, and its stratum. The base is
// always positive. For an open link it goes from the latest share, as far as the flow's reach, toward a point about
// halfway to the short running mean. The year must be summarised.
func (h *history) base(i, j int) (float64, stratum) {
	exporter := &h.exporters[i]
	f := &exporter.flows[j]
	smoothed := (f.last+float64(f.short))/2 + longMeanInBase*float64(f.long)
	if f.last == 0 {
		smoothed += longMeanInAbsentBase * float64(f.long)
		smoothed += importerSizeInAbsentBase * h.importers[j].worldShare
		return smoothed + leastAbsentBase, absent
	}
	base := f.last + exporter.reach(f)*(smoothed-f.last)
	if base < leastMajorBase {
		return base, minor
	}
	return base, major
}
