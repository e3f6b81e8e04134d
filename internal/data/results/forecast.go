package results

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

func (Forecast) TableName() string { return "forecast" }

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

func (ForecastCountry) TableName() string { return "forecast_countries" }

// ForecastRun says how one forecast was made.
type ForecastRun struct {
	Model     string  `col:"model"`
	Horizon   int     `col:"horizon,null" unit:"years"`
	Origin    int     `col:"origin"`
	Samples   int     `col:"samples"`
	Start     string  `col:"start,null"`
	Threshold float64 `col:"threshold" unit:"share of exports"`
}

func (ForecastRun) TableName() string { return "forecast_runs" }

// The forecasting models.
const (
	Paper       = "paper"
	PaperFlows  = "paper_flows"
	Calibrated  = "calibrated"
	Bootstrap   = "bootstrap"
	Persistence = "persistence"
)
