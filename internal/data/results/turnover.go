package results

// Turnover is how much of one economy's exports or imports changed partner between two years.
type Turnover struct {
	FromYear int    `col:"from_year"`    // the window's first year
	Year     int    `col:"year"`         // its last
	Side     string `col:"side"`         // Exports or Imports
	Country  string `col:"country,null"` // the economy's code; empty for the world

	// Turnover is half the L1 distance between its partners' shares in the two years.
	Turnover float64 `col:"turnover" unit:"share of its trade"`
	// Expected is the turnover of a typical economy of its size in that window.
	Expected float64 `col:"expected" unit:"share of its trade"`
	// SMLE is the reinforcement s that is fitted to that window.
	SMLE float64 `col:"s_mle" unit:"millions of US dollars"`
}

// TableName returns "turnover".
func (Turnover) TableName() string { return "turnover" }
