package results

// The sides of an economy's trade, as the column `side` names them.
const (
	ExportSide = "exports"
	ImportSide = "imports"
)

// Turnover is how much of one economy's exports or imports changed partner between two years. It has a row if that
// side of its trade is seen whole, and is not 0, in both. The rows are in order of side and year. In a window with
// several economies, the world's row comes first: theirs together, weighted by Trade.
type Turnover struct {
	FromYear int    `col:"from_year"`    // the window's first year
	Year     int    `col:"year"`         // its last
	Side     string `col:"side"`         // ExportSide or ImportSide
	Country  string `col:"country,null"` // the economy's code; empty for the world

	// Turnover is half the L1 distance between its partners' shares in the two years.
	Turnover float64 `col:"turnover" unit:"share of its trade"`
	// Expected is the mean turnover of economies of its Size in that window. It is NaN for the world, and among
	// fewer than ten economies.
	Expected float64 `col:"expected" unit:"share of its trade"`
	// SMLE is the reinforcement s that is fitted to that window. It is NaN on a bound of the search, and where only the
	// floor would make it: without turnover, or for an urn that holds nothing else.
	SMLE float64 `col:"s_mle" unit:"millions of US dollars"`
	// Entry is the part of Turnover from partners that the data has in only one of the two years, such as new states.
	Entry float64 `col:"turnover_entry" unit:"share of its trade"`
	// Size is the geometric mean of its trade in the two years.
	Size float64 `col:"size" unit:"millions of US dollars"`
	// Trade is its trade in the last year.
	Trade float64 `col:"trade" unit:"millions of US dollars"`
	// Economies counts those that the row covers: 1, but for the world.
	Economies int `col:"economies"`
}

// TableName returns "turnover".
func (Turnover) TableName() string { return "turnover" }
