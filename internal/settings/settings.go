// Package settings holds the typed form of pipeline.yaml. Package config fills it, and gives its types public names,
// so every exported field here is promised. Below it, strictyaml checks a YAML document against such types.
//
// The `json` tag is a setting's key. A `range:"low..high"` or `oneof:"a b"` tag limits its value, or each value of a
// list; `path` marks one that is relative to the file that sets it; `auto` says whether a Year may be `auto` ("true")
// or no other word ("only"); `text` is explained in strictyaml. The defaults are in config/defaults.yaml.
//
// The packages in this folder may import only each other and sys.
package settings

// Settings is the whole configuration.
type Settings struct {
	// Output is the folder for results and the cache.
	Output string `json:"output" path:"true"`
	// Seed is what every random stream is derived from.
	Seed uint64 `json:"seed"`
	// KeepRuns is how many full runs stay in the output folder, and as many partial ones.
	KeepRuns int `json:"keep_runs" range:"1..100000"`
	// LockWait is how many seconds to wait for another run on the same folder. 0 gives up at once.
	LockWait float64 `json:"lock_wait_seconds" range:"0..604800"`
	// Groups are sets of economies whose trade is summed, beside the built-in ones.
	Groups []Group `json:"groups"`
	// Stages has a block for each stage.
	Stages Stages `json:"stages"`
}

// Stages has a block for each stage that has settings.
type Stages struct {
	Ingest    Ingest    `json:"ingest"`    // reading and checking the data
	Facts     Facts     `json:"facts"`     // measures of each year's network
	Estimate  Estimate  `json:"estimate"`  // the fit of the reinforcement s
	Forecast  Forecast  `json:"forecast"`  // the paper's forecast and the calibrated one
	Scenarios Scenarios `json:"scenarios"` // the paper's forecast from two years
	Backtest  Backtest  `json:"backtest"`  // scores of past forecasts
	Outlook   Outlook   `json:"outlook"`   // the forecast of the whole network
	Events    Events    `json:"events"`    // what happened, against what was to be expected
	ABC       ABC       `json:"abc"`       // the extended models
	Report    Report    `json:"report"`    // the page and its figures
}

// Year is a calendar year or one of the words below.
type Year string

// Years that follow the data.
const (
	First Year = "first"
	Last  Year = "last" // the last that looks complete
)

// Auto leaves a choice to the data. It is untyped, since years and several other settings take it.
const Auto = "auto"

// Cutoff is a positive number, or 0 for `auto`.
type Cutoff float64

// Facts configures the stylized facts.
type Facts struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// DegreeCutoff is the number of partners from which the least-squares fit of the degrees' tail starts.
	DegreeCutoff Cutoff `json:"degree_cutoff"`
	// StrengthCutoff is the same for exports, in the flows' unit.
	StrengthCutoff Cutoff `json:"strength_cutoff"`
	// Bootstrap is the number of replicates behind each power law's p-value. 0 turns the test off.
	Bootstrap int `json:"bootstrap" range:"0..1000000"`
}

// Estimate configures the fit of s.
type Estimate struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// PriorYear is the year whose flows fill the urns.
	PriorYear Year `json:"prior_year"`
	// TargetYear is the year whose shares are taken for the urns' limit.
	TargetYear Year `json:"target_year"`
	// GridMax ends the paper's grid 1, 2, … and the uniform prior. It counts steps, which for US dollars are millions.
	GridMax int `json:"grid_max" range:"1..1000000"`
	// Level is the probability that intervals are to hold, such as 0.95.
	Level float64 `json:"level" range:"0.5..0.9999"`
	// PriorRates are the rates of the exponential priors on s, per step of the grid.
	PriorRates []float64 `json:"prior_rates" range:"1e-9..1e6"`
	// Binary also fits s to who trades with whom, ignoring the target year's values.
	Binary bool `json:"binary"`
	// BinaryThreshold is the share of exports below which that fit takes a link for missing.
	BinaryThreshold Cutoff `json:"binary_threshold"`
}

// Forecast configures both forecasts.
type Forecast struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// Year is the year to set out from. `auto` is the estimate's target year.
	Year Year `json:"year" auto:"true"`
	// Samples is the number of draws for each exporter and model, here and in the scenarios.
	Samples int `json:"samples" range:"2..100000000"`
	// Start says what fills the urns of the paper's forecast, here and in the scenarios.
	Start string `json:"start" oneof:"shares flows"`
	// Horizons are the years ahead that the calibrated model forecasts. With none, it is turned off.
	Horizons []int `json:"horizons" range:"1..100"`
}

// StartFromFlows is the [Forecast.Start] that fills the urns with flows, and not with shares.
const StartFromFlows = "flows"

// Scenarios configures the comparison of two starting years.
type Scenarios struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// YearA is the first starting year. `auto` is the third before YearB, or with both `auto` the paper's 1988.
	YearA Year `json:"year_a" auto:"true"`
	// YearB is the second. `auto` is the last year, or with both `auto` the paper's 1991, if the data has both.
	YearB Year `json:"year_b" auto:"true"`
}

// Backtest configures the scoring of past forecasts. An origin is a year that a forecast sets out from.
type Backtest struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// FirstOrigin is the earliest origin. `auto` gives ten origins at each horizon.
	FirstOrigin Year `json:"first_origin" auto:"true"`
	// LastOrigin is the latest origin. `auto` is the last whose outcome is known.
	LastOrigin Year `json:"last_origin" auto:"true"`
	// Horizons are the years ahead that are scored.
	Horizons []int `json:"horizons" range:"1..100"`
	// Samples is the number of draws for each model, exporter and origin.
	Samples int `json:"samples" range:"20..1000000"`
}

// Report configures the page and its figures.
type Report struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// Title heads the page.
	Title string `json:"title" text:"prose"`
	// Credit names the publisher of plain tables. Other formats credit their own.
	Credit string `json:"credit" text:"prose"`
	// Products says what the flows cover, such as "crude oil", where the files do not.
	Products string `json:"products" text:"prose"`
	// Focus is the economy that the page opens on, by code or name. "auto" is the only reporter, if there is one.
	Focus string `json:"focus" text:"prose"`
	// GroupName is what the page calls Group.
	GroupName string `json:"group_name" text:"prose"`
	// Group lists the economies that are drawn as a network, by code or name.
	Group []string `json:"group"`
	// Formats are the figures' file types. PNG is written in any case.
	Formats []string `json:"formats" oneof:"png svg pdf"`
}
