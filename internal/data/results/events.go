package results

// Why a flow is in an event's table, as the column `role` names it. A flow has the first that fits.
const (
	CorridorRole  = "corridor"       // from a named exporter to a named importer; a side that is left out is the World
	TotalRole     = "total"          // a named exporter's sales to the World, or a named importer's purchases from it
	MarketRole    = "other_market"   // from a named exporter to an economy that is not among the importers
	SupplierRole  = "other_supplier" // to a named importer from an economy that is not among the exporters
	WorldwideRole = "worldwide"      // between any two economies
)

// Why a figure cannot be judged, as the column `gap` names it.
const (
	AbsentBefore = "absent_before" // a side had no such trade in the first year, so there is no forecast
	AbsentAfter  = "absent_after"  // a side has no trade at all in the second year, as when a state has dissolved
	UnseenAfter  = "unseen_after"  // the second year does not show the figure whole
)

// EventYears are the columns that name an event.
type EventYears struct {
	Name   string `col:"name"`   // the event's; no other has it
	Before int    `col:"before"` // the year that the forecast sets out from, and the last that it knows
	After  int    `col:"after"`  // the year that is set against the forecast
}

// Event sets one measure of one flow against its forecast from before an event. Either side is an economy's code, a
// group's name or World. An event has at most one row for a measure and two sides.
type Event struct {
	EventYears
	Measure  string `col:"measure"`  // Value, ExportShare or ImportShare
	Exporter string `col:"exporter"` // who sells
	Importer string `col:"importer"` // who buys

	AtBefore float64 `col:"at_before" unit:"millions of US dollars, or a share"` // the figure in Before
	Q05      float64 `col:"q05" unit:"millions of US dollars, or a share"`       // the lower end of the 90% range
	Q50      float64 `col:"q50" unit:"millions of US dollars, or a share"`       // the forecast's median
	Q95      float64 `col:"q95" unit:"millions of US dollars, or a share"`       // the upper end
	Actual   float64 `col:"actual" unit:"millions of US dollars, or a share"`    // the figure in After; NaN if unseen

	// Percentile is the part of the draws below Actual, from 0 to 1. Those that equal it, as at 0, count half.
	Percentile float64 `col:"percentile" unit:"probability"`
	// Role says why the flow is listed: one of the roles.
	Role string `col:"role"`
	// Beyond is the distance from the range to Actual: negative below, 0 within, and NaN with a Gap. That of a share is
	// multiplied by the trade in After that it is a share of. A departure is a row in which it is neither 0 nor NaN.
	Beyond float64 `col:"beyond" unit:"millions of US dollars"`
	// Rank orders the departures of all pairs of economies in this Measure by the size of Beyond, from 1.
	// It is 0 for any other row.
	Rank int `col:"rank,null"`
	// Gap is empty, or one of the reasons why the figure cannot be judged.
	Gap string `col:"gap,null"`
}

// TableName returns "events".
func (Event) TableName() string { return "events" }

// EventSummary counts an event's departures in one measure and role. It takes the flows that were 0.1% or more of a
// side's trade in Before, whether or not the table events lists them, so what happened has no say in which are counted.
type EventSummary struct {
	EventYears
	Measure string `col:"measure"` // Value, ExportShare or ImportShare
	Role    string `col:"role"`    // MarketRole, SupplierRole, or WorldwideRole for all pairs of economies

	Flows      int `col:"flows"`      // how many were set against their 90% range
	Departures int `col:"departures"` // how many of them lay outside it
	Below      int `col:"below"`      // how many of those lay below it
	// ByChance is how many departures there would be on average, if every forecast were right. It is a tenth of Flows,
	// or less where ranges reach 0.
	ByChance float64 `col:"by_chance" unit:"flows"`
	// Unjudged is how many more flows had a forecast, but a gap in After.
	Unjudged int `col:"unjudged"`
}

// TableName returns "event_summary".
func (EventSummary) TableName() string { return "event_summary" }
