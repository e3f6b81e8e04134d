// Package raw holds what a file says, before its labels are resolved and its figures are reconciled with other files.
//
// A [File] has a [Batch] for each of its tables, and a batch an [Observation] for each annual figure. The package
// formats makes them, and reconcile turns them into a panel.
package raw

import (
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/measure"
)

// File is what one input holds. Apart from Name and Path, it depends only on the content, the base name and the
// settings for reading, so it can be cached.
type File struct {
	Name     string   // short, and the same from any working directory; for tables and findings
	Path     string   // where it was opened; for errors
	Batches  []*Batch // one for each table, in the file's order
	Notes    []string // sentences on how it was read, and on what was passed over
	Warnings []string // the same, where the user may have to act
	// NamedColumns are those that the settings `where` and `sum` name, and that one of its tables has.
	NamedColumns []string
}

// Batch is what one table of a file holds.
type Batch struct {
	Part     string           // the sheet or the archive's member; empty if the table is the whole file
	Format   string           // the name of the layout that it was read in
	Credit   string           // the publisher, as reports name it; empty for a plain table
	Unit     string           // that of the file's figures, such as "thousands" of dollars, or "millions of euros"
	UnitNote string           // why that unit, where the user may expect another; else empty
	Scheme   countries.Scheme // the codes that the labels are written in; empty where that must be detected
	Release  time.Time        // when the figures were published; zero if unknown

	Measure measure.Measure // what the observations count, in the unit of a panel
	Goods   Goods           // what they cover

	Labels       []Label      // the areas that the observations refer to
	Products     []string     // the codes of the products that they refer to
	Observations Observations // in the order of the table

	SubAnnual  int // how many monthly or quarterly figures were passed over
	Blank      int // how many rows were passed over for having no value
	Breakdowns int // how many for being balances, re-exports, other products or parts of a flow
}

// YearRange returns the first and the last year observed, or zeros if there is none.
func (b *Batch) YearRange() (first, last int) {
	if len(b.Observations) == 0 {
		return 0, 0
	}
	first = int(b.Observations[0].Year)
	last = first
	for i := range b.Observations {
		year := int(b.Observations[i].Year)
		first = min(first, year)
		last = max(last, year)
	}
	return first, last
}

// Goods is what a table says about the goods that its observations cover. The zero value says nothing.
type Goods struct {
	All            bool     // whether they are all goods
	Classification string   // of the products' codes, such as "HS" or "SITC"; empty if unknown
	Products       []string // if not All, in order of code, each as "27 Mineral fuels", "27" or "Fuels"
	Summed         bool     // whether those are summed as the table's whole trade, by its format or by the settings
}

// Label is an area as a file gives it.
type Label struct {
	Text string // its code, or its name if the file has no codes
	Name string // the name beside the code, which is tried if Text is unknown; may be empty
}

// Observation is one annual figure. There may be millions, so the fields are narrow, and ordered to fit 32 bytes.
type Observation struct {
	Value    float64 // in the Unit of the batch's Measure; 0 is a reported zero
	Reporter int32   // who reports it, as an index into the batch's Labels
	Partner  int32   // with whom the reporter trades, likewise
	Product  int32   // 1 + an index into the batch's Products; 0 is everything that was asked for
	Line     int32   // where the table has it, counted from 1; 0 if unknown
	Year     int16   // the calendar year
	Side     Side    // whether the goods go from the reporter to the partner, or the other way
}

// Side says whose report of a flow an observation is.
type Side uint8

// The sides, in order of preference.
const (
	Exports    Side = iota // the exporter's
	ImportsFOB             // the importer's, free on board: valued as exports are
	ImportsCIF             // the importer's, with the cost of insurance and freight
	Sides                  // how many there are
)
