package formats

import (
	"cmp"
	"fmt"
	"slices"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/settings"
)

// tableColumns is what a row would mean as the header of a pairTable. Any column may be noColumn.
// Those that describe the figures are left to eachRow.
type tableColumns struct {
	header
	owner *headers.Publisher // whose spellings were followed

	from, to   field
	byReporter bool // from and to are reporter and partner, not exporter and importer
	// The columns with those two's usual spellings, for where the settings name only the other.
	reporterField, partner field
	namedEnds              namedEnds
	year                   int
	values                 []valueColumn // every column that could hold the values, until chooseValues has chosen

	fob, cif int   // as in the publisher
	december []int // likewise

	misconfigured error // a column that the settings name is not there, or cannot be what they say
}

// couldHeadAPlainTable spares most rows of data the search for all their columns.
func (r *reading) couldHeadAPlainTable(h header) bool {
	named := r.namedColumns()
	if cmp.Or(named.Exporter, named.Importer, named.Reporter, named.Partner) != "" {
		return true
	}
	c := tableColumns{header: h.taken(), owner: nobody}
	c.findCountries()
	return c.hasTwoCountries()
}

func (r *reading) tableUnder(h header, publisher *headers.Publisher) *tableReader {
	t := &tableReader{reading: r, ended: map[int16]bool{}}
	t.tableColumns = tableColumns{header: h.taken(), owner: publisher}
	var named settings.Columns
	if publisher == nobody {
		named = r.namedColumns()
	}

	value := t.lookUp("value", named.Value)
	t.findCountries()
	t.findYear()
	t.applySettings(named)

	t.fob = t.column(publisher.FOB...)
	t.cif = t.column(publisher.CIF...)
	for _, key := range publisher.December {
		if t.has(key) {
			t.december = append(t.december, t.column(key))
		}
	}
	t.claimKeys(publisher.Ignore...)
	t.findValues(value)
	return t
}

// namedColumns returns the columns that the user has named, for this file or else for all.
func (r *reading) namedColumns() settings.Columns {
	own, shared := r.options.Override.Columns, r.options.Plain.Columns
	return settings.Columns{
		Year:     cmp.Or(own.Year, shared.Year),
		Exporter: cmp.Or(own.Exporter, shared.Exporter),
		Importer: cmp.Or(own.Importer, shared.Importer),
		Reporter: cmp.Or(own.Reporter, shared.Reporter),
		Partner:  cmp.Or(own.Partner, shared.Partner),
		Value:    cmp.Or(own.Value, shared.Value),
		Product:  cmp.Or(own.Product, shared.Product),
	}
}

// findCountries prefers exporter and importer, then reporter and partner, then one of each pair.
func (c *tableColumns) findCountries() {
	exporter := c.countryFor(headers.Exporter)
	importer := c.countryFor(headers.Importer)
	reporter := c.countryFor(headers.Reporter)
	partner := c.countryFor(headers.Partner)

	c.reporterField, c.partner = reporter, partner
	c.from, c.to = exporter, importer
	switch {
	case exporter.exists() && importer.exists():
		// Nothing is clearer.
	case partner.exists() && (reporter.exists() || c.owner != nobody):
		c.from, c.to = reporter, partner
		c.byReporter = true
	case exporter.exists():
		c.to = partner
	case importer.exists():
		c.from = reporter
	}
}

// countryFor finds one country's columns. The usual spellings mean nothing where the publisher has its own partner.
func (c *tableColumns) countryFor(role headers.Role) field {
	_, hasOwn := c.owner.Columns[role]
	_, hasOwnPartner := c.owner.Columns[headers.Partner]
	if hasOwnPartner && !hasOwn {
		return noField
	}
	return c.fieldFor(role, c.owner)
}

func (c *tableColumns) findYear() {
	spellings := c.owner.Columns[headers.Year].Codes
	if len(spellings) == 0 {
		spellings = yearKeys()
	}
	c.year = c.index(spellings...)
	if c.year == noColumn {
		return
	}
	c.claim(c.year)
	if c.owner != nobody {
		c.fieldsFor(headers.Year, nobody) // a publisher's other columns of periods repeat it
	}
}

func yearKeys() []string { return headers.Usual().Stems[headers.Year] }

// applySettings puts the columns that the user has named in place of those found.
func (c *tableColumns) applySettings(named settings.Columns) {
	if column := c.lookUp("year", named.Year); column != noColumn {
		c.year = column
	}
	if column := c.lookUp("exporter", named.Exporter); column != noColumn {
		c.from = codeColumn(column)
		c.byReporter = false
	}
	if column := c.lookUp("importer", named.Importer); column != noColumn {
		c.to = codeColumn(column)
		c.byReporter = false
	}
	if cmp.Or(named.Exporter, named.Importer) != "" {
		c.namedEnds = c.doubtEnds()
	}
	if column := c.lookUp("reporter", named.Reporter); column != noColumn {
		c.from = codeColumn(column)
		c.to = c.partner
		c.byReporter = true
	}
	if column := c.lookUp("partner", named.Partner); column != noColumn {
		c.to = codeColumn(column)
		if named.Reporter == "" && c.reporterField.exists() {
			c.from = c.reporterField
			c.byReporter = true
		}
	}
	if named.Product != "" && !c.has(keyOf(named.Product)) {
		c.lookUp("product", named.Product)
	}
}

// lookUp claims the column that the settings name for a role, or returns noColumn. If it is missing, the error
// is kept in c.misconfigured: it counts only if the row turns out to be the header.
func (c *tableColumns) lookUp(role, name string) int {
	if name == "" {
		return noColumn
	}
	column := c.column(keyOf(name))
	if column == noColumn {
		c.misconfigured = fmt.Errorf("there is no column %q, which the settings name as the %s; "+
			"correct stages.ingest.columns, or set it for single files under stages.ingest.files", name, role)
	}
	return column
}

// hasTwoCountries is what makes a row a plain table's header.
func (c *tableColumns) hasTwoCountries() bool {
	return c.from.exists() && c.to.exists() && c.from.first() != c.to.first()
}

func (c *tableColumns) isWide() bool { return len(c.values) > 0 && c.values[0].year != 0 }

// checkUnique refuses a plain table's second column with the name of one that is read.
// Publishers repeat a name for a code's label.
func (c *tableColumns) checkUnique() error {
	if c.owner != nobody {
		return nil
	}
	for _, column := range []int{c.from.first(), c.to.first(), c.year} {
		if column != noColumn && slices.Contains(c.keys[column+1:], c.keys[column]) {
			return fmt.Errorf("two columns are called %q; rename or remove one", c.At(column))
		}
	}
	return nil
}
