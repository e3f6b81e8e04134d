package formats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
)

// The units, named as in the configuration.
const (
	dollars   = "dollars"
	thousands = "thousands"
	millions  = "millions"
	billions  = "billions"
)

var perMillion = map[string]float64{dollars: 1e6, thousands: 1e3, millions: 1, billions: 1e-3}

// Values outside this range, in millions, are mistakes, and their sums and shares would overflow.
const (
	smallestValue = 1e-30
	largestValue  = 1e18
)

const longestLabel = 200

// publisher is what a format fixes.
type publisher struct {
	format, credit, unit string
	scheme               countries.Scheme
}

// reading is one sheet being read in one format.
type reading struct {
	*tabular.Sheet
	headers   []header // the rows of the head
	options   Options
	batch     *raw.Batch
	notes     []string
	numbers   numberReader
	divisor   float64
	labels    map[raw.Label]int32
	products  map[string]int32
	byProduct bool     // whether the format can tell products apart
	unwanted  []string // some of the products passed over
}

func newReading(sheet *tabular.Sheet, headers []header, options Options) *reading {
	return &reading{Sheet: sheet, headers: headers, options: options, batch: &raw.Batch{Part: sheet.Part()}, labels: map[raw.Label]int32{}, products: map[string]int32{}}
}

// chosen returns the first of the settings that says more than `auto`.
func chosen[T ~string](values ...T) T {
	for _, value := range values {
		if value != "" && value != settings.Auto {
			return value
		}
	}
	return ""
}

// begin claims the sheet for a format.
func (r *reading) begin(p publisher) {
	override, plain := r.options.Override, r.options.Plain
	r.batch.Format, r.batch.Credit, r.batch.Unit = p.format, p.credit, chosen(override.Unit, p.unit)
	r.batch.Scheme = chosen(countries.Scheme(override.Codes), p.scheme)
	r.divisor = perMillion[r.batch.Unit]
	if unit := chosen(plain.Unit); unit != "" && unit != r.batch.Unit && chosen(override.Unit) == "" {
		r.batch.UnitNote = fmt.Sprintf("read as %s, the publisher's unit; stages.ingest.unit is for plain tables. To overrule it, use stages.ingest.files.", p.unit)
	}
	if r.numbers.decimal == 0 {
		r.numbers = numberReader{delimiter: r.Delimiter, decimal: map[string]byte{"point": '.', "comma": ','}[chosen(override.Decimal, plain.Decimal)]}
		if p.credit != "" && (r.Delimiter == ',' || r.Delimiter == ' ') && chosen(override.Decimal) == "" {
			r.numbers.decimal = '.' // as published
		}
	}
}

func (r *reading) label(label raw.Label) (int32, error) {
	if i, seen := r.labels[label]; seen {
		return i, nil
	}
	clean := raw.Label{Text: tidy(cmp.Or(label.Text, label.Name)), Name: tidy(label.Name)}
	switch {
	case clean.Text == "":
		return 0, errors.New("a country is missing; fill it in or remove the row")
	case len(clean.Text) > longestLabel || len(clean.Name) > longestLabel:
		return 0, fmt.Errorf("%.40q… is too long for a country; check the columns and the quotes", clean.Text)
	case len(r.labels) > 4*r.options.Limits.Economies+1000: // room for groups and for several spellings
		return 0, fmt.Errorf("there are more than %d economies; check that the right columns are read, or raise stages.ingest.limits.economies", r.options.Limits.Economies)
	}
	i := int32(len(r.batch.Labels))
	r.labels[raw.Label{Text: strings.Clone(label.Text), Name: strings.Clone(label.Name)}], r.batch.Labels = i, append(r.batch.Labels, clean)
	return i, nil
}

// tidy also makes a copy, so that a label does not keep its whole line or sheet in memory.
func tidy(label string) string {
	return strings.Clone(strings.Join(strings.Fields(strings.ToValidUTF8(tabular.Trim(label), "?")), " "))
}

// series is who reports what about whom. It numbers its labels only once it has a value,
// so that headings and empty rows name no economy.
type series struct {
	reporter, partner raw.Label
	side              raw.Side
	product           int32
	scale             float64 // overrides the sheet's divisor, if positive

	numbered              bool
	reporterAt, partnerAt int32
}

// add records a cell, and reports whether it had a value.
func (r *reading) add(s *series, line, year int, cell string) (bool, error) {
	value, err := r.numbers.parse(cell, line)
	if err != nil || math.IsNaN(value) {
		return false, err
	}
	if year == subAnnual {
		r.batch.SubAnnual++
		return true, nil
	}
	return true, r.addValue(s, line, year, value)
}

func (r *reading) addValue(s *series, line, year int, value float64) (err error) {
	if !s.numbered {
		if s.reporterAt, err = r.label(s.reporter); err != nil {
			return err
		}
		if s.partnerAt, err = r.label(s.partner); err != nil {
			return err
		}
		s.numbered = true
	}
	inMillions := value / cmp.Or(s.scale, r.divisor)
	if size := math.Abs(inMillions); size > largestValue || size < smallestValue && value != 0 {
		return fmt.Errorf("%g cannot be an amount of trade; correct it", value)
	}
	r.batch.Observations = append(r.batch.Observations, raw.Observation{
		Value: inMillions, Reporter: s.reporterAt, Partner: s.partnerAt, Product: s.product, Line: int32(line), Year: int16(year), Side: s.side,
	})
	return nil
}

// addRow records the one value of a row of a long table.
func (r *reading) addRow(s series, line int, period, cell string) error {
	year, ok := parsePeriod(period)
	if !ok && strings.HasSuffix(keyOf(period), "total") { // a spreadsheet's last row
		r.batch.Breakdowns++
		return nil
	} else if !ok {
		return notAYear(period)
	}
	had, err := r.add(&s, line, year, cell)
	if !had {
		r.batch.Blank++
	}
	return err
}

// addColumns records a row of a table with a column for each period.
func (r *reading) addColumns(s series, row tabular.Row, periods []periodColumn) error {
	for _, p := range periods {
		if cell := row.At(p.column); cell != "" {
			if _, err := r.add(&s, row.Line, p.year, cell); err != nil {
				return err
			}
		}
	}
	return nil
}

var otherFlows = regexp.MustCompile(`^([34]|r[xm]|dx|fm|[mx][io]p)$|^re(ex|im)p|balance|tbgusd|^domestic|^foreign|processing`)

// otherFlow passes over a row that is neither exports nor imports. An unknown word could be either, so it is refused.
func (r *reading) otherFlow(word string) error {
	if !otherFlows.MatchString(keyOf(countries.CanonicalCode(word))) {
		return fmt.Errorf("%.60q is not a known direction or indicator; write exports or imports, or remove the row", word)
	}
	r.batch.Breakdowns++
	return nil
}

func isTotal(product string) bool {
	return slices.Contains([]string{"", "total", "all", "999999"}, keyOf(product))
}

// product says whether a row's product is asked for, and numbers it. With no products configured,
// a publisher's breakdowns are passed over, since a download rarely holds them all.
func (r *reading) product(code string, sumUnasked bool) (index int32, wanted bool) {
	r.byProduct = true
	if isTotal(code) {
		code = "TOTAL"
	} else if len(code)%2 == 1 && countries.IsNumeric(code) && !sumUnasked {
		code = "0" + code // spreadsheets drop the leading zero
	}
	switch asked := r.options.Products; {
	case len(asked) == 0 && code == "TOTAL":
		return 0, true
	case len(asked) == 0 && !sumUnasked, len(asked) > 0 && !hasAnyPrefix(code, asked):
		if r.batch.Breakdowns++; len(r.unwanted) < 4 && !slices.Contains(r.unwanted, code) {
			r.unwanted = append(r.unwanted, strings.Clone(code))
		}
		return 0, false
	}
	if r.products[code] == 0 {
		r.batch.Products = append(r.batch.Products, strings.Clone(code))
		r.products[strings.Clone(code)] = int32(len(r.batch.Products))
	}
	return r.products[code], true
}

func hasAnyPrefix(code string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(code, prefix) })
}

// finish refuses a sheet whose figures would be taken for something that they are not.
func (r *reading) finish() error {
	empty := len(r.batch.Observations) == 0 && r.batch.SubAnnual == 0
	switch asked := r.options.Products; {
	case empty && len(r.unwanted) > 0 && len(asked) == 0:
		return fmt.Errorf("it has no totals, only products such as %s; to study those, list them in stages.ingest.products", phrase.List(r.unwanted, 4))
	case empty && len(r.unwanted) > 0:
		return fmt.Errorf("it has none of stages.ingest.products (%s), only others such as %s; change the setting or remove the file", strings.Join(asked, ", "), phrase.List(r.unwanted, 4))
	case !empty && len(asked) > 0 && !r.byProduct:
		return errors.New("it holds trade in all goods, but stages.ingest.products asks for some; remove the file or the setting")
	case empty && r.Name == "" && r.batch.Breakdowns > 0:
		return errors.New("it has no exports or imports, only balances, re-exports or breakdowns; download exports")
	case empty && r.Name == "":
		return errors.New("it has a header but no values; download it again or remove it")
	}
	note, err := r.numbers.verdict()
	if note != "" {
		r.notes = append(r.notes, note)
	}
	return err
}
