package settings

import "slices"

// The inputs that are not paths.
const (
	DemoInput = "demo"
	IMFInput  = "imf"
)

// Ingest configures reading and checking the data.
type Ingest struct {
	Input       []string  `json:"input" path:"true"`
	Unit        string    `json:"unit" oneof:"auto dollars thousands millions"`
	Mirror      string    `json:"mirror" oneof:"none missing all"`
	CIFFactor   float64   `json:"cif_factor" range:"1..2"`
	Codes       string    `json:"codes" oneof:"auto iso imf gleditsch_ward cow as_given"`
	Decimal     string    `json:"decimal" oneof:"auto point comma"`
	Year        Year      `json:"year" auto:"only"`
	Flow        string    `json:"flow" oneof:"auto exports imports"`
	Columns     Columns   `json:"columns"`
	Products    []string  `json:"products"`
	GravityFlow string    `json:"gravity_flow" oneof:"imf comtrade baci"`
	Files       []File    `json:"files"`
	Conflicts   string    `json:"conflicts" oneof:"newest first last error"`
	Exclude     []string  `json:"exclude"`
	Rename      []Rename  `json:"rename"`
	Merge       []Merge   `json:"merge"`
	FatalChecks []string  `json:"fatal_checks" oneof:"all conflict coverage_jump incomplete_year lifetime mirror_gap missing_exporter same_economy suspect_unit total_jump unknown_label world_total year_gap"`
	Settle      float64   `json:"settle_seconds" range:"0..3600"`
	Limits      Limits    `json:"limits"`
	IMF         IMFSource `json:"imf"`
}

// Synthetic reports whether the data is the built-in panel.
func (in Ingest) Synthetic() bool { return slices.Contains(in.Input, DemoInput) }

// Columns names a plain table's columns. An empty name is recognised by the usual spellings.
type Columns struct {
	Year     string `json:"year"`
	Exporter string `json:"exporter"`
	Importer string `json:"importer"`
	Value    string `json:"value"`
	Product  string `json:"product"`
}

// File overrides settings for the files whose name or path matches a pattern.
type File struct {
	Match   string  `json:"match" required:"true"`
	Unit    string  `json:"unit" oneof:"auto dollars thousands millions"`
	Codes   string  `json:"codes" oneof:"auto iso imf gleditsch_ward cow as_given"`
	Decimal string  `json:"decimal" oneof:"auto point comma"`
	Year    Year    `json:"year" auto:"only"`
	Flow    string  `json:"flow" oneof:"auto exports imports"`
	Columns Columns `json:"columns"`
	Skip    bool    `json:"skip"`
}

// Rename gives a label another code, another name, or both.
type Rename struct {
	From string `json:"from" required:"true"`
	To   string `json:"to"`
	Name string `json:"name"`
}

// Merge sums economies into one.
type Merge struct {
	Into string   `json:"into" required:"true"`
	From []string `json:"from" required:"true"`
	Name string   `json:"name"`
}

// Limits bounds what a file may cost.
type Limits struct {
	FileMB     float64 `json:"file_mb" range:"0.001..1e9"`
	UnpackedMB float64 `json:"unpacked_mb" range:"0.001..1e9"`
	WorkbookMB float64 `json:"workbook_mb" range:"0.001..1e6"`
	LineKB     int     `json:"line_kb" range:"1..1000000"`
	Economies  int     `json:"economies" range:"2..60000"`
}

// IMFSource configures the download.
type IMFSource struct {
	URL          string   `json:"url"`
	Store        string   `json:"store" path:"true"`
	FirstYear    int      `json:"first_year" range:"1948..2200"`
	RevisedYears int      `json:"revised_years" range:"0..300"`
	RefreshHours float64  `json:"refresh_hours" range:"0..100000"`
	Reporters    []string `json:"reporters"`
	Batch        int      `json:"batch" range:"1..300"`
	Pause        float64  `json:"pause_seconds" range:"0..3600"`
	Timeout      float64  `json:"timeout_seconds" range:"0.01..86400"`
	Retries      int      `json:"retries" range:"0..100"`
}
