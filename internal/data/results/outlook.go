package results

// What a figure of the outlook or of an event counts, as the column `measure` names it.
const (
	Value       = "value"        // the flow, in the panel's unit
	ExportShare = "export_share" // its share of the exporter's sales
	ImportShare = "import_share" // its share of the importer's purchases
)

// Whose trade a figure is, as the column `level` names it.
const (
	PairLevel    = "pair"    // one economy's with another
	EconomyLevel = "economy" // one economy's with the World or a group
	GroupLevel   = "group"   // a group's or the World's with a group or the World
)

// Outlook is the forecast of one measure of one flow in one year. Either side is an economy's code, a group's name or
// World. A share has a row only if the trade that it is a share of is seen whole, and is not 0, at the origin.
type Outlook struct {
	Measure  string `col:"measure"`  // Value, ExportShare or ImportShare
	Exporter string `col:"exporter"` // who sells
	Importer string `col:"importer"` // who buys
	Origin   int    `col:"origin"`   // the year that it is forecast from, and the last that the forecast knows
	Year     int    `col:"year"`     // the year that is forecast

	Actual float64 `col:"actual" unit:"millions of US dollars, or a share"` // the figure at the origin
	Q05    float64 `col:"q05" unit:"millions of US dollars, or a share"`    // the lower end of the 90% range
	Q25    float64 `col:"q25" unit:"millions of US dollars, or a share"`    // the lower end of the 50% range
	Q50    float64 `col:"q50" unit:"millions of US dollars, or a share"`    // the median
	Q75    float64 `col:"q75" unit:"millions of US dollars, or a share"`    // the upper end of the 50% range
	Q95    float64 `col:"q95" unit:"millions of US dollars, or a share"`    // the upper end of the 90% range

	// Outcome is the figure in Year. It is NaN unless the data has that year complete, and shows the figure whole.
	Outcome float64 `col:"outcome" unit:"millions of US dollars, or a share"`
	// Level is PairLevel, EconomyLevel or GroupLevel. Rows of different levels count the same trade.
	Level string `col:"level"`
}

// TableName returns "outlook".
func (Outlook) TableName() string { return "outlook" }

// BootstrapYears is the model in which all flows grow as they did in one past period.
const BootstrapYears = "bootstrap_years"

// BacktestOutlook scores one model's forecasts of one kind of figure, from all origins of a horizon. Every figure is
// weighted by its trade at the origin. The scores are NaN if assuming no change had next to no error.
type BacktestOutlook struct {
	Measure string `col:"measure"`              // Value, ExportShare or ImportShare
	Level   string `col:"level"`                // PairLevel, EconomyLevel (with the World) or GroupLevel
	Model   string `col:"model"`                // Calibrated, Persistence, Bootstrap or BootstrapYears
	Horizon int    `col:"horizon" unit:"years"` // how far ahead it forecast

	// Score is the continuous ranked probability score over the error of no change. Lower is better.
	Score float64 `col:"score" unit:"CRPS over that of no change"`
	// PointScore is the median's error over that of no change: one point forecast against another.
	PointScore float64 `col:"point_score" unit:"median's error over that of no change"`
	// Coverage90 is how many outcomes lay in the central 90% interval. It is NaN for Persistence, which has none.
	Coverage90 float64 `col:"coverage90" unit:"share of trade"`

	// Side is ExportSide or ImportSide where an economy's two totals are scored apart, and otherwise empty.
	Side        string `col:"side,null"`
	Origins     int    `col:"origins"`      // how many years it forecast from
	FirstOrigin int    `col:"first_origin"` // the first of them
	LastOrigin  int    `col:"last_origin"`  // the last
	Outcomes    int    `col:"outcomes"`     // how many figures were scored, over all origins
}

// TableName returns "backtest_outlook".
func (BacktestOutlook) TableName() string { return "backtest_outlook" }
