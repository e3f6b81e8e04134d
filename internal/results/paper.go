package results

// Fact is one measure of one year's network.
type Fact struct {
	Year   int     `col:"year"`
	Metric string  `col:"metric"`
	Value  float64 `col:"value" unit:"by metric; total and the strength cut-offs are millions of US dollars"`
}

// CountryFact measures one economy in one year.
type CountryFact struct {
	Year                       int     `col:"year"`
	Country                    string  `col:"country"`
	OutDegree                  int     `col:"out_degree"`
	InDegree                   int     `col:"in_degree"`
	OutStrength                float64 `col:"out_strength" unit:"millions of US dollars"`
	InStrength                 float64 `col:"in_strength" unit:"millions of US dollars"`
	Clustering                 float64 `col:"clustering"`
	ClusteringWeighted         float64 `col:"clustering_weighted"`
	ClusteringDirected         float64 `col:"clustering_directed"`
	ClusteringDirectedWeighted float64 `col:"clustering_directed_weighted"`
	NeighbourDegree            float64 `col:"neighbour_degree"`
	NeighbourStrength          float64 `col:"neighbour_strength" unit:"millions of US dollars"`
}

// Reinforcement is an estimate of s.
type Reinforcement struct {
	Scope         string  `col:"scope"`
	Country       string  `col:"country,null"`
	SGrid         float64 `col:"s_grid" unit:"millions of US dollars"`
	SMLE          float64 `col:"s_mle" unit:"millions of US dollars"`
	SLow          float64 `col:"s_low" unit:"millions of US dollars"`
	SHigh         float64 `col:"s_high" unit:"millions of US dollars"`
	Note          string  `col:"note,null"`
	SLowRobust    float64 `col:"s_low_robust" unit:"millions of US dollars"`
	SHighRobust   float64 `col:"s_high_robust" unit:"millions of US dollars"`
	LoglikAtSGrid float64 `col:"loglik_at_s_grid"`
	FlatPrior     bool    `col:"flat_prior"`
	Level         float64 `col:"level"`
	PriorYear     int     `col:"prior_year"`
	TargetYear    int     `col:"target_year"`
}

// The scopes of an estimate.
const (
	Global     = "global"
	PerCountry = "country"
)

// Likelihood is a point of the global log-likelihood.
type Likelihood struct {
	S      float64 `col:"s" unit:"millions of US dollars"`
	Loglik float64 `col:"loglik"`
	OnGrid bool    `col:"on_grid"`
}

// Posterior describes the global s under one prior.
type Posterior struct {
	Prior    string  `col:"prior"`
	Mode     float64 `col:"mode" unit:"millions of US dollars"`
	Mean     float64 `col:"mean" unit:"millions of US dollars"`
	Low      float64 `col:"low" unit:"millions of US dollars"`
	High     float64 `col:"high" unit:"millions of US dollars"`
	Variance float64 `col:"variance" unit:"millions of US dollars, squared"`
	Skewness float64 `col:"skewness"`
	Kurtosis float64 `col:"kurtosis"`
}

// Sensitivity is the global s under another treatment of zeros.
type Sensitivity struct {
	Zeros       string  `col:"zeros"`
	FloorFactor float64 `col:"floor_factor"`
	SGrid       float64 `col:"s_grid" unit:"millions of US dollars"`
	SMLE        float64 `col:"s_mle" unit:"millions of US dollars"`
}

// Forecast is the distribution of one share.
type Forecast struct {
	Model         string  `col:"model"`
	Horizon       int     `col:"horizon,null" unit:"years"`
	Exporter      string  `col:"exporter"`
	Importer      string  `col:"importer"`
	Actual        float64 `col:"actual" unit:"share of exports"`
	Mean          float64 `col:"mean" unit:"share of exports"`
	MeanSimulated float64 `col:"mean_simulated" unit:"share of exports"`
	MCError       float64 `col:"mc_error" unit:"share of exports"`
	Q05           float64 `col:"q05" unit:"share of exports"`
	Q50           float64 `col:"q50" unit:"share of exports"`
	Q95           float64 `col:"q95" unit:"share of exports"`
	PLink         float64 `col:"p_link" unit:"probability"`
	SD            float64 `col:"sd" unit:"share of exports"`
	PChange       float64 `col:"p_change" unit:"probability"`
}

// The forecasting models.
const (
	Paper       = "paper"
	PaperFlows  = "paper_flows"
	Calibrated  = "calibrated"
	Bootstrap   = "bootstrap"
	Persistence = "persistence"
)

// ForecastCountry sums up one exporter's forecast.
type ForecastCountry struct {
	Model             string  `col:"model"`
	Horizon           int     `col:"horizon,null" unit:"years"`
	Country           string  `col:"country"`
	PartnersActual    int     `col:"partners_actual"`
	PartnersSimulated int     `col:"partners_simulated"`
	PartnersExact     float64 `col:"partners_exact"`
	KS                float64 `col:"ks"`
	TV                float64 `col:"tv"`
	PartnersError     float64 `col:"partners_mc_error"`
	KSExact           float64 `col:"ks_exact"`
	KSError           float64 `col:"ks_mc_error"`
	TVExact           float64 `col:"tv_exact"`
	TVError           float64 `col:"tv_mc_error"`
	DrawPartners      float64 `col:"draw_partners_mean"`
	DrawPartnersExact float64 `col:"draw_partners_exact"`
	DrawPartnersError float64 `col:"draw_partners_mc_error"`
	PartnersQ05       int     `col:"partners_q05"`
	PartnersQ50       int     `col:"partners_q50"`
	PartnersQ95       int     `col:"partners_q95"`
	HHIActual         float64 `col:"hhi_actual"`
	HHI               float64 `col:"hhi_mean"`
	HHIExact          float64 `col:"hhi_exact"`
	HHIError          float64 `col:"hhi_mc_error"`
	HHIQ05            float64 `col:"hhi_q05"`
	HHIQ50            float64 `col:"hhi_q50"`
	HHIQ95            float64 `col:"hhi_q95"`
}

// ForecastRun says how one forecast was made.
type ForecastRun struct {
	Model     string  `col:"model"`
	Horizon   int     `col:"horizon,null" unit:"years"`
	Origin    int     `col:"origin"`
	Samples   int     `col:"samples"`
	Start     string  `col:"start,null"`
	Threshold float64 `col:"threshold" unit:"share of exports"`
}

// Scenario compares one exporter's forecasts from two years.
type Scenario struct {
	Country string  `col:"country"`
	YearA   int     `col:"year_a"`
	YearB   int     `col:"year_b"`
	KS      float64 `col:"ks"`
	TV      float64 `col:"tv"`
	KSExact float64 `col:"ks_exact"`
	TVExact float64 `col:"tv_exact"`
	KSError float64 `col:"ks_mc_error"`
	TVError float64 `col:"tv_mc_error"`
}

func (Fact) TableName() string            { return "facts" }
func (CountryFact) TableName() string     { return "country_facts" }
func (Reinforcement) TableName() string   { return "reinforcement" }
func (Likelihood) TableName() string      { return "likelihood" }
func (Posterior) TableName() string       { return "posterior" }
func (Sensitivity) TableName() string     { return "sensitivity" }
func (Forecast) TableName() string        { return "forecast" }
func (ForecastCountry) TableName() string { return "forecast_countries" }
func (ForecastRun) TableName() string     { return "forecast_runs" }
func (Scenario) TableName() string        { return "scenarios" }
