package results

// Scenario compares the paper's forecasts of one exporter's shares from two years. It exports in both.
// A distance is 0 for equal forecasts, and at most 1.
type Scenario struct {
	// Country is the exporter's code.
	Country string `col:"country"`
	// YearA is the year that the first forecast sets out from.
	YearA int `col:"year_a"`
	// YearB is the year that the second forecast sets out from.
	YearB int `col:"year_b"`
	// KS is the largest gap between the simulated forecasts' cumulative shares, by falling share in YearA.
	KS float64 `col:"ks" unit:"share of exports"`
	// TV is the total variation distance between the simulated forecasts: half of Σ |difference|.
	TV float64 `col:"tv" unit:"share of exports"`
	// KSExact is KS between the exact means, which have no Monte Carlo noise.
	KSExact float64 `col:"ks_exact" unit:"share of exports"`
	// TVExact is TV between the exact means.
	TVExact float64 `col:"tv_exact" unit:"share of exports"`
	// KSError is the size of KS that Monte Carlo noise alone makes.
	KSError float64 `col:"ks_mc_error" unit:"share of exports"`
	// TVError is the size of TV that Monte Carlo noise alone makes.
	TVError float64 `col:"tv_mc_error" unit:"share of exports"`
	// KSActual is KS between the two years' observed shares.
	KSActual float64 `col:"ks_actual" unit:"share of exports"`
	// TVActual is TV between them: the part of the exports that changed market.
	TVActual float64 `col:"tv_actual" unit:"share of exports"`
	// KSFloored is KS once zeros are raised to the floor. The step from KSActual to it is the floor's, and that from
	// it to KSExact is the threshold's.
	KSFloored float64 `col:"ks_floored" unit:"share of exports"`
	// TVFloored is the same for TV.
	TVFloored float64 `col:"tv_floored" unit:"share of exports"`
}

// TableName names the table of the scenarios.
func (Scenario) TableName() string { return "scenarios" }
