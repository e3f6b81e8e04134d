package formats

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

// plainTable is anyone's table with a row for each pair of countries. It is long:
//
//	year,exporter,importer,value
//	2020,CIV,DEU,1234.5
//
// or wide:
//
//	exporter,importer,2019,2020
//	CIV,DEU,1180.2,1234.5
//
// Either may go by reporter and partner, if a column, a header or a setting gives the direction:
//
//	year,reporter,partner,flow,value
//	2020,DEU,CIV,Import,1300
type plainTable struct{}

func (plainTable) read(r *reading) error {
	const fewestColumns = 3 // two countries and a value
	for _, h := range r.headers {
		if len(h.keys) < fewestColumns {
			continue
		}
		if c := r.plainColumnsOf(h); c.hasTwoCountries() {
			// An error that no row has caused is the header's.
			return tabular.Locate(r.readPlainTable(c), "", h.Line)
		}
	}
	return errOtherFormat
}

func (r *reading) readPlainTable(c *plainColumns) error {
	if c.misconfigured != nil {
		return c.misconfigured
	}
	values, err := r.plainValues(c)
	if err != nil {
		return err
	}
	titles := r.titlesAbove(c.header)
	sheetPeriod, err := r.periodOfPlainTable(c, titles)
	if err != nil {
		return err
	}
	r.beginPlain("plain table", c.At(values[0].column), titles)

	lastNeeded := max(c.from.code, c.to.code, c.year, values[len(values)-1].column)
	return r.eachRow(c.header, lastNeeded, func(row tabular.Row) error {
		return r.addPlainRow(c, row, values, sheetPeriod)
	})
}

// plainValues returns the columns of values, and whose reports they are unless a column says so row by row.
// There are two if exports and imports stand side by side, and otherwise one, which in a wide table is noColumn.
func (r *reading) plainValues(c *plainColumns) ([]sideColumn, error) {
	const headersQuoted, candidatesQuoted = 10, 5
	if len(c.values) == 0 && !c.isWide() {
		return nil, fmt.Errorf("no column of values is recognised among %s; "+
			"name it in stages.ingest.columns.value", phrase.List(c.Filled(), headersQuoted))
	}

	values, sideKnown := r.sidesOfValues(c)
	bothSides := len(values) == 2 && values[0].side != values[1].side
	if len(values) > 1 && !bothSides {
		var names []string
		for _, value := range values {
			names = append(names, c.At(value.column))
		}
		return nil, fmt.Errorf("%s could each be the value; "+
			"name one in stages.ingest.columns.value", phrase.List(names, candidatesQuoted))
	}
	if !sideKnown && c.direction == noColumn {
		return nil, errors.New("it has reporters and partners, " +
			"but does not say whether the values are exports or imports; set stages.ingest.flow")
	}
	if c.isWide() {
		return values, nil
	}
	return values, c.checkUnique()
}

// sidesOfValues gives each column of values the side that its header names, or else the configured one.
// From an exporter to an importer, every value is an export.
func (r *reading) sidesOfValues(c *plainColumns) (values []sideColumn, known bool) {
	usual, known := raw.Exports, true
	if c.byReporter {
		usual, known = r.configuredSide()
	}
	if c.isWide() {
		return []sideColumn{{column: noColumn, side: usual}}, known
	}

	for _, column := range c.values {
		value := sideColumn{column: column, side: usual}
		if side, named := imfSide(c.At(column)); named && c.byReporter {
			value.side = side
			known = true
		}
		values = append(values, value)
	}
	return values, known
}

// periodOfPlainTable returns the period of all rows, or "" if columns give the periods.
func (r *reading) periodOfPlainTable(c *plainColumns, titles string) (string, error) {
	if c.year != noColumn || c.isWide() {
		return "", nil
	}
	year, err := r.yearOfSheet(titles)
	if err != nil {
		return "", err
	}
	if year == subAnnual {
		return strings.TrimSpace(r.Name), nil
	}
	return strconv.Itoa(year), nil
}

func (r *reading) addPlainRow(c *plainColumns, row tabular.Row, values []sideColumn, sheetPeriod string) error {
	if namesPartOfYear(row.At(c.month)) || namesPartOfYear(row.At(c.quarter)) || isSubAnnual(row.At(c.frequency)) {
		r.batch.SubAnnual++
		return nil
	}

	s := series{reporter: c.from.of(row), partner: c.to.of(row), side: values[0].side}
	if c.direction != noColumn {
		side, isFlow := plainSide(row.At(c.direction))
		if !isFlow {
			return r.skipOtherFlow(row.At(c.direction))
		}
		s.side = side
		if side != raw.Exports && !c.byReporter { // the report is the importer's
			s.reporter, s.partner = s.partner, s.reporter
		}
	}
	if c.product != noColumn {
		product, wanted := r.plainProduct(row.At(c.product))
		if !wanted {
			return nil
		}
		s.product = product
	}

	if c.isWide() {
		return r.addPeriods(s, row, c.periods)
	}
	period := cmp.Or(sheetPeriod, row.At(c.year))
	if len(values) > 1 {
		return r.addSides(s, row, period, values)
	}
	return r.addRow(s, row.Line, period, row.At(values[0].column))
}

// namesPartOfYear reads a cell in a column of months or quarters.
func namesPartOfYear(cell string) bool {
	const wholeYear = "52" // Comtrade's refMonth in an annual row
	return cell != "" && cell != wholeYear && !isZeroCode(cell)
}
