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
	// Importer is the code of the flow's importer, for FlowRevised and ShareMoved.
	Importer string `col:"importer,null"`
	// Count is how many flows of the year were added, removed or revised.
	Count int `col:"count,null"`
	// Before is the previous run's value. It is NaN if that had none, but 0 for a flow or a share that it lacked.
	Before float64 `col:"before" unit:"depends on kind"`
	// After is this run's value, likewise.
	After float64 `col:"after" unit:"depends on kind"`
}

// TableName returns "changes".
func (Change) TableName() string { return "changes" }

// The kinds of change, with what Before and After hold. Totals, values and s are in the panel's unit.
const (
	FirstRun    = "first_run"    // NaN: there is no run to compare with
	NoChange    = "none"         // NaN: there is one, and nothing differs
	YearAdded   = "year_added"   // the year's total
	YearRemoved = "year_removed" // the year's total
	YearRevised = "year_revised" // the year's total
	FlowRevised = "flow_revised" // the flow's value
	SMoved      = "s"            // the maximum likelihood estimate of s
	FactMoved   = "fact"         // the fact in each run's last complete year, in the fact's own unit
	ShareMoved  = "share"        // the flow's share of its exporter's sales in those years
)
