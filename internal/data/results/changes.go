package results

// Change is one difference from the previous run. Its Kind says which other fields it has; the rest are zero.
type Change struct {
	// Kind says what is compared: one of the kinds of change.
	Kind string `col:"kind"`
	// PreviousRun is the name of the run that this one is compared with. It is empty for FirstRun.
	PreviousRun string `col:"previous_run,null"`
	// Year is the year that After is for.
	Year int `col:"year,null"`
	// FromYear is the year that Before is for, in the kinds where that may be another: SMoved, FactMoved, ShareMoved.
	FromYear int `col:"from_year,null"`
	// Metric is the fact's name for FactMoved, and "s_mle" for SMoved.
	Metric string `col:"metric,null"`
	// Exporter is the code of the flow's exporter. For SMoved it is the country, or empty for the global s.
	Exporter string `col:"exporter,null"`
	// Importer is the code of the flow's importer, for FlowRevised, FlowChanged and ShareMoved.
	Importer string `col:"importer,null"`
	// Count is how many flows of the year were added, removed, revised or changed.
	Count int `col:"count,null"`
	// Before is the previous run's value. It is NaN if that had none, but 0 for a flow or a share that it lacked.
	Before float64 `col:"before" unit:"depends on kind"`
	// After is this run's value, likewise.
	After float64 `col:"after" unit:"depends on kind"`
	// Cause lists what may have made a result differ, joined by CauseSeparator. Several cannot be told apart.
	// For SettingChanged it is BySettings or ByEstimate if the setting is among those, and otherwise empty.
	Cause string `col:"cause,null"`
	// Name is the setting's dotted key, or the file's short name.
	Name string `col:"name,null"`
	// BeforeText is the previous run's value of a setting, or its version of the program.
	BeforeText string `col:"before_text,null"`
	// AfterText is this run's, likewise.
	AfterText string `col:"after_text,null"`
}

// TableName returns "changes".
func (Change) TableName() string { return "changes" }

// The kinds of change, with what Before and After hold. Totals, values and s are in the panel's unit.
const (
	FirstRun    = "first_run"    // NaN: there is no run to compare with
	NoChange    = "none"         // NaN: there is one, and no result differs
	YearAdded   = "year_added"   // the year's total
	YearRemoved = "year_removed" // the year's total
	YearRevised = "year_revised" // the year's total
	FlowRevised = "flow_revised" // the flow's value
	YearChanged = "year_changed" // as YearRevised, where the files hold the same as before
	FlowChanged = "flow_changed" // as FlowRevised, likewise
	SMoved      = "s"            // the maximum likelihood estimate of s
	FactMoved   = "fact"         // the fact in each run's last complete year, in the fact's own unit
	ShareMoved  = "share"        // the flow's share of its exporter's sales in those years
)

// The kinds of change in what a run was made from. Their Before and After are NaN.
const (
	SettingChanged = "setting"
	FileAdded      = "file_added"
	FileRemoved    = "file_removed"
	FileChanged    = "file_changed"
	ProgramChanged = "program"
)

// The causes of a change, in the order in which Change.Cause lists them.
const (
	ByFiles     = "files"             // what the input files hold
	ByFileNames = "file_names"        // their names or order, while they hold the same
	BySettings  = "settings"          // the settings that bear on the flows
	ByEstimate  = "estimate_settings" // those that bear on s
	ByProgram   = "program"           // another build of the program

	CauseSeparator = ","
)

// PastScore says how one kind of figure in the previous run's forecasts fared in a year that has since arrived.
// It counts flows between two economies.
type PastScore struct {
	PreviousRun string `col:"previous_run"` // the run that made the forecast
	Source      string `col:"source"`       // its table: "outlook" or "forecast"
	Measure     string `col:"measure"`      // Value, ExportShare or ImportShare
	Origin      int    `col:"origin"`       // the year that it set out from
	Year        int    `col:"year"`         // the year that has arrived
	Outcomes    int    `col:"outcomes"`     // how many figures are scored
	Inside      int    `col:"inside"`       // how many of them lay in their 90% range

	// CoverageWeighted is the part of those flows' trade, at the origin, whose figure lay in its range.
	CoverageWeighted float64 `col:"coverage90_weighted" unit:"share of trade"`
	// PointScore is the median's error over that of no change, by trade. It is NaN if next to nothing changed.
	PointScore float64 `col:"point_score" unit:"median's error over that of no change"`
	// OriginChanged counts the origin's flows that differ from those that the forecast set out from.
	OriginChanged int `col:"origin_changed"`
	// OriginShift is the sum of their absolute differences, over the origin's total in the previous run.
	OriginShift float64 `col:"origin_shift" unit:"share of trade"`
}

// TableName returns "changes_scores".
func (PastScore) TableName() string { return "changes_scores" }

// PastForecast is one figure of the previous run's forecasts, beside its outcome.
type PastForecast struct {
	Role     string `col:"role"`     // why it is listed: PastTotal, PastLargest or PastMiss
	Source   string `col:"source"`   // as in PastScore
	Measure  string `col:"measure"`  // Value or ExportShare
	Exporter string `col:"exporter"` // an economy's code, or World
	Importer string `col:"importer"` // likewise
	Origin   int    `col:"origin"`   // the year that it was forecast from
	Year     int    `col:"year"`     // the year that has arrived

	AtOrigin float64 `col:"at_origin" unit:"millions of US dollars, or a share"` // as the previous run had it
	Q05      float64 `col:"q05" unit:"millions of US dollars, or a share"`       // the lower end of the 90% range
	Q50      float64 `col:"q50" unit:"millions of US dollars, or a share"`       // the median
	Q95      float64 `col:"q95" unit:"millions of US dollars, or a share"`       // the upper end of that range
	Outcome  float64 `col:"outcome" unit:"millions of US dollars, or a share"`   // the figure in Year

	// Beyond is the trade by which the outcome lay above its range, or, if negative, below it. Inside, it is 0.
	Beyond float64 `col:"beyond" unit:"millions of US dollars"`
}

// TableName returns "changes_outcomes".
func (PastForecast) TableName() string { return "changes_outcomes" }

// The roles of a PastForecast.
const (
	PastTotal   = "total"   // all trade or, where that is not seen, the largest exports and imports that are
	PastLargest = "largest" // one of the largest flows at the origin
	PastMiss    = "miss"    // one of the furthest outside their ranges
)
