package calibrated

// mostNarrowing bounds the factor on a calm urn's shape. Tuned.
const mostNarrowing = 3

// narrowCalmUrns raises the shapes of a row's calm urns, to offset the variance that normalising adds. The urns were
// fitted to the odds of shares, which already move with the rest of their row; dividing the weights by their sum would
// count that movement twice.
//
// Derived. Let a weight w have mean m and shape a, so that Var(w/m) = 1/a. Let the rest of the row sum to R,
// independent of w, with mean 1 − m and variance V. The share's odds are w / R, so by the delta method
//
//	Var(ln odds) ≈ 1/a + V / (1 − m)² = (1 + r) / a,    with r = a V / (1 − m)².
//
// The fit found 1/a. If only this urn were narrowed, its shape would have to be a / (1 − r), which has no solution
// from r = 1 on: the rest then moves the share more than the fit allows in all.
//
// Heuristic. The shape is multiplied instead by the bounded
//
//	1 + 2r / (1 + r).
//
// That equals 1 / (1 − r) at r = 0 and r = ⅓, and between them leaves a flow up to 6% short of its variance. It is
// exact too for a row of two flows, where r = 1 and both shapes must double. V is taken before any urn is narrowed,
// and only roughly: see roughVariance. Turbulent urns are left alone, being far wider already.
func narrowCalmUrns(flows []Flow) {
	rowVariance := 0.0
	for k := range flows {
		rowVariance += flows[k].roughVariance()
	}
	for k := range flows {
		restVariance := max(rowVariance-flows[k].roughVariance(), 0)
		calm := &flows[k].Calm
		rest := wholeRow - min(calm.Mean, 1)
		r := calm.Shape * restVariance / (rest * rest)
		calm.Shape *= 1 + (mostNarrowing-1)*r/(1+r)
	}
}

// roughVariance is the part of a weight's variance that arises within its urns, as if both had the calm one's mean.
// It leaves out the opening and closing of the link, and the gap between the two means. A turbulent shape counts as
// at least 1, since the variance of a smaller one lies in rare, great draws, where the delta method does not hold.
func (f *Flow) roughVariance() float64 {
	if f.POpen == 0 {
		return 0
	}
	relativeVariance := (1-f.PTurbulent)/f.Calm.Shape + f.PTurbulent/max(f.Turbulent.Shape, 1)
	return f.POpen * f.Calm.Mean * f.Calm.Mean * relativeVariance
}
