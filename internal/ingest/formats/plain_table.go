package formats

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
)

// plainTable has a row for each pair of countries, and either a column of years or a column for each year.
type plainTable struct{}

// The usual spellings, most telling first.
var (
	exporterStems = strings.Fields("exporter exporting exp origin orig source from sender src o i")
	importerStems = strings.Fields("importer importing imp destination dest target to receiver dst d j")
	reporterStems = strings.Fields("reporter reporting country")
	partnerStems  = strings.Fields("partner counterpart")
	codeForms     = strings.Fields("%siso3 iso3%s %siso iso%s %scode code%s %scountrycode %sisocode %siso3code %siso2 iso2%s %sid %s %scountry country%s %sname %scountryname")
	yearKeys      = strings.Fields("year yr refyear jahr année annee año ano anno period timeperiod time t")
	sideKeys      = strings.Fields("flow direction tradeflow flowtype indicator")
	valueKey      = regexp.MustCompile(`^(trade|total|obs)?(value|val|v|flow|amount|weight|trade|exports?|imports?|wert|valeur|valor|volume|usd)(value|flow)?(in|of|fob|cif|current|us|usd|m|k|dollars?|thousands?|millions?|billions?|mn|mln|mio|mil|bn|1000|000s?)*$`)
)

type plainColumns struct {
	header
	from, to      labelColumns
	reports       bool // from is a reporter, which may be the importer
	year, side    int
	product       int
	parts         []int // month or quarter
	frequency     int
	values        []int
	periods       []periodColumn
	missing, role string // a configured column that is not there
}

func (h header) countryColumns(stems []string) labelColumns {
	for _, stem := range stems {
		var keys []string
		for _, form := range codeForms {
			keys = append(keys, strings.Replace(form, "%s", stem, 1))
		}
		if code := h.column(keys...); code >= 0 {
			if name := h.column(stem+"name", stem+"countryname", stem); name != code {
				return labelColumns{code, name}
			}
			return labelColumns{code, -1}
		}
	}
	return labelColumns{-1, -1}
}

func (r *reading) plainColumnsOf(h header) plainColumns {
	c := plainColumns{header: h, from: h.countryColumns(exporterStems), to: h.countryColumns(importerStems), year: h.column(yearKeys...), side: -1, product: -1}
	switch reporter, partner := h.countryColumns(reporterStems), h.countryColumns(partnerStems); {
	case c.from.code >= 0 && c.to.code >= 0:
	case reporter.code >= 0 && partner.code >= 0:
		c.from, c.to, c.reports = reporter, partner, true
	case c.from.code >= 0:
		c.to = partner
	case c.to.code >= 0:
		c.from = reporter
	}
	c.parts, c.frequency = []int{h.column("month", "refmonth"), h.column("quarter")}, h.column("frequency", "freq")
	for i, key := range h.keys {
		if slices.Contains(sideKeys, key) && r.holdsWords(h, i) {
			c.side = i
		} else if valueKey.MatchString(key) {
			c.values = append(c.values, i)
		}
	}
	c.applyMapping(r.options.Override.Columns, r.options.Plain.Columns)
	if c.year < 0 && len(c.values) == 0 {
		c.periods = periodsOf(h.Row)
	}
	return c
}

func (r *reading) holdsWords(h header, column int) bool {
	return slices.ContainsFunc(r.Head, func(row tabular.Row) bool {
		_, isFlow := plainSide(row.At(column))
		return row.Line > h.Line && isFlow
	})
}

func plainSide(cell string) (side raw.Side, isFlow bool) {
	key := keyOf(cell)
	if side, isFlow = reportSides[key]; isFlow || strings.HasPrefix(key, "re") {
		return side, isFlow && key != "1" && key != "2"
	}
	return imfSide(cell)
}

func (c *plainColumns) applyMapping(own, shared settings.Columns) {
	named := func(role, ownName, sharedName string, set func(int)) {
		name := cmp.Or(ownName, sharedName)
		if column := c.column(keyOf(name)); name != "" && column >= 0 {
			set(column)
		} else if name != "" {
			c.missing, c.role = name, role
		}
	}
	named("year", own.Year, shared.Year, func(i int) { c.year = i })
	named("exporter", own.Exporter, shared.Exporter, func(i int) { c.from, c.reports = labelColumns{i, -1}, false })
	named("importer", own.Importer, shared.Importer, func(i int) { c.to, c.reports = labelColumns{i, -1}, false })
	named("value", own.Value, shared.Value, func(i int) { c.values = []int{i} })
	named("product", own.Product, shared.Product, func(i int) { c.product = i })
}

func (plainTable) read(r *reading) error {
	for _, h := range r.headers {
		if len(h.keys) < 3 {
			continue
		}
		if c := r.plainColumnsOf(h); c.from.code >= 0 && c.to.code >= 0 && c.from.code != c.to.code {
			return tabular.Locate(r.readPlain(c), "", h.Line)
		}
	}
	return errOtherFormat
}

// valueSides says whose report each value column is, unless a column says so row by row.
func (r *reading) valueSides(c plainColumns) ([]sideColumn, error) {
	var names []string
	var columns []sideColumn
	configured, known := r.configuredSide()
	for _, i := range c.values {
		side, says := imfSide(c.At(i))
		if !c.reports {
			side = raw.Exports
		} else if !says {
			side = configured
		}
		names, columns, known = append(names, c.At(i)), append(columns, sideColumn{i, side}), known || says
	}
	switch bothSides := c.reports && len(columns) == 2 && columns[0].side != columns[1].side; {
	case c.missing != "":
		return nil, fmt.Errorf("there is no column %q, which the settings name as the %s; correct stages.ingest.columns, or set it for single files under stages.ingest.files", c.missing, c.role)
	case len(columns) == 0 && len(c.periods) == 0:
		return nil, fmt.Errorf("no column of values is recognised among %s; name it in stages.ingest.columns.value", phrase.List(c.Filled(), 10))
	case len(columns) > 1 && !bothSides:
		return nil, fmt.Errorf("%s could each be the value; name one in stages.ingest.columns.value", phrase.List(names, 5))
	case c.reports && c.side < 0 && !known:
		return nil, errors.New("it has reporters and partners, but does not say whether the values are exports or imports; set stages.ingest.flow")
	case len(columns) == 0 && c.reports:
		return []sideColumn{{-1, configured}}, nil
	case len(columns) == 0:
		return []sideColumn{{-1, raw.Exports}}, nil
	}
	for _, i := range []int{c.from.code, c.to.code, c.year} {
		if i >= 0 && slices.Contains(c.keys[i+1:], c.keys[i]) {
			return nil, fmt.Errorf("two columns are called %q; rename or remove one", c.At(i))
		}
	}
	return columns, nil
}

func (r *reading) readPlain(c plainColumns) error {
	values, err := r.valueSides(c)
	if err != nil {
		return err
	}
	titles, period := r.titlesAbove(c.header), ""
	if c.year < 0 && len(c.periods) == 0 {
		year := r.yearOfSheet(titles, true)
		if period = phrase.Plain(year); year == subAnnual {
			period = strings.TrimSpace(r.Name)
		} else if year == 0 {
			return errors.New(noYear)
		}
	}
	r.beginPlain("plain table", c.At(values[0].column), titles)
	return r.eachRow(c.header, max(c.from.code, c.to.code, c.year, values[len(values)-1].column), func(row tabular.Row) error {
		s, wanted, err := r.plainSeries(c, row, values[0].side)
		switch {
		case !wanted:
			return err
		case len(c.periods) > 0:
			return r.addColumns(s, row, c.periods)
		case len(values) > 1:
			return r.addSides(s, row, cmp.Or(period, row.At(c.year)), values)
		}
		return r.addRow(s, row.Line, cmp.Or(period, row.At(c.year)), row.At(values[0].column))
	})
}

func (r *reading) plainSeries(c plainColumns, row tabular.Row, side raw.Side) (s series, wanted bool, err error) {
	s = series{reporter: c.from.of(row), partner: c.to.of(row), side: side}
	isPart := func(column int) bool { return !isZeroCode(row.At(column)) && row.At(column) != "52" } // Comtrade's whole year
	if slices.ContainsFunc(c.parts, isPart) || isSubAnnual(row.At(c.frequency)) {
		r.batch.SubAnnual++
		return s, false, nil
	}
	if c.side >= 0 {
		if s.side, wanted = plainSide(row.At(c.side)); !wanted {
			return s, false, r.otherFlow(row.At(c.side))
		}
		if !c.reports && s.side != raw.Exports {
			s.reporter, s.partner = s.partner, s.reporter
		}
	}
	if wanted = true; c.product >= 0 {
		s.product, wanted = r.product(row.At(c.product), true)
	}
	return s, wanted, nil
}
