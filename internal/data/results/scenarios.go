package results

// Scenario compares one exporter's forecasts from two years.
type Scenario struct {
	Country string  `col:"country"`
	YearA   int     `col:"year_a"`
	YearB   int     `col:"year_b"`
	KS      float64 `col:"ks"`
	TV      float64 `col:"tv"`
	KSExact float64 `col:"ks_exact"`
	TVExact float64 `col:"tv_exact"`
	KSError float64 `col:"ks_mc_error"`
	TVError float64 `col:"tv_mc_error"`
}

func (Scenario) TableName() string { return "scenarios" }
