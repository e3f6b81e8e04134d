package results

// BootstrapScaled is the model that is Bootstrap with ratios from flows that were as volatile.
const BootstrapScaled = "bootstrap_scaled"

// Scores are the columns that the backtest's tables of scores share. A ratio is undefined if the error that it is
// divided by averages less than a millionth of an exporter's sales.
//
// Coverage counts the flows with a share of 0.001 or more at the origin, and in a BacktestSize all flows of the size.
type Scores struct {
	// CRPS is the continuous ranked probability score, summed over an exporter's partners and averaged over exporters.
	// Lower is better, and 0 is perfect.
	CRPS float64 `col:"crps" unit:"share of exports"`
	// Coverage90 is how many outcomes lay in the central 90% interval.
	Coverage90 float64 `col:"coverage90" unit:"share of flows"`
	// Score is CRPS over that of Persistence.
	Score float64 `col:"score" unit:"CRPS over that of no change"`
	// ScoreWeighted is Score with each exporter weighted by its share of world trade at the origin.
	ScoreWeighted float64 `col:"score_weighted" unit:"CRPS over that of no change"`
	// MedianError is the absolute error of the median, summed and averaged as CRPS is.
	MedianError float64 `col:"median_error" unit:"share of exports"`
	// Coverage50 is how many outcomes lay in the central 50% interval.
	Coverage50 float64 `col:"coverage50" unit:"share of flows"`
	// Coverage80 is how many outcomes lay in the central 80% interval.
	Coverage80 float64 `col:"coverage80" unit:"share of flows"`
	// Coverage90Weighted is Coverage90 with each flow weighted by its share of world trade at the origin.
	Coverage90Weighted float64 `col:"coverage90_weighted" unit:"share of trade"`
	// Brier is the mean Brier score for the chance of a link. 0 is perfect, and 1 is sure and always wrong.
	Brier float64 `col:"brier" unit:"pure number"`
	// Flows is how many were scored, absent ones included. Where origins are weighted to count alike, so is this.
	Flows int `col:"flows"`
	// PointScore is MedianError over that of Persistence: one point forecast against another.
	PointScore float64 `col:"point_score" unit:"median's error over that of no change"`
	// PointScoreWeighted is PointScore with exporters weighted as in ScoreWeighted.
	PointScoreWeighted float64 `col:"point_score_weighted" unit:"median's error over that of no change"`
}

// Backtest scores one model's forecasts from one origin.
type Backtest struct {
	Model   string `col:"model"`                // Calibrated, or one of its rivals
	Horizon int    `col:"horizon" unit:"years"` // how far ahead it forecast
	Origin  int    `col:"origin"`               // the year that it forecast from, and the last that it knew
	Scores         // over the exporters with exports in both years
}

// TableName names the table of the scores by origin.
func (Backtest) TableName() string { return "backtest" }

// BacktestSummary scores one model's forecasts from all origins of a horizon. Each origin counts alike.
type BacktestSummary struct {
	Model       string `col:"model"`                // as in Backtest
	Horizon     int    `col:"horizon" unit:"years"` // how far ahead it forecast
	FirstOrigin int    `col:"first_origin"`         // the first year that it forecast from
	LastOrigin  int    `col:"last_origin"`          // the last
	Scores             // over all exporters and origins

	// Gain is 1 − CRPS / that of Bootstrap. It is negative for a model that does worse.
	Gain float64 `col:"gain" unit:"share of the bootstrap's CRPS"`
	// GainLow is the lower end of its 95% interval, from resampling exporters and origins.
	GainLow float64 `col:"gain_low" unit:"share of the bootstrap's CRPS"`
	// GainHigh is the upper end. Both are NaN if there is too little to resample, or if Bootstrap hardly errs.
	GainHigh float64 `col:"gain_high" unit:"share of the bootstrap's CRPS"`
	// PartnersCoverage is how often an exporter's number of partners lay in its 90% interval.
	PartnersCoverage float64 `col:"partners_coverage90" unit:"share of exporters"`
	// HHICoverage is the same for its concentration, Σ share².
	HHICoverage float64 `col:"hhi_coverage90" unit:"share of exporters"`

	// BestRival is the model with the least CRPS at this horizon, other than Calibrated.
	BestRival string `col:"best_rival"`
	// GainBest is as Gain, over BestRival.
	GainBest float64 `col:"gain_best" unit:"share of the best rival's CRPS"`
	// GainBestLow is the lower end of its 95% interval.
	GainBestLow float64 `col:"gain_best_low" unit:"share of the best rival's CRPS"`
	// GainBestHigh is the upper end.
	GainBestHigh float64 `col:"gain_best_high" unit:"share of the best rival's CRPS"`

	// BestRivalWeighted is as BestRival, with exporters weighted as in ScoreWeighted.
	BestRivalWeighted string `col:"best_rival_weighted"`
	// GainBestWeighted is the gain over that model, weighted alike.
	GainBestWeighted float64 `col:"gain_best_weighted" unit:"share of the best rival's CRPS"`
	// GainBestWeightedLow is the lower end of its 95% interval.
	GainBestWeightedLow float64 `col:"gain_best_weighted_low" unit:"share of the best rival's CRPS"`
	// GainBestWeightedHigh is the upper end.
	GainBestWeightedHigh float64 `col:"gain_best_weighted_high" unit:"share of the best rival's CRPS"`

	Origins   int `col:"origins"`   // how many years it forecast from
	Exporters int `col:"exporters"` // how many were scored from any of them
	Outcomes  int `col:"outcomes"`  // how many flows counted for coverage, over all origins

	// LargestScore is Score for the 100 flows of most value at each origin, or for all if there are fewer.
	LargestScore float64 `col:"largest_score" unit:"CRPS over that of no change"`
	// LargestPointScore is PointScore for those flows.
	LargestPointScore float64 `col:"largest_point_score" unit:"median's error over that of no change"`
	// LargestPointScoreWeighted is PointScoreWeighted for them.
	LargestPointScoreWeighted float64 `col:"largest_point_score_weighted" unit:"median's error over that of no change"`
	// LargestCoverage90 is how many of them lay in the central 90% interval.
	LargestCoverage90 float64 `col:"largest_coverage90" unit:"share of flows"`
	// LargestCoverage90Weighted is that with each flow weighted by its value at the origin.
	LargestCoverage90Weighted float64 `col:"largest_coverage90_weighted" unit:"share of trade"`
}

// TableName names the table of the overall scores.
func (BacktestSummary) TableName() string { return "backtest_summary" }

// BacktestCountry scores one model's forecasts for one exporter.
type BacktestCountry struct {
	Model   string `col:"model"`                // as in Backtest
	Horizon int    `col:"horizon" unit:"years"` // how far ahead it forecast
	Country string `col:"country"`              // the exporter's code
	Origins int    `col:"origins"`              // how many it was scored from; at least 1
	Scores         // over those origins
}

// TableName names the table of the scores by exporter.
func (BacktestCountry) TableName() string { return "backtest_countries" }

// BacktestSize scores one model's forecasts for the flows of one size. Each origin counts alike.
type BacktestSize struct {
	Model   string `col:"model"`                // as in Backtest
	Horizon int    `col:"horizon" unit:"years"` // how far ahead it forecast
	Size    string `col:"size"`                 // the class of the share at the origin, from "none" to "10% and more"
	Scores         // the classes' CRPS add up to that of the BacktestSummary
}

// TableName names the table of the scores by size.
func (BacktestSize) TableName() string { return "backtest_sizes" }

// BacktestPIT is one bin of the histogram of the outcomes' ranks in their forecasts, the probability integral
// transform. It counts the flows that coverage does, and is flat for a calibrated model.
type BacktestPIT struct {
	Model   string  `col:"model"`                       // as in Backtest
	Horizon int     `col:"horizon" unit:"years"`        // how far ahead it forecast
	Low     float64 `col:"low" unit:"probability"`      // the rank at which the bin begins
	High    float64 `col:"high" unit:"probability"`     // the rank at which it ends
	Share   float64 `col:"share" unit:"share of flows"` // how many outcomes fell into it; a histogram's sum to 1
}

// TableName names the table of the PIT histograms.
func (BacktestPIT) TableName() string { return "backtest_pit" }

// Surprise is a flow of the last complete year whose share fell outside the calibrated model's 90% interval.
// An exporter whose shares did not move has none.
type Surprise struct {
	Rank     int    `col:"rank"`     // from 1, by the size of Beyond
	Year     int    `col:"year"`     // the year of the outcome
	Origin   int    `col:"origin"`   // the year that it was forecast from
	Exporter string `col:"exporter"` // the exporter's code
	Importer string `col:"importer"` // the importer's code

	Before float64 `col:"share_before" unit:"share of exports"` // the share at the origin; 0 for no link
	Share  float64 `col:"share" unit:"share of exports"`        // the share in Year; 0 for no link
	Q05    float64 `col:"q05" unit:"share of exports"`          // the lower end of the interval for Share
	Q50    float64 `col:"q50" unit:"share of exports"`          // the forecast's median
	Q95    float64 `col:"q95" unit:"share of exports"`          // the upper end

	// Value is the flow in Year.
	Value float64 `col:"value" unit:"millions of US dollars"`
	// Beyond is the distance from the interval to Share, times the exporter's exports in Year. It is negative below.
	Beyond float64 `col:"beyond" unit:"millions of US dollars"`

	// Outside is how many surprises there were, of which the table has the largest. It is the same in every row.
	Outside int `col:"outside"`
	// OutsideByChance is how many there would be on average, if every forecast were right.
	OutsideByChance float64 `col:"outside_by_chance" unit:"flows"`
}

// TableName names the table of the surprises.
func (Surprise) TableName() string { return "surprises" }
