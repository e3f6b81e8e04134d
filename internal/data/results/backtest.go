package results

// Scores are the columns that every backtest table has.
type Scores struct {
	CRPS               float64 `col:"crps" unit:"share of exports"`
	Coverage90         float64 `col:"coverage90"`
	Score              float64 `col:"score" unit:"CRPS over that of no change"`
	ScoreWeighted      float64 `col:"score_weighted" unit:"CRPS over that of no change"`
	MedianError        float64 `col:"median_error" unit:"share of exports"`
	Coverage50         float64 `col:"coverage50"`
	Coverage80         float64 `col:"coverage80"`
	Coverage90Weighted float64 `col:"coverage90_weighted"`
	Brier              float64 `col:"brier"`
	Flows              int     `col:"flows"`
}

// Backtest scores one origin.
type Backtest struct {
	Model   string `col:"model"`
	Horizon int    `col:"horizon" unit:"years"`
	Origin  int    `col:"origin"`
	Scores
}

// BacktestSummary scores all origins of a horizon.
type BacktestSummary struct {
	Model       string `col:"model"`
	Horizon     int    `col:"horizon" unit:"years"`
	FirstOrigin int    `col:"first_origin"`
	LastOrigin  int    `col:"last_origin"`
	Scores
	Gain             float64 `col:"gain" unit:"share of the bootstrap's CRPS"`
	GainLow          float64 `col:"gain_low" unit:"share of the bootstrap's CRPS"`
	GainHigh         float64 `col:"gain_high" unit:"share of the bootstrap's CRPS"`
	PartnersCoverage float64 `col:"partners_coverage90"`
	HHICoverage      float64 `col:"hhi_coverage90"`
}

// BacktestCountry scores one exporter.
type BacktestCountry struct {
	Model   string `col:"model"`
	Horizon int    `col:"horizon" unit:"years"`
	Country string `col:"country"`
	Origins int    `col:"origins"`
	Scores
}

// BacktestSize scores the flows of one size.
type BacktestSize struct {
	Model   string `col:"model"`
	Horizon int    `col:"horizon" unit:"years"`
	Size    string `col:"size"`
	Scores
}

// BacktestPIT is one bin of a PIT histogram.
type BacktestPIT struct {
	Model   string  `col:"model"`
	Horizon int     `col:"horizon" unit:"years"`
	Low     float64 `col:"low"`
	High    float64 `col:"high"`
	Share   float64 `col:"share"`
}

// Surprise is a flow of the last year that fell outside its forecast.
type Surprise struct {
	Rank     int     `col:"rank"`
	Year     int     `col:"year"`
	Origin   int     `col:"origin"`
	Exporter string  `col:"exporter"`
	Importer string  `col:"importer"`
	Before   float64 `col:"share_before" unit:"share of exports"`
	Share    float64 `col:"share" unit:"share of exports"`
	Q05      float64 `col:"q05" unit:"share of exports"`
	Q50      float64 `col:"q50" unit:"share of exports"`
	Q95      float64 `col:"q95" unit:"share of exports"`
	Value    float64 `col:"value" unit:"millions of US dollars"`
	Beyond   float64 `col:"beyond" unit:"millions of US dollars"`
}

func (Backtest) TableName() string        { return "backtest" }
func (BacktestSummary) TableName() string { return "backtest_summary" }
func (BacktestCountry) TableName() string { return "backtest_countries" }
func (BacktestSize) TableName() string    { return "backtest_sizes" }
func (BacktestPIT) TableName() string     { return "backtest_pit" }
func (Surprise) TableName() string        { return "surprises" }
