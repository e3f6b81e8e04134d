// Package settings holds the typed form of pipeline.yaml.
//
// The `json` tag is a setting's key. A `range:"low..high"` or `oneof:"a b"` tag limits its value, or each
// value of a list; `path` marks one that is relative to the file that sets it.
package settings

// Settings is the whole configuration.
type Settings struct {
	Output   string  `json:"output" path:"true"`
	Seed     uint64  `json:"seed"`
	KeepRuns int     `json:"keep_runs" range:"1..100000"`
	LockWait float64 `json:"lock_wait_seconds" range:"0..604800"`
	Stages   Stages  `json:"stages"`
}

// Stages has a block for each stage.
type Stages struct {
	Ingest    Ingest    `json:"ingest"`
	Facts     Facts     `json:"facts"`
	Estimate  Estimate  `json:"estimate"`
	Forecast  Forecast  `json:"forecast"`
	Scenarios Scenarios `json:"scenarios"`
	Backtest  Backtest  `json:"backtest"`
	ABC       ABC       `json:"abc"`
	Report    Report    `json:"report"`
}

// Year is a calendar year or one of the words below.
type Year string

// Years that follow the data.
const (
	First Year = "first"
	Last  Year = "last"
	Auto       = "auto"
)

// Cutoff is a positive number, or 0 for `auto`.
type Cutoff float64

// Facts configures the stylized facts.
type Facts struct {
	Enabled        bool   `json:"enabled"`
	DegreeCutoff   Cutoff `json:"degree_cutoff"`
	StrengthCutoff Cutoff `json:"strength_cutoff"`
	Bootstrap      int    `json:"bootstrap" range:"0..1000000"`
}

// Estimate configures the fit of s.
type Estimate struct {
	Enabled         bool      `json:"enabled"`
	PriorYear       Year      `json:"prior_year"`
	TargetYear      Year      `json:"target_year"`
	GridMax         int       `json:"grid_max" range:"1..1000000"`
	Level           float64   `json:"level" range:"0.5..0.9999"`
	PriorRates      []float64 `json:"prior_rates" range:"1e-9..1e6"`
	Binary          bool      `json:"binary"`
	BinaryThreshold Cutoff    `json:"binary_threshold"`
}

// Forecast configures both forecasts.
type Forecast struct {
	Enabled  bool   `json:"enabled"`
	Year     Year   `json:"year" auto:"true"`
	Samples  int    `json:"samples" range:"2..100000000"`
	Start    string `json:"start" oneof:"shares flows"`
	Horizons []int  `json:"horizons" range:"1..100"`
}

// Scenarios configures the comparison of two starting years.
type Scenarios struct {
	Enabled bool `json:"enabled"`
	YearA   Year `json:"year_a" auto:"true"`
	YearB   Year `json:"year_b" auto:"true"`
}

// Backtest configures the scoring of past forecasts.
type Backtest struct {
	Enabled     bool  `json:"enabled"`
	FirstOrigin Year  `json:"first_origin" auto:"true"`
	LastOrigin  Year  `json:"last_origin" auto:"true"`
	Horizons    []int `json:"horizons" range:"1..100"`
	Samples     int   `json:"samples" range:"20..1000000"`
}

// ABC configures inference for the extended model.
type ABC struct {
	Enabled           bool     `json:"enabled"`
	Model             string   `json:"model" oneof:"single per_country beta beta_gamma"`
	Simulations       int      `json:"simulations" range:"20..10000000"`
	ChoiceSimulations int      `json:"choice_simulations" range:"20..10000000"`
	CheckSimulations  int      `json:"check_simulations" range:"10..10000000"`
	StepsPerEconomy   int      `json:"steps_per_economy" range:"1..10000000"`
	Trees             int      `json:"trees" range:"30..100000"`
	Keep              float64  `json:"keep" range:"1e-6..1"`
	PValue            float64  `json:"p_value" range:"0..0.999"`
	MaxEconomies      int      `json:"max_economies" range:"3..60000"`
	Priors            Priors   `json:"priors"`
	ByGroup           []string `json:"by_group" oneof:"alpha beta gamma"`
	Groups            []Group  `json:"groups"`
}

// Priors gives each parameter's two bounds.
type Priors struct {
	Alpha  []float64 `json:"alpha" range:"1e-12..1e12"`
	Xi     []float64 `json:"xi" range:"1e-30..0.5"`
	Spread []float64 `json:"spread" range:"0..10"`
	Beta   []float64 `json:"beta" range:"-1e12..1e12"`
	Gamma  []float64 `json:"gamma" range:"-1e12..1e12"`
}

// Group is a set of exporters that share a parameter.
type Group struct {
	Name      string   `json:"name" required:"true"`
	Countries []string `json:"countries" required:"true"`
}

// Report configures the page and its figures.
type Report struct {
	Enabled   bool     `json:"enabled"`
	Title     string   `json:"title"`
	Credit    string   `json:"credit"`
	GroupName string   `json:"group_name"`
	Group     []string `json:"group"`
	Formats   []string `json:"formats" oneof:"png svg pdf"`
}
