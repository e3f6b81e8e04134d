package outlook

// growth is the forecast of totals at one horizon.
type growth struct {
	world   shock
	exports []ownShock // by node: against the world
	demand  []ownShock // by node; the urns have their own centres, so only the scale and the loadings are used
}

// ownShock is an economy's shock, which moves with those of others.
type ownShock struct {
	shock
	// loadings are the correlations of its normal draw with the common factors, of which the world's is the first.
	loadings []float64
}

// forecastGrowth takes the changes up to the origin, of which there must be one.
func forecastGrowth(changes []change, horizon int) growth {
	ownShocks := func(of series) []ownShock {
		habits := habitsAfter(changes, of)
		rule := fitRule(changes, habits, of, horizon)
		for shorter := 1; shorter < horizon; shorter++ { // each is learnt from few steps, and ranges must not narrow
			rule.spread = max(rule.spread, fitRule(changes, habits, of, shorter).spread)
		}
		loadings := fitLoadings(changes, habits, of, horizon)
		shocks := make([]ownShock, len(loadings))
		for node, h := range habits[len(habits)-1] {
			shocks[node] = ownShock{shock{rule.slope * h.trend, rule.spread * h.volatility}, loadings[node]}
		}
		return shocks
	}
	return growth{
		world:   worldShock(changes, horizon),
		exports: ownShocks(exportGrowth),
		demand:  ownShocks(demandGrowth),
	}
}

// shock is the distribution of a logarithmic growth: centre + scale · heavyTailed(Z), for a standard normal Z.
type shock struct {
	centre, scale float64
}

func (s shock) at(z float64) float64 {
	return s.centre + s.scale*heavyTailed(z)
}

// z95 is the 95% quantile of the standard normal distribution.
const z95 = 1.6448536269514722

// heavyTailed stretches the tails of a standard normal draw, and leaves its 90% range as it is. Out to one in a
// thousand, the result is close to a Student t with five degrees of freedom.
func heavyTailed(z float64) float64 {
	const stretch = 0.1
	return z * (1 + stretch*z*z) * (1 / (1 + stretch*z95*z95))
}

// fadingMean is a mean in which old values fade.
type fadingMean struct {
	sum, weight float64
}

// add first multiplies the weight of all earlier values by the memory.
func (f *fadingMean) add(x, weight, memory float64) {
	f.sum = memory*f.sum + weight*x
	f.weight = memory*f.weight + weight
}

// towards returns the mean with one more value, a prior, of positive weight.
func (f *fadingMean) towards(prior, weight float64) float64 {
	return (f.sum + weight*prior) / (f.weight + weight)
}

// value returns the mean, or 0 if there is none.
func (f *fadingMean) value() float64 {
	if f.weight == 0 {
		return 0
	}
	return f.sum / f.weight
}

// clamp holds x within ±bound.
func clamp(x, bound float64) float64 {
	return min(max(x, -bound), bound)
}
