package settings

// IMFKeyVariable names the environment variable that holds the key to the IMF's API. The key is no setting, since
// settings are written to the manifest.
const IMFKeyVariable = "TRADEURN_IMF_API_KEY"

// Latest is the [IMFSource.Version] that follows the service.
const Latest = "latest"

// IMFSource configures the download.
type IMFSource struct {
	// URL is the root of the SDMX 2.1 service.
	URL string `json:"url"`
	// Version is that of the dataflow IMTS, such as 1.0.0, or Latest.
	Version string `json:"version"`
	// Store is the folder where downloads are kept. Empty is <output>/downloads.
	Store string `json:"store" path:"true"`
	// FirstYear is the earliest year that is asked for and read.
	FirstYear int `json:"first_year" range:"1948..2200"`
	// RevisedYears is how many of the newest stored years are asked for again.
	RevisedYears int `json:"revised_years" range:"0..300"`
	// RefreshHours is the age below which a download is current, so that only its holes are asked for.
	RefreshHours float64 `json:"refresh_hours" range:"0..100000"`
	// Reporters are the IMF's codes of the economies to ask for. With none, it is all.
	Reporters []string `json:"reporters"`
	// Batch is how many reporters one request covers.
	Batch int `json:"batch" range:"1..300"`
	// Pause is the time between requests, in seconds.
	Pause float64 `json:"pause_seconds" range:"0..3600"`
	// Timeout is the longest that one request may take, in seconds.
	Timeout float64 `json:"timeout_seconds" range:"0.01..86400"`
	// Retries is how many times a failed request is repeated.
	Retries int `json:"retries" range:"0..100"`
}
