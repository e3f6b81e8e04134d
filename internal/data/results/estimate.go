package results

import "math"

// The scopes of an estimate.
const (
	Global     = "global"  // one s for all exporters
	PerCountry = "country" // one exporter's own s
)

// Reinforcement is an estimate of s, the weight that a draw adds to an exporter's urn, from how its shares moved
// between two years. An economy without exports in the target year, or seen only in part in either year, has NaN
// for every estimate, and a note.
type Reinforcement struct {
	// Scope is Global or PerCountry.
	Scope string `col:"scope"`
	// Country is the exporter's code; empty in the global row.
	Country string `col:"country,null"`
	// SGrid is the most likely of 1, 2, …, grid_max steps: the paper's estimate, which the forecast uses.
	SGrid float64 `col:"s_grid" unit:"millions of US dollars"`
	// SMLE is the most likely s, on or off the grid.
	SMLE float64 `col:"s_mle" unit:"millions of US dollars"`
	// SLow is the lower end of the likelihood-ratio interval; NaN if SMLE is on a bound of the search.
	SLow float64 `col:"s_low" unit:"millions of US dollars"`
	// SHigh is the upper end of that interval.
	SHigh float64 `col:"s_high" unit:"millions of US dollars"`
	// Note says why the estimate is missing or needs care; empty otherwise.
	Note string `col:"note,null"`
	// SLowRobust is the lower end of an interval that allows exporters to differ in s. It is NaN in a country's row,
	// for fewer than three exporters, and if SMLE is on a bound of the search.
	SLowRobust float64 `col:"s_low_robust" unit:"millions of US dollars"`
	// SHighRobust is the upper end of that interval.
	SHighRobust float64 `col:"s_high_robust" unit:"millions of US dollars"`
	// LoglikAtSGrid is the log-likelihood at SGrid.
	LoglikAtSGrid float64 `col:"loglik_at_s_grid" unit:"natural logarithm of a density"`
	// FlatPrior marks an exporter that had no exports in the prior year. Its s mostly reflects the floor.
	FlatPrior bool `col:"flat_prior"`
	// Level is the confidence level of both intervals.
	Level float64 `col:"level" unit:"probability"`
	// PriorYear is the year whose flows fill the urns.
	PriorYear int `col:"prior_year"`
	// TargetYear is the year whose shares are taken as the urns' limit.
	TargetYear int `col:"target_year"`
	// GridStep is the distance between the grid's points, the same in every row. It is 1 for US dollars; for another
	// measure it is a power of ten that lets the grid hold the global s.
	GridStep float64 `col:"grid_step" unit:"millions of US dollars"`
	// Unmoved marks an exporter whose shares are the same in both years, and the global row if all exporters' are.
	// Its s is then on the lower bound of the search, or else only the floor's doing.
	Unmoved bool `col:"unmoved"`
}

// Estimated reports whether SMLE is a finding: it is not missing, a bound of the search, or only the floor's doing.
func (r Reinforcement) Estimated() bool { return !math.IsNaN(r.SLow) && !r.Unmoved }

// Step returns GridStep, which is 1 in a table that lacks it.
func (r Reinforcement) Step() float64 {
	if r.GridStep > 0 {
		return r.GridStep
	}
	return 1
}

// TableName names the table of the estimates of s.
func (Reinforcement) TableName() string { return "reinforcement" }

// Likelihood is a point of the global log-likelihood. The rows are in order of S.
type Likelihood struct {
	// S is the reinforcement.
	S float64 `col:"s" unit:"millions of US dollars"`
	// Loglik is the log-likelihood of S, summed over the exporters.
	Loglik float64 `col:"loglik" unit:"natural logarithm of a density"`
	// OnGrid is true for the points of the paper's grid, and false for the finer ones around the peak.
	OnGrid bool `col:"on_grid"`
}

// TableName names the table of the likelihood's curve.
func (Likelihood) TableName() string { return "likelihood" }

// Posterior describes the global s under one prior, as the paper's Table 1 does. The table is empty unless the
// global s is Estimated.
type Posterior struct {
	// Prior is "uniform", which ends with the grid, or "exponential(RATE)", with the rate per unit of s.
	Prior string `col:"prior"`
	// Mode is the s with the greatest posterior density.
	Mode float64 `col:"mode" unit:"millions of US dollars"`
	// Mean is the posterior mean.
	Mean float64 `col:"mean" unit:"millions of US dollars"`
	// Low is the lower end of the equal-tailed credible interval, at the estimate's level.
	Low float64 `col:"low" unit:"millions of US dollars"`
	// High is the upper end of that interval.
	High float64 `col:"high" unit:"millions of US dollars"`
	// Variance is the second central moment, m₂.
	Variance float64 `col:"variance" unit:"millions of US dollars, squared"`
	// Skewness is m₃ / m₂^1.5, which is 0 for a normal distribution.
	Skewness float64 `col:"skewness" unit:"pure number"`
	// Kurtosis is m₄ / m₂², which is 3 for a normal distribution.
	Kurtosis float64 `col:"kurtosis" unit:"pure number"`
}

// TableName names the table of the posteriors.
func (Posterior) TableName() string { return "posterior" }

// Sensitivity is the global s under one treatment of the zero flows.
type Sensitivity struct {
	// Zeros is "floored" if both years' zeros are raised to a floor, and "left_out" if the target year's are dropped.
	Zeros string `col:"zeros"`
	// FloorFactor is each year's floor over its smallest flow. The estimate itself has 1. NaN for "left_out".
	FloorFactor float64 `col:"floor_factor" unit:"pure number"`
	// SGrid is the most likely of 1, 2, …, grid_max steps; NaN if no exporter is left with two partners, or the
	// maximum is on a bound of the search.
	SGrid float64 `col:"s_grid" unit:"millions of US dollars"`
	// SMLE is the most likely s, on or off the grid; NaN where SGrid is.
	SMLE float64 `col:"s_mle" unit:"millions of US dollars"`
}

// TableName names the table of how s depends on the floor.
func (Sensitivity) TableName() string { return "sensitivity" }

// BinaryReinforcement is an estimate of s from who trades with whom in the target year.
// An economy without exports in that year has no row.
type BinaryReinforcement struct {
	// Scope is Global or PerCountry.
	Scope string `col:"scope"`
	// Country is the exporter's code; empty in the global row.
	Country string `col:"country,null"`
	// SMLE is the most likely s; NaN unless the interval has both its ends.
	SMLE float64 `col:"s_mle" unit:"that of the prior year's flows"`
	// SLow is the lower end of the likelihood-ratio interval, at the estimate's level; NaN if the links give none.
	SLow float64 `col:"s_low" unit:"that of the prior year's flows"`
	// SHigh is the upper end of that interval; NaN if the links give none.
	SHigh float64 `col:"s_high" unit:"that of the prior year's flows"`
	// Threshold is ξ, the share below which a link is taken to be missing. It is the same in every row.
	Threshold float64 `col:"threshold" unit:"share of exports"`
	// Note says why SMLE is missing; empty otherwise.
	Note string `col:"note,null"`
}

// TableName names the table of the estimates from links alone.
func (BinaryReinforcement) TableName() string { return "reinforcement_binary" }
