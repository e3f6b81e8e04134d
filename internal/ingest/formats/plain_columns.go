package formats

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
)

// The usual spellings of a plain table's headers, as keys, the most telling first.
var (
	exporterStems = strings.Fields("exporter exporting exp origin orig source from sender src o i")
	importerStems = strings.Fields("importer importing imp destination dest target to receiver dst d j")
	reporterStems = strings.Fields("reporter reporting country")
	partnerStems  = strings.Fields("partner counterpart")
	yearKeys      = strings.Fields("year yr refyear jahr année annee año ano anno period timeperiod time t")
	directionKeys = strings.Fields("flow direction tradeflow flowtype indicator")

	// countryForms make keys of a stem, which takes the place of the star. Codes come before names.
	countryForms = strings.Fields(`
		*iso3 iso3* *iso iso* *code code* *countrycode *isocode *iso3code *iso2 iso2* *id
		* *country country* *name *countryname`)

	// valueKey is a word for an amount, then any words for its valuation and unit.
	valueKey = regexp.MustCompile(`^(trade|total|obs)?` +
		`(value|val|v|flow|amount|weight|trade|exports?|imports?|wert|valeur|valor|volume|usd)(value|flow)?` +
		`(in|of|fob|cif|current|us|usd|m|k|dollars?|thousands?|millions?|billions?|mn|mln|mio|mil|bn|1000|000s?)*$`)
)

// plainColumns is what a row would mean as a plain table's header. Any column may be noColumn.
type plainColumns struct {
	header
	from, to   labelColumns
	byReporter bool // from and to are reporter and partner, not exporter and importer
	direction  int  // says exports or imports, row by row
	product    int  // only ever named in the settings

	year, month, quarter, frequency int

	values  []int         // every column that could hold the values
	periods periodColumns // of a wide table, which has neither year nor values

	misconfigured error // a column that the settings name is not there
}

func (r *reading) plainColumnsOf(h header) *plainColumns {
	c := &plainColumns{
		header:    h,
		direction: noColumn,
		product:   noColumn,
		year:      h.column(yearKeys...),
		month:     h.column("month", "refmonth"),
		quarter:   h.column("quarter"),
		frequency: h.column("frequency", "freq"),
	}
	c.findCountries()
	for i, key := range h.keys {
		// Only its cells show whether a column called "flow" holds directions or amounts.
		if slices.Contains(directionKeys, key) && r.holdsDirections(h, i) {
			c.direction = i
		} else if valueKey.MatchString(key) {
			c.values = append(c.values, i)
		}
	}
	c.applySettings(r.options.Override.Columns, r.options.Plain.Columns)

	if c.year == noColumn && len(c.values) == 0 {
		c.periods = periodsOf(h.Row)
	}
	return c
}

// findCountries prefers exporter and importer, then reporter and partner, then one of each pair.
func (c *plainColumns) findCountries() {
	exporter, hasExporter := c.countryColumns(exporterStems)
	importer, hasImporter := c.countryColumns(importerStems)
	reporter, hasReporter := c.countryColumns(reporterStems)
	partner, hasPartner := c.countryColumns(partnerStems)

	c.from, c.to = exporter, importer
	switch {
	case hasExporter && hasImporter:
		return
	case hasReporter && hasPartner:
		c.from, c.to = reporter, partner
		c.byReporter = true
	case hasExporter:
		c.to = partner
	case hasImporter:
		c.from = reporter
	}
}

// countryColumns finds the code and the name for the first of the stems that the header has in any form.
func (h header) countryColumns(stems []string) (columns labelColumns, found bool) {
	for _, stem := range stems {
		var keys []string
		for _, form := range countryForms {
			keys = append(keys, strings.Replace(form, "*", stem, 1))
		}
		code := h.column(keys...)
		if code == noColumn {
			continue
		}
		name := h.column(stem+"name", stem+"countryname", stem)
		if name == code {
			return codeColumn(code), true
		}
		return labelColumns{code: code, name: name}, true
	}
	return codeColumn(noColumn), false
}

func (r *reading) holdsDirections(h header, column int) bool {
	return slices.ContainsFunc(r.Head, func(row tabular.Row) bool {
		_, isFlow := plainSide(row.At(column))
		return row.Line > h.Line && isFlow
	})
}

// applySettings puts the columns that the user has named, for this file or for all, in place of those found.
func (c *plainColumns) applySettings(own, shared settings.Columns) {
	if column, ok := c.lookUp("year", cmp.Or(own.Year, shared.Year)); ok {
		c.year = column
	}
	if column, ok := c.lookUp("exporter", cmp.Or(own.Exporter, shared.Exporter)); ok {
		c.from = codeColumn(column)
		c.byReporter = false
	}
	if column, ok := c.lookUp("importer", cmp.Or(own.Importer, shared.Importer)); ok {
		c.to = codeColumn(column)
		c.byReporter = false
	}
	if column, ok := c.lookUp("value", cmp.Or(own.Value, shared.Value)); ok {
		c.values = []int{column}
	}
	if column, ok := c.lookUp("product", cmp.Or(own.Product, shared.Product)); ok {
		c.product = column
	}
}

// lookUp finds the column that the settings name for a role, if they name one. If it is missing, the error
// is kept in c.misconfigured: it counts only if the row turns out to be the header.
func (c *plainColumns) lookUp(role, name string) (column int, ok bool) {
	if name == "" {
		return noColumn, false
	}
	column = c.column(keyOf(name))
	if column == noColumn {
		c.misconfigured = fmt.Errorf("there is no column %q, which the settings name as the %s; "+
			"correct stages.ingest.columns, or set it for single files under stages.ingest.files", name, role)
		return noColumn, false
	}
	return column, true
}

// hasTwoCountries is what makes a row a plain table's header.
func (c *plainColumns) hasTwoCountries() bool {
	return c.from.code != noColumn && c.to.code != noColumn && c.from.code != c.to.code
}

func (c *plainColumns) isWide() bool { return len(c.periods) > 0 }

// checkUnique refuses a second column with the name of the countries' or the year's.
func (c *plainColumns) checkUnique() error {
	for _, column := range []int{c.from.code, c.to.code, c.year} {
		if column != noColumn && slices.Contains(c.keys[column+1:], c.keys[column]) {
			return fmt.Errorf("two columns are called %q; rename or remove one", c.At(column))
		}
	}
	return nil
}
