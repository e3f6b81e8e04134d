package settings

import "slices"

// The inputs that are not paths.
const (
	DemoInput = "demo"
	IMFInput  = "imf"
)

// FatalCheckChoices are the names of the data checks that can warn, and the word for all of them.
var FatalCheckChoices = []string{
	"all", "conflict", "coverage_jump", "incomplete_year", "lifetime", "mirror_gap", "missing_exporter",
	"same_economy", "suspect_unit", "total_jump", "unknown_label", "world_total", "year_gap",
}

// Ingest configures reading and checking the data. A plain table is one in no publisher's format. See docs/data.md.
type Ingest struct {
	// Input lists files, folders and globs, or DemoInput or IMFInput.
	Input []string `json:"input" path:"true"`
	// Unit is that of a plain table's values. `auto` is millions of US dollars, unless its header or title names one.
	Unit string `json:"unit" oneof:"auto dollars thousands millions"`
	// Mirror says which missing flows are filled from the partner's imports:
	// none, those of an exporter that reports nothing that year, or all.
	Mirror string `json:"mirror" oneof:"none missing all"`
	// CIFFactor divides imports that are valued with cost, insurance and freight.
	CIFFactor float64 `json:"cif_factor" range:"1..2"`
	// Codes is the scheme of a plain table's country codes.
	Codes string `json:"codes" oneof:"auto iso imf gleditsch_ward cow as_given"`
	// Decimal is the decimal mark of numbers written as text.
	Decimal string `json:"decimal" oneof:"auto point comma"`
	// Year is the year of a table that names none.
	Year Year `json:"year" auto:"only"`
	// Flow is the direction of a table of reporters and partners that does not say.
	Flow string `json:"flow" oneof:"auto exports imports"`
	// Columns names a plain table's headers, where they are not the usual ones.
	Columns Columns `json:"columns"`
	// Products are the product codes to read, or their first digits. With none, it is all goods.
	Products []string `json:"products"`
	// GravityFlow says which of the flows in CEPII's Gravity file to read.
	GravityFlow string `json:"gravity_flow" oneof:"imf comtrade baci"`
	// Files overrides settings for some files. The first entry that matches holds.
	Files []File `json:"files"`
	// Conflicts says which of two values for one flow holds.
	Conflicts string `json:"conflicts" oneof:"newest first last error"`
	// Exclude lists the economies to leave out, by code or name.
	Exclude []string `json:"exclude"`
	// Rename gives labels other codes or names.
	Rename []Rename `json:"rename"`
	// Merge sums economies into one.
	Merge []Merge `json:"merge"`
	// FatalChecks names the data checks whose warnings stop the run. Each is one of FatalCheckChoices.
	FatalChecks []string `json:"fatal_checks"`
	// Settle is how many seconds a file must have been unchanged before it is read.
	Settle float64 `json:"settle_seconds" range:"0..3600"`
	// Limits bounds what a file may cost.
	Limits Limits `json:"limits"`
	// IMF configures the download.
	IMF IMFSource `json:"imf"`
}

// Synthetic reports whether the data is the built-in panel.
func (in Ingest) Synthetic() bool {
	return slices.Contains(in.Input, DemoInput)
}

// Columns names a plain table's columns by their headers. An empty name is recognised by the usual spellings.
type Columns struct {
	Year     string `json:"year"`     // of the flow
	Exporter string `json:"exporter"` // the seller's code or name
	Importer string `json:"importer"` // the buyer's code or name
	Value    string `json:"value"`    // in the table's unit
	Product  string `json:"product"`  // if it is named, a flow's products are summed
}

// File overrides settings for some files. A field left empty overrides nothing.
type File struct {
	// Match is a pattern, as in a shell, for the files' names or paths.
	Match string `json:"match" required:"true"`
	// Unit replaces [Ingest.Unit].
	Unit string `json:"unit" oneof:"auto dollars thousands millions"`
	// Codes replaces [Ingest.Codes].
	Codes string `json:"codes" oneof:"auto iso imf gleditsch_ward cow as_given"`
	// Decimal replaces [Ingest.Decimal].
	Decimal string `json:"decimal" oneof:"auto point comma"`
	// Year replaces [Ingest.Year].
	Year Year `json:"year" auto:"only"`
	// Flow replaces [Ingest.Flow].
	Flow string `json:"flow" oneof:"auto exports imports"`
	// Columns replaces [Ingest.Columns].
	Columns Columns `json:"columns"`
	// Skip leaves the files unread.
	Skip bool `json:"skip"`
}

// Rename gives a label another code, another name, or both.
type Rename struct {
	From string `json:"from" required:"true"` // a label, code or name
	To   string `json:"to"`                   // the code that it gets; empty keeps its own
	Name string `json:"name"`                 // the name that it gets; empty keeps its own
}

// Merge sums economies into one. Their trade with each other is dropped.
type Merge struct {
	Into string   `json:"into" required:"true"` // the code of the sum
	From []string `json:"from" required:"true"` // the parts, by code or name
	Name string   `json:"name"`                 // the name of the sum; may be empty
}

// Limits bounds what a file may cost. A megabyte is a million bytes.
type Limits struct {
	FileMB     float64 `json:"file_mb" range:"0.001..1e9"`     // a file on the disk
	UnpackedMB float64 `json:"unpacked_mb" range:"0.001..1e9"` // what a compressed file holds
	WorkbookMB float64 `json:"workbook_mb" range:"0.001..1e6"` // what must be held in memory, such as a workbook
	LineKB     int     `json:"line_kb" range:"1..1000000"`     // one line of text, in kilobytes
	Economies  int     `json:"economies" range:"2..60000"`     // how many economies the data may have
}

// IMFSource configures the download.
type IMFSource struct {
	// URL is the root of the SDMX 2.1 service.
	URL string `json:"url"`
	// Store is the folder where downloads are kept. Empty is <output>/downloads.
	Store string `json:"store" path:"true"`
	// FirstYear is the earliest year that is asked for and read.
	FirstYear int `json:"first_year" range:"1948..2200"`
	// RevisedYears is how many of the newest stored years are asked for again.
	RevisedYears int `json:"revised_years" range:"0..300"`
	// RefreshHours is the age below which a download is current, so that no request is made.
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
