package settings

import "slices"

// The inputs that are not paths.
const (
	DemoInput = "demo"
	IMFInput  = "imf"
)

// AllReporters in Ingest.Reporters says that the files hold the whole network.
const AllReporters = "all"

// FatalCheckChoices are the names of the data checks that can warn, and the word for all of them.
var FatalCheckChoices = []string{
	"all", "conflict", "coverage_jump", "incomplete_year", "lifetime", "mirror_gap", "missing_exporter",
	"overlap", "products", "reading", "same_economy", "suspect_unit", "total_jump", "unknown_label", "world_total",
	"year_gap",
}

// Ingest configures reading and checking the data. A plain table is one in no publisher's format. See docs/data.md.
type Ingest struct {
	// Input lists files, folders and globs, or DemoInput or IMFInput.
	Input []string `json:"input" path:"true"`
	// Measure is what the values count, such as "euros" or "tonnes". It chooses among those that a file offers, and
	// applies to a table that names none. `auto` is what the files say, or else US dollars.
	Measure string `json:"measure" text:"filled"`
	// Unit is the scale of a plain table's values. With `auto` money is in millions, unless the table says otherwise.
	Unit string `json:"unit" oneof:"auto dollars units thousands millions billions"`
	// Mirror says which missing flows are filled from the partner's imports:
	// none, those of an exporter that reports nothing that year, or all.
	Mirror string `json:"mirror" oneof:"none missing all"`
	// Reporters lists the economies whose whole trade the files hold, or is AllReporters. With none, the files show it.
	Reporters []string `json:"reporters" text:"filled"`
	// CIFFactor divides imports that are valued with cost, insurance and freight.
	CIFFactor float64 `json:"cif_factor" range:"1..2"`
	// Codes is the scheme of a plain table's country codes.
	Codes string `json:"codes" oneof:"auto iso imf gleditsch_ward cow eurostat fao fao_m49 census wits wto as_given"`
	// Decimal is the decimal mark of numbers written as text.
	Decimal string `json:"decimal" oneof:"auto point comma"`
	// Year is the year of a table that names none.
	Year Year `json:"year" auto:"only"`
	// Flow is the direction of a table of reporters and partners that does not say.
	Flow string `json:"flow" oneof:"auto exports imports"`
	// Columns names a plain table's headers, where they are not the usual ones.
	Columns Columns `json:"columns"`
	// Where keeps only some rows of the tables that have the columns.
	Where []Condition `json:"where"`
	// Sum names the columns that break a flow down into parts, which are added up.
	Sum []string `json:"sum" text:"filled"`
	// Ignore names the columns that are known not to change what a row's value means.
	Ignore []string `json:"ignore" text:"filled"`
	// Products are the products to read, by name, code or first digits. With none, it is all goods.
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
	Reporter string `json:"reporter"` // in place of Exporter and Importer: whose exports or imports a row gives
	Partner  string `json:"partner"`  // with whom the reporter trades
}

// Condition keeps the rows that have one of some texts in a column.
type Condition struct {
	Column string   `json:"column" required:"true"`           // its header
	Is     []string `json:"is" required:"true" text:"filled"` // the texts; case is ignored
}

// File overrides settings for some files. A field left empty overrides nothing.
type File struct {
	// Match is a pattern, as in a shell, for the files' names or paths.
	Match string `json:"match" required:"true"`
	// Unit replaces [Ingest.Unit].
	Unit string `json:"unit" oneof:"auto dollars units thousands millions billions"`
	// Codes replaces [Ingest.Codes].
	Codes string `json:"codes" oneof:"auto iso imf gleditsch_ward cow eurostat fao fao_m49 census wits wto as_given"`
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
	Name string `json:"name" text:"prose"`    // the name that it gets; empty keeps its own
}

// Merge sums economies into one. Their trade with each other is dropped.
type Merge struct {
	Into string   `json:"into" required:"true"` // the code of the sum
	From []string `json:"from" required:"true"` // the parts, by code or name
	Name string   `json:"name" text:"prose"`    // the name of the sum; may be empty
}

// Limits bounds what a file may cost. A megabyte is a million bytes.
type Limits struct {
	FileMB     float64 `json:"file_mb" range:"0.001..1e9"`     // a file on the disk
	UnpackedMB float64 `json:"unpacked_mb" range:"0.001..1e9"` // what a compressed file holds
	WorkbookMB float64 `json:"workbook_mb" range:"0.001..1e6"` // what must be held in memory, such as a workbook
	LineKB     int     `json:"line_kb" range:"1..1000000"`     // one line of text, in kilobytes
	Values     int     `json:"values" range:"1..2000000000"`   // how many annual figures one file may give
	Economies  int     `json:"economies" range:"2..60000"`     // how many economies the data may have
}
