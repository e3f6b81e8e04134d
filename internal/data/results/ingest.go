package results

import (
	"strings"

	"tradeurn/internal/data/table"
)

// Flow is one economy's exports to another in a year. Only positive flows have a row.
type Flow struct {
	// Year is the calendar year.
	Year int `col:"year"`
	// Exporter is the code of the economy that sells.
	Exporter string `col:"exporter"`
	// Importer is the code of the economy that buys, which is never the exporter.
	Importer string `col:"importer"`
	// Value is in the panel's measure. An importer's figure in money is taken without insurance and freight.
	Value float64 `col:"value" unit:"millions of US dollars"`
	// Origin says whose figure the value is: Reported or Mirror.
	Origin string `col:"origin"`
}

// TableName returns "flows".
func (Flow) TableName() string { return "flows" }

// The origins of a flow.
const (
	Reported = "reported" // by the exporter
	Mirror   = "mirror"   // by the importer; for merged economies, at least in part
)

// BothReports is a flow for which both sides report a positive figure. Rows are by year, exporter and importer.
// For merged economies, it sums the members' flows that both sides report, which may be less than the whole flow.
type BothReports struct {
	// Year is the calendar year.
	Year int `col:"year"`
	// Exporter is the code of the economy that sells.
	Exporter string `col:"exporter"`
	// Importer is the code of the economy that buys.
	Importer string `col:"importer"`
	// ByExporter is the exporter's figure.
	ByExporter float64 `col:"by_exporter" unit:"millions of US dollars"`
	// ByImporter is the importer's figure as it was given: free on board if it gives that, or else with freight.
	ByImporter float64 `col:"by_importer" unit:"millions of US dollars"`
	// ByImporterAdjusted is that figure without insurance and freight, and so the one to compare with ByExporter.
	// It equals ByImporter if there is nothing to take off.
	ByImporterAdjusted float64 `col:"by_importer_adjusted" unit:"millions of US dollars"`
}

// TableName returns "both_reports".
func (BothReports) TableName() string { return "both_reports" }

// Country is an economy that has a flow.
type Country struct {
	// Code is what every other table calls it: the IMF's current code, or else the label as it was given.
	Code string `col:"code"`
	// Name is what the report calls it.
	Name string `col:"name"`
	// SourceCode lists the labels that the files give it and its merged members, sorted and joined by "; ".
	SourceCode string `col:"source_code"`
	// Region is Africa, Americas, Asia, Europe or Oceania. It is empty for an unknown economy.
	Region string `col:"region,null"`
}

// TableName returns "countries".
func (Country) TableName() string { return "countries" }

// Check is a finding about the data. Warnings come first, then the rows are by name, and then the latest year first.
type Check struct {
	// Severity is Info or Warning.
	Severity string `col:"severity"`
	// Check is the name of the check that found it, such as "coverage_jump".
	Check string `col:"check"`
	// Year is the year that it concerns, or 0 if no single one.
	Year int `col:"year,null"`
	// Country is the code of the economy that it concerns, or empty if no single one.
	Country string `col:"country,null"`
	// Message says what was found, and often what to do, in whole sentences.
	Message string `col:"message"`
	// Value is the trade that it concerns, or NaN if that cannot be put in figures. docs/data.md says what each
	// check counts.
	Value float64 `col:"value" unit:"millions of US dollars"`
	// Share is Value over the total trade of the year or the years concerned, and at most 1. It is NaN if Value is,
	// or if the panel has no trade then.
	Share float64 `col:"share" unit:"share of trade"`
}

// TableName returns "checks".
func (Check) TableName() string { return "checks" }

// The severities of a check.
const (
	Info    = "info"    // something was assumed or left out as a matter of course
	Warning = "warning" // something may make the results wrong
)

// ShockCheck names the note that describes the demo's invented shock. Its Year is the shock's first, and its Country
// the exporter that is hit.
const ShockCheck = "invented_shock"

// GroupChecks splits sorted checks into runs of one severity and name. The runs share the memory of checks.
func GroupChecks(checks []Check) [][]Check {
	var groups [][]Check
	for len(checks) > 0 {
		first := checks[0]
		end := 1
		for end < len(checks) && checks[end].Check == first.Check && checks[end].Severity == first.Severity {
			end++
		}
		groups = append(groups, checks[:end])
		checks = checks[end:]
	}
	return groups
}

// Source is one table of one input file.
type Source struct {
	// File is the file's short name.
	File string `col:"file"`
	// Part is the sheet or the archive's member. It is empty if the table is the whole file.
	Part string `col:"part,null"`
	// Format is the name of the layout that it was read in.
	Format string `col:"format"`
	// Credit names its publisher. It is empty for a plain table.
	Credit string `col:"credit,null"`
	// Unit is what its figures were taken to be in, such as "millions of euros" or "100 kg". For US dollars it is
	// the scale alone, such as "thousands".
	Unit string `col:"unit"`
	// Codes is the scheme that its labels were read in, as stages.ingest.codes names it.
	Codes string `col:"codes"`
	// FirstYear is the first year of its annual figures, or 0 if it has none.
	FirstYear int `col:"first_year,null"`
	// LastYear is the last such year, or 0.
	LastYear int `col:"last_year,null"`
	// Observations counts its annual figures, with those for groups and those that another file overrules.
	Observations int `col:"observations"`
	// Measure is the unit that its figures have in the panel, such as "millions of US dollars" or "tonnes".
	Measure string `col:"measure"`
	// Direction says whose reports it holds: one of the directions. It is empty without any.
	Direction string `col:"direction,null"`
	// Products is AllGoods, or the products that it covers, joined by "; ". It is empty if the table does not say.
	Products string `col:"products,null"`
	// Classification is that of the products' codes, such as "HS". It is empty if unknown, and for AllGoods.
	Classification string `col:"classification,null"`
}

// The directions of a source.
const (
	ExportsOnly    = "exports"
	ImportsOnly    = "imports"
	BothDirections = "exports and imports"
)

// AllGoods is the Products of a source that covers them all.
const AllGoods = "all goods"

const productSeparator = "; "

// JoinProducts makes the Products of a source. A semicolon within a name, as many in the HS have, becomes a comma.
func JoinProducts(products []string) string {
	names := make([]string, len(products))
	for i, product := range products {
		names[i] = strings.ReplaceAll(product, ";", ",")
	}
	return strings.Join(names, productSeparator)
}

// ProductList returns the source's products one by one, each after its classification, as in "HS 27 Mineral fuels".
func (s Source) ProductList() []string {
	if s.Products == "" {
		return nil
	}
	products := strings.Split(s.Products, productSeparator)
	for i, product := range products {
		products[i] = strings.TrimSpace(s.Classification + " " + product)
	}
	return products
}

// TableName returns "sources".
func (Source) TableName() string { return "sources" }

// Year is the coverage of one year that has flows.
type Year struct {
	// Year is the calendar year.
	Year int `col:"year"`
	// Economies counts those with a flow, in or out.
	Economies int `col:"economies"`
	// Reporters counts the exporters with a flow that they report themselves.
	Reporters int `col:"reporters"`
	// Links counts the flows.
	Links int `col:"links"`
	// MirrorLinks counts those of them whose origin is Mirror.
	MirrorLinks int `col:"mirror_links"`
	// Total is the sum of the flows.
	Total float64 `col:"total" unit:"millions of US dollars"`
	// Complete is false for one of the last years if it falls well short of the year before them, and for a stray one.
	// The setting `last` passes over such a year.
	Complete bool `col:"complete"`
	// Stray is true for a year with far fewer flows than those beside it, as when a row's year is mistyped.
	// The setting `first`, the models and the report pass over it.
	Stray bool `col:"stray"`
}

// TableName returns "years".
func (Year) TableName() string { return "years" }

// LastComplete returns the last of the years that does not look incomplete, or 0 if there is none.
func LastComplete(years []Year) int {
	last := 0
	for _, year := range years {
		if year.Complete {
			last = year.Year
		}
	}
	return last
}

// SyntheticMark names the column and the footer entry of every table made from the built-in panel.
const SyntheticMark = "synthetic"

// IsSynthetic reports whether a table has that mark. The table must have a Record.
func IsSynthetic(t table.Table) bool {
	return t.Named(SyntheticMark) != nil
}
