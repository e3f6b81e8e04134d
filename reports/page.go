package reports

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"html/template"
	"math"
	"strconv"
	"strings"

	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// The page is plain data. Only the template turns it into HTML, and it escapes every text.

type page struct {
	Title, Subtitle, Credit string
	Synthetic               bool
	Cards                   []card
	Sections                []*section
	Explorer                explorer
	Style                   template.CSS
	Script                  template.JS
}

// card is one answer of the first screen.
type card struct {
	Title, Class   string
	Lines          []string
	Link, LinkText string
}

type section struct {
	ID, Title string
	Short     string // for the menu
	Blocks    []block
}

// block has one field set.
type block struct {
	Heading, Text, Caution string
	List                   []string
	Figure                 *figure
	Table                  *listing
	Explorer               bool
}

func (s *section) heading(text string) { s.Blocks = append(s.Blocks, block{Heading: text}) }

func (s *section) textf(format string, args ...any) {
	s.Blocks = append(s.Blocks, block{Text: fmt.Sprintf(format, args...)})
}

func (s *section) caution(text string) { s.Blocks = append(s.Blocks, block{Caution: text}) }

func (s *section) list(items ...string) {
	if len(items) > 0 {
		s.Blocks = append(s.Blocks, block{List: items})
	}
}

// figure leaves out one without data.
func (s *section) figure(f *figure) {
	if f != nil && len(f.data.rows) > 0 {
		s.Blocks = append(s.Blocks, block{Figure: f})
	}
}

// table leaves out one without rows.
func (s *section) table(l *listing) {
	if len(l.Rows) > 0 {
		s.Blocks = append(s.Blocks, block{Table: l})
	}
}

func (p *page) figures() (figures []*figure) {
	for _, s := range p.Sections {
		for _, b := range s.Blocks {
			if b.Figure != nil {
				figures = append(figures, b.Figure)
			}
		}
	}
	return figures
}

type figure struct {
	Name, Title, Caption, Alt string
	chart                     chart.Chart
	data                      dataset
	Images                    [2]picture // wide and narrow
	CSV                       template.URL
}

type picture struct {
	URL           template.URL
	Width, Height int
}

// Srcset is the address as a srcset attribute takes it, with its comma left alone.
func (p picture) Srcset() template.Srcset { return template.Srcset(p.URL) }

// dataset is a figure's data: strings, ints and floats.
type dataset struct {
	columns string // separated by commas
	rows    [][]any
}

func (d *dataset) add(values ...any) { d.rows = append(d.rows, values) }

func (d *dataset) csv(synthetic bool) ([]byte, error) {
	records := [][]string{strings.Split(d.columns, ",")}
	for _, row := range d.rows {
		var record []string
		for _, value := range row {
			switch value := value.(type) {
			case string:
				record = append(record, asText(value))
			case float64:
				record = append(record, exactly(value))
			default:
				record = append(record, fmt.Sprint(value))
			}
		}
		records = append(records, record)
	}
	for i := 0; synthetic && i < len(records); i++ {
		records[i] = append(records[i], []string{"synthetic", "true"}[min(i, 1)])
	}
	file := bytes.NewBufferString("\uFEFF") // without it, Excel misreads accents
	err := csv.NewWriter(file).WriteAll(records)
	return file.Bytes(), err
}

// asText keeps a spreadsheet from taking a label for a formula, also where it splits the line at semicolons or tabs.
func asText(label string) string {
	var safe strings.Builder
	starts := true
	for _, r := range label {
		if starts && strings.ContainsRune("=+-@＝＋－＠", r) {
			safe.WriteByte('\'')
		}
		safe.WriteRune(r)
		starts = strings.ContainsRune(";\t\r\n", r) || starts && (r == ' ' || r == '"')
	}
	return safe.String()
}

func exactly(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return ""
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// listing is a table of the page.
type listing struct {
	ID, Caption string
	Columns     []string
	Rows        [][]cell
}

// cell is text, or a number with its exact value for sorting.
type cell struct {
	Text, Value string
	Numeric     bool
	Country     string // the code that it links to
}

func newListing(id, caption string, columns ...string) *listing {
	return &listing{ID: id, Caption: caption, Columns: columns}
}

func (l *listing) add(cells ...cell) { l.Rows = append(l.Rows, cells) }

// Long tables scroll, and get a filter.
func (l *listing) Long() bool { return len(l.Rows) > 16 }

// Numeric says whether a column is aligned as numbers.
func (l *listing) Numeric(column int) bool { return l.Rows[0][column].Numeric }

func text(label string) cell { return cell{Text: label} }

func figureCell(x float64, written string) cell {
	return cell{Text: written, Value: exactly(x), Numeric: true}
}

func number(x float64) cell              { return figureCell(x, phrase.Number(x)) }
func fixed(x float64, decimals int) cell { return figureCell(x, phrase.Fixed(x, decimals)) }
func percent(share float64) cell         { return figureCell(share, phrase.Percent(share)) }
func money(millions float64) cell        { return figureCell(millions, phrase.Money(millions)) }
func whole(n int) cell                   { return figureCell(float64(n), phrase.Whole(n)) }
func precise(x float64, digits int) cell { return figureCell(x, phrase.Significant(x, digits)) }

func yearCell(year int) cell {
	if year == 0 {
		return figureCell(math.NaN(), phrase.Undefined)
	}
	return figureCell(float64(year), phrase.Plain(year))
}

// interval sorts by its lower end.
func interval(low, high float64, write func(float64) string) cell {
	if math.IsNaN(low + high) {
		return number(math.NaN())
	}
	return figureCell(low, write(low)+" to "+write(high))
}
