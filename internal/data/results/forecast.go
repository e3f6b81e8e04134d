package results

// The forecasting models, as the column `model` names them. The forecast has Paper and Calibrated; the backtest all.
const (
	Paper       = "paper"       // the paper's Dirichlet limit
	PaperFlows  = "paper_flows" // the same, with urns that start from flows instead of shares
	Calibrated  = "calibrated"  // an urn whose memory fades, fitted for each horizon
	Bootstrap   = "bootstrap"   // today's shares times resampled past ratios
	Persistence = "persistence" // no change
)

// Forecast is the distribution of one market's share of an exporter's sales. There is a row for every exporter of the
// origin year and every other economy of that year. For Paper, all but MeanSimulated is exact; for Calibrated, all
// but Actual comes from the draws.
type Forecast struct {
	// Model is Paper or Calibrated.
	Model string `col:"model"`
	// Horizon is how far ahead of the origin the forecast looks. It is 0, stored as null, for the paper's limit.
	Horizon int `col:"horizon,null" unit:"years"`
	// Exporter is the code of the economy whose sales are shared out.
	Exporter string `col:"exporter"`
	// Importer is the code of the market.
	Importer string `col:"importer"`
	// Actual is the share at the origin, not the outcome. It is 0 without a link.
	Actual float64 `col:"actual" unit:"share of exports"`
	// Mean is the expected share.
	Mean float64 `col:"mean" unit:"share of exports"`
	// MeanSimulated is the mean of the draws. For Paper it is 0 where that is below the run's Threshold.
	MeanSimulated float64 `col:"mean_simulated" unit:"share of exports"`
	// MCError is the standard error of the mean of the draws, SD / √samples.
	MCError float64 `col:"mc_error" unit:"share of exports"`
	// Q05 is the lower end of the central 90% interval.
	Q05 float64 `col:"q05" unit:"share of exports"`
	// Q50 is the median.
	Q50 float64 `col:"q50" unit:"share of exports"`
	// Q95 is the upper end of the central 90% interval.
	Q95 float64 `col:"q95" unit:"share of exports"`
	// PLink is the chance of a link: of a share that reaches the Threshold for Paper, or of any for Calibrated.
	PLink float64 `col:"p_link" unit:"probability"`
	// SD is the standard deviation of the share.
	SD float64 `col:"sd" unit:"share of exports"`
	// PChange is the chance that the link closes, or that it opens if there is none at the origin.
	PChange float64 `col:"p_change" unit:"probability"`
}

// TableName names the table of forecast shares.
func (Forecast) TableName() string { return "forecast" }

// ForecastCountry sums up one exporter's forecast. Some columns compare the mean row of the draws with the actual row,
// that of the origin; others describe a single draw. An exact column is what endless draws would give. Calibrated has
// no closed form, so its exact columns are NaN.
type ForecastCountry struct {
	// Model is Paper or Calibrated.
	Model string `col:"model"`
	// Horizon is how far ahead of the origin the forecast looks. It is 0, stored as null, for the paper's limit.
	Horizon int `col:"horizon,null" unit:"years"`
	// Country is the exporter's code.
	Country string `col:"country"`

	// PartnersActual is the number of its markets at the origin.
	PartnersActual int `col:"partners_actual"`
	// PartnersSimulated is, for Paper, the number of shares in the mean row that reach the run's Threshold.
	// For Calibrated it is DrawPartners, rounded.
	PartnersSimulated int `col:"partners_simulated"`
	// PartnersExact is that number in the exact mean row.
	PartnersExact float64 `col:"partners_exact" unit:"partners"`
	// KS is the largest gap between the cumulative shares of the mean row and of the actual one, with the markets in
	// descending order of actual share.
	KS float64 `col:"ks" unit:"share of exports"`
	// TV is half the L1 distance between the mean row and the actual one.
	TV float64 `col:"tv" unit:"share of exports"`
	// PartnersError is the Monte Carlo error of PartnersSimulated.
	PartnersError float64 `col:"partners_mc_error" unit:"partners"`
	// KSExact is KS for the exact mean row.
	KSExact float64 `col:"ks_exact" unit:"share of exports"`
	// KSError is the largest standard error of a cumulative share: the size of KS that noise alone makes.
	// It is NaN for Calibrated.
	KSError float64 `col:"ks_mc_error" unit:"share of exports"`
	// TVExact is TV for the exact mean row.
	TVExact float64 `col:"tv_exact" unit:"share of exports"`
	// TVError is the size of TV that noise alone makes. It is NaN for Calibrated.
	TVError float64 `col:"tv_mc_error" unit:"share of exports"`

	// DrawPartners is the mean number of links in a single draw.
	DrawPartners float64 `col:"draw_partners_mean" unit:"partners"`
	// DrawPartnersExact is the exact value of that mean, the sum of the chances of the links.
	DrawPartnersExact float64 `col:"draw_partners_exact" unit:"partners"`
	// DrawPartnersError is the standard error of DrawPartners.
	DrawPartnersError float64 `col:"draw_partners_mc_error" unit:"partners"`
	// PartnersQ05 is the lower end of the central 90% interval for the number of links in a draw.
	PartnersQ05 int `col:"partners_q05"`
	// PartnersQ50 is the median of that number.
	PartnersQ50 int `col:"partners_q50"`
	// PartnersQ95 is the upper end of that interval.
	PartnersQ95 int `col:"partners_q95"`

	// HHIActual is the Herfindahl index, Σ share², at the origin. It is 1 for an exporter with a single market.
	HHIActual float64 `col:"hhi_actual" unit:"pure number"`
	// HHI is the mean of that index over the draws.
	HHI float64 `col:"hhi_mean" unit:"pure number"`
	// HHIExact is the exact value of that mean.
	HHIExact float64 `col:"hhi_exact" unit:"pure number"`
	// HHIError is the standard error of HHI.
	HHIError float64 `col:"hhi_mc_error" unit:"pure number"`
	// HHIQ05 is the lower end of the central 90% interval for the index of a draw. It is NaN for Paper.
	HHIQ05 float64 `col:"hhi_q05" unit:"pure number"`
	// HHIQ50 is the median of the index. It is NaN for Paper.
	HHIQ50 float64 `col:"hhi_q50" unit:"pure number"`
	// HHIQ95 is the upper end of that interval. It is NaN for Paper.
	HHIQ95 float64 `col:"hhi_q95" unit:"pure number"`
}

// TableName names the table of exporters' summaries.
func (ForecastCountry) TableName() string { return "forecast_countries" }

// ForecastRun says how one model's forecast at one horizon was made.
type ForecastRun struct {
	// Model is Paper or Calibrated.
	Model string `col:"model"`
	// Horizon is how far ahead of the origin the forecast looks. It is 0, stored as null, for the paper's limit.
	Horizon int `col:"horizon,null" unit:"years"`
	// Origin is the year that the forecast sets out from.
	Origin int `col:"origin"`
	// Samples is the number of draws for each exporter.
	Samples int `col:"samples"`
	// Start is what fills the paper's urns, "shares" or "flows". It is empty, stored as null, for Calibrated.
	Start string `col:"start,null"`
	// Threshold is ξ, the smallest positive share at the origin, below which Paper counts no link.
	// It is NaN for Calibrated.
	Threshold float64 `col:"threshold" unit:"share of exports"`
}

// TableName names the table of the forecasts that were made.
func (ForecastRun) TableName() string { return "forecast_runs" }
