package settings

// Outlook configures the forecast of the whole network.
type Outlook struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// Year is the one to set out from. `auto` is the last complete one.
	Year Year `json:"year" auto:"true"`
	// Years is how many years ahead it reaches.
	Years int `json:"years" range:"1..10"`
	// Samples is the number of networks drawn for each year. The stage events takes it too.
	Samples int `json:"samples" range:"10..1000000"`
}

// Events configures the comparison of what happened with what was to be expected.
type Events struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// List has the events. With none, they are the scenarios' two years, and the last five.
	List []Event `json:"list"`
}

// Event is something that happened between two years.
type Event struct {
	// Name is what the tables and the report call it.
	Name string `json:"name" required:"true" text:"prose"`
	// Before is the last year without it, from which the forecast sets out.
	Before Year `json:"before" required:"true"`
	// After is the year whose trade is set against that forecast.
	After Year `json:"after" required:"true"`
	// Exporters are the economies or groups that sell along its corridor. With none, it is the world.
	Exporters []string `json:"exporters" text:"filled"`
	// Importers are those that buy, likewise.
	Importers []string `json:"importers" text:"filled"`
}
