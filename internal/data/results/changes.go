package results

// Change is one difference from the previous run.
type Change struct {
	Kind        string  `col:"kind"`
	PreviousRun string  `col:"previous_run,null"`
	Year        int     `col:"year,null"`
	FromYear    int     `col:"from_year,null"`
	Metric      string  `col:"metric,null"`
	Exporter    string  `col:"exporter,null"`
	Importer    string  `col:"importer,null"`
	Count       int     `col:"count,null"`
	Before      float64 `col:"before"`
	After       float64 `col:"after"`
}

func (Change) TableName() string { return "changes" }

// The kinds of change.
const (
	FirstRun    = "first_run"
	NoChange    = "none"
	YearAdded   = "year_added"
	YearRemoved = "year_removed"
	YearRevised = "year_revised"
	FlowRevised = "flow_revised"
	SMoved      = "s"
	FactMoved   = "fact"
	ShareMoved  = "share"
)
