package formats

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/statement"
	"tradeurn/internal/ingest/tabular"
)

// dotsWorkbook is the old IMF portal's sheet for one reporter and direction, with a row for each partner:
//
//	Exports, FOB to Partner Countries
//	Côte d'Ivoire
//	US Dollars, Millions
//	         | 2019   | 2020
//	Germany  | 1180.2 | 1,234.50 e
//
// An estimate is text that ends in "e". Groups and headings stand among the partners.
type dotsWorkbook struct{}

var dotsTitle = regexp.MustCompile(`^(exportsfobto|imports(cif|fob)from)(partner|counterpart)countries$`)

// The rows of the heading, counted from the title. Blank rows do not count.
const (
	dotsTitleRow = iota
	dotsReporterRow
	dotsUnitRow
	dotsHeadingRows
)

func (dotsWorkbook) read(r *reading) error {
	start := slices.IndexFunc(r.headers, func(h header) bool { return dotsTitle.MatchString(h.rowKey()) })
	if start < 0 {
		return errOtherFormat
	}
	rows := r.headers[start:]
	if len(rows) < dotsHeadingRows || !strings.Contains(rows[dotsUnitRow].rowKey(), "usdollars") {
		return errors.New("the reporter and the unit (US Dollars, Millions) should follow the title; " +
			"download the workbook again")
	}

	// In a sheet saved as CSV, the commas in a name may have split it.
	reporter := raw.Label{Text: strings.Join(rows[dotsReporterRow].Filled(), ", ")}
	r.begin(dotsConventions("IMF DOTS workbook", dollars))
	r.readTitles([]string{rows[dotsTitleRow].text(), rows[dotsUnitRow].text()}) // a reporter may be the Euro Area

	table := rows[dotsHeadingRows:]
	for _, h := range table {
		if periods := periodsOf(h.Row); len(periods) > 0 {
			return r.readPartners(h.taken(), periods, reporter)
		}
	}
	hasFigures := slices.ContainsFunc(table, func(h header) bool { return len(h.Filled()) > 1 })
	if hasFigures {
		return errors.New("no row of years follows the title; download the workbook again")
	}
	return nil // some reporters have none
}

func (r *reading) readPartners(h header, periods periodColumns, reporter raw.Label) error {
	partner := periods[0].column - 1
	h.claim(partner)
	says := &heading{Statement: statement.Statement{Flow: r.title.Flow}}
	return r.eachRow(h, partner, func(row tabular.Row) error {
		s := series{reporter: reporter, partner: raw.Label{Text: row.At(partner)}, view: fromReporter, says: says}
		return r.addPeriods(s, row, periods)
	})
}
