package results

// Observed says whether the files show the whole of an economy's trade in a year. There is a row for each economy
// with a flow in that year.
type Observed struct {
	Year    int    `col:"year"`    // the calendar year
	Country string `col:"country"` // the economy's code
	Exports bool   `col:"exports"` // whether all its exports are seen
	Imports bool   `col:"imports"` // whether all its imports are
}

// TableName returns "observed".
func (Observed) TableName() string { return "observed" }
