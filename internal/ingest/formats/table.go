package formats

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// pairTable is any table with a row for each pair of countries. It is long:
//
//	year,exporter,importer,value
//	2020,CIV,DEU,1234.5
//
// or wide:
//
//	exporter,importer,2019,2020
//	CIV,DEU,1180.2,1234.5
//
// Either may go by reporter and partner, if a column, a header, a title or a setting gives the direction:
//
//	year,reporter,partner,flow,value
//	2020,DEU,CIV,Import,1300
//
// Most publishers' tables are such, under other headers; package headers has those. Any other is a plain table.
type pairTable struct{}

// nobody stands in place of the publisher of a plain table.
var nobody = &headers.Publisher{Name: "plain table"}

func (pairTable) read(r *reading) error {
	t, found := r.findPublishersTable()
	if !found {
		t, found = r.findPlainTable()
	}
	if !found {
		return errOtherFormat
	}
	// An error that no row has caused is the header's.
	return tabular.Locate(t.read(), "", t.Line)
}

func (r *reading) findPublishersTable() (*tableReader, bool) {
	for _, publisher := range headers.Publishers() {
		for _, h := range r.headers {
			if !h.hasAll(publisher.Requires...) {
				continue
			}
			namesNoReporter := publisher.Reporter != "" || len(publisher.Columns[headers.Reporter].Codes) == 0 &&
				len(publisher.Titles) > 0
			if namesNoReporter && r.tableUnder(h, nobody).hasTwoCountries() {
				continue
			}
			if t := r.tableUnder(h, publisher); len(t.values) > 0 {
				return t, true
			}
		}
	}
	return nil, false
}

func (r *reading) findPlainTable() (*tableReader, bool) {
	const fewestColumns = 3 // two countries and a value
	for _, h := range r.headers {
		if len(h.keys) < fewestColumns || !r.couldHeadAPlainTable(h) {
			continue
		}
		if t := r.tableUnder(h, nobody); t.hasTwoCountries() {
			return t, true
		}
	}
	return nil, false
}

// tableReader reads one sheet as a pairTable.
type tableReader struct {
	*reading
	tableColumns

	reporter    raw.Label // of every row, if no column names it
	sheetPeriod string    // of every row, if no column gives it
	view        view
	ended       map[int16]bool // the years that have a figure for December, if the publisher's tables show that
}

func (t *tableReader) read() error {
	if t.misconfigured != nil {
		return t.misconfigured
	}
	if err := t.beginTable(); err != nil {
		return err
	}
	if err := t.chooseValues(); err != nil {
		return err
	}
	if err := t.checkUnique(); err != nil {
		return err
	}
	if err := t.findSheetPeriod(); err != nil {
		return err
	}

	lastNeeded := max(t.from.first(), t.to.first(), t.year)
	if !t.isWide() { // whose rows may leave out their last years
		lastNeeded = max(lastNeeded, t.values[len(t.values)-1].column)
	}
	if err := t.eachRow(t.header, lastNeeded, t.addTableRow); err != nil {
		return err
	}
	t.dropUnendedYears()
	return t.checkPartners()
}

// errPartnerFound ends the search for a partner early.
var errPartnerFound = errors.New("a partner is an economy")

// checkPartners spares the user the choice of a product from a table that would still give no flow.
func (t *tableReader) checkPartners() error {
	if !t.isEmpty() || len(t.products.unwanted) == 0 {
		return nil
	}
	var last raw.Label
	err := t.rows(t.Line, func(row tabular.Row) error {
		label := t.labelIn(row, t.to)
		if label == last {
			return nil
		}
		last = label
		area := cmp.Or(t.batch.Scheme.Lookup(label.Text), countries.ByName(cmp.Or(label.Name, label.Text)))
		if area == nil || area.Kind == countries.Economy {
			return errPartnerFound
		}
		return nil
	})
	if errors.Is(err, errPartnerFound) {
		return nil
	}
	if err != nil {
		return err
	}
	return errors.New("it has no flow between two economies, only totals such as World and groups; " +
		"download it with individual countries as partners")
}

// beginTable claims the sheet, and finds out whose figures it holds.
func (t *tableReader) beginTable() error {
	p := t.owner
	c := conventions{format: p.Name, credit: p.Credit, unit: p.Unit, scheme: countries.Scheme(p.Codes)}
	c.allGoods = p.AllGoods
	t.publisher = p
	t.begin(c)
	t.readTitles(t.titlesAbove(t.header))

	t.ends = t.namedEnds
	t.view = fromExporter
	if t.byReporter {
		t.view = fromReporter
	}
	t.reporter = raw.Label{Text: p.Reporter}
	t.followPublishersTitle()
	if !t.from.exists() && t.reporter.Text == "" {
		return errors.New(p.Untitled)
	}
	return nil
}

func (t *tableReader) findSheetPeriod() error {
	if t.year != noColumn || t.isWide() || t.sheetPeriod != "" {
		return nil
	}
	year, err := t.yearOfSheet(titleOfPeriod(t.titlesAbove(t.header)))
	t.sheetPeriod = strconv.Itoa(year)
	if year == subAnnual {
		t.sheetPeriod = strings.TrimSpace(t.Name)
	}
	return err
}

func (t *tableReader) addTableRow(row tabular.Row) error {
	s := series{reporter: t.labelIn(row, t.from), partner: t.labelIn(row, t.to), view: t.view}
	if !t.from.exists() {
		s.reporter = t.reporter
	}
	if isTotalRow(s) {
		t.batch.Breakdowns++
		return nil
	}
	s.valuedFOB = t.isValuedFOB(row)

	if t.isWide() {
		return t.addColumns(s, row, 0, t.values)
	}
	period := t.periodIn(row)
	t.noteDecember(row, period)
	if len(t.values) == 1 {
		s.says = t.values[0].says
		return t.addRow(s, row.Line, period, row.At(t.values[0].column))
	}
	year, err := t.yearOf(period)
	if err != nil {
		return err
	}
	return t.addColumns(s, row, year, t.values)
}

func (t *tableReader) labelIn(row tabular.Row, f field) raw.Label {
	label := f.of(row)
	if t.owner == nobody {
		return label
	}
	label.Text = strings.TrimPrefix(label.Text, "'") // FAOSTAT's guard against spreadsheets
	if code, name := splitSDMX(label.Text); name != "" && t.isSDMX() {
		return raw.Label{Text: code, Name: name}
	}
	return label
}

// isTotalRow recognises a spreadsheet's sum, which has the word where one country should be, and nothing for the other.
func isTotalRow(s series) bool {
	from := cmp.Or(s.reporter.Text, s.reporter.Name)
	to := cmp.Or(s.partner.Text, s.partner.Name)
	return (from == "" || to == "") && namesATotal(from+to)
}

func namesATotal(cell string) bool {
	key := keyOf(cell)
	return strings.HasSuffix(key, "total") || slices.Contains([]string{"totals", "sum", "all"}, key)
}

// isValuedFOB reports whether a row's value is its FOB value, for want of a CIF one.
func (t *tableReader) isValuedFOB(row tabular.Row) bool {
	return t.fob != noColumn && isZeroCode(row.At(t.cif)) && row.At(t.fob) == row.At(t.values[0].column)
}

// isZeroCode accepts an empty cell, 0 and 0.0.
func isZeroCode(cell string) bool { return strings.Trim(cell, "0.,") == "" }
