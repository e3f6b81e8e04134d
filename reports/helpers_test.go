package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg/draw"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/spreadsheet"
	"tradeurn/internal/testkit"
	"tradeurn/reports/internal/chart"
)

var nan = math.NaN()

// fixture is a run's result tables. Every value in these tests is invented. Within a row the values differ, and rows
// are in no order that the page wants, so that a wrong field or a wrong row shows in the text.
type fixture struct {
	about     About
	synthetic bool
	panel     *panel.Panel
	countries []results.Country
	years     []results.Year
	others    map[string]table.Table
}

// flow is a flow of a fixture, in millions of dollars.
type flow struct {
	year  int
	route string // the exporter's code, a space, and the importer's
	value float64
}

// newFixture has only the tables countries, flows and years. In 2004, the last complete year, Denmark is the largest
// exporter and Finland has the largest single share. Estonia has stopped exporting, and Iceland only imports.
func newFixture() *fixture {
	f := fixtureOf(
		[]results.Country{
			{Code: "CHE", Name: "Switzerland", SourceCode: "146", Region: "Europe"},
			{Code: "DNK", Name: "Denmark", SourceCode: "DNK", Region: "Europe"},
			{Code: "EST", Name: "Estonia", SourceCode: "Estonia", Region: "Europe"},
			{Code: "FIN", Name: "Finland", SourceCode: "FIN", Region: "Europe"},
			{Code: "ISL", Name: "Iceland", SourceCode: "ISL", Region: "Europe"},
		},
		[]flow{
			{2001, "CHE DNK", 100}, {2001, "DNK FIN", 50}, {2001, "EST CHE", 10},
			{2002, "CHE DNK", 120}, {2002, "DNK FIN", 60}, {2002, "EST DNK", 10}, {2002, "EST FIN", 30},
			{2003, "CHE DNK", 150}, {2003, "CHE FIN", 50}, {2003, "DNK CHE", 100}, {2003, "DNK FIN", 200},
			{2003, "FIN DNK", 20},
			{2004, "CHE DNK", 180}, {2004, "CHE FIN", 20}, {2004, "DNK CHE", 500}, {2004, "DNK FIN", 1200},
			{2004, "DNK ISL", 300}, {2004, "FIN DNK", 50},
			{2005, "CHE DNK", 9000},
		},
	)
	f.years[4].Complete = false
	return f
}

// fixtureOf takes countries in order of code, and flows by year, exporter and importer. Every year is complete.
func fixtureOf(countries []results.Country, flows []flow) *fixture {
	p := &panel.Panel{}
	for _, country := range countries {
		p.Codes = append(p.Codes, country.Code)
	}
	for _, row := range flows {
		if !slices.Contains(p.Years, row.year) {
			p.Years = append(p.Years, row.year)
			p.Flows = append(p.Flows, nil)
		}
		exporter, importer, _ := strings.Cut(row.route, " ")
		last := len(p.Flows) - 1
		p.Flows[last] = append(p.Flows[last], panel.Flow{
			Exporter: int32(slices.Index(p.Codes, exporter)),
			Importer: int32(slices.Index(p.Codes, importer)),
			Value:    row.value,
		})
	}

	f := &fixture{panel: p, countries: countries, others: map[string]table.Table{}}
	for i, year := range p.Years {
		f.years = append(f.years, results.Year{
			Year:      year,
			Economies: len(p.Nodes(year)),
			Links:     len(p.Flows[i]),
			Total:     panel.Total(p.Flows[i]),
			Complete:  true,
		})
	}
	return f
}

// wideFixture has one year, 2004, in which each of n economies N00, N01, … exports to every other.
// The higher the numbers of both ends, the larger the flow.
func wideFixture(n int) *fixture {
	var countries []results.Country
	var flows []flow
	for i := range n {
		countries = append(countries, results.Country{Code: wideCode(i), Name: wideCode(i)})
		for j := range n {
			if j != i {
				flows = append(flows, flow{2004, wideCode(i) + " " + wideCode(j), float64(100*i + j)})
			}
		}
	}
	return fixtureOf(countries, flows)
}

func wideCode(i int) string { return fmt.Sprintf("N%02d", i) }

// fullFixture has the tables of every stage.
func fullFixture() *fixture {
	return newFixture().
		withSources().withWarnings().withFacts().withEstimates().withForecasts().withScenarios().
		withRecord().withSurprises().withModels().withChanges()
}

// set gives the fixture a table, in place of any of that name.
func set[T table.Row](f *fixture, rows ...T) {
	t := table.From(rows)
	f.others[t.Name] = t
}

// edit changes the rows of one of the fixture's tables.
func edit[T table.Row](t *testing.T, f *fixture, change func(rows []T)) {
	t.Helper()
	rows, err := table.Load[T](f.source())
	testkit.OK(t, err)
	change(rows)
	set(f, rows...)
}

func (f *fixture) source() table.Source {
	years := table.From(f.years)
	if f.synthetic {
		years = years.Marked(results.SyntheticMark)
	}
	tables := []table.Table{table.From(f.countries), results.FlowTable(f.panel), years}
	for _, t := range f.others {
		tables = append(tables, t)
	}
	return table.Of(tables...)
}

// shown is a page before its figures are drawn, for a test to look things up in.
type shown struct {
	*page
	t *testing.T
}

func (f *fixture) show(t *testing.T) shown {
	t.Helper()
	r, err := load(f.source(), f.about)
	testkit.OK(t, err)
	return shown{page: r.page(), t: t}
}

// find returns the item of a name, and stops the test if there is none.
func find[T any](t *testing.T, items []T, name string, nameOf func(T) string) T {
	t.Helper()
	names := collect(items, nameOf)
	i := slices.Index(names, name)
	if i < 0 {
		t.Fatalf("%q is not among %q", name, names)
	}
	return items[i]
}

func collect[T any](items []T, nameOf func(T) string) []string {
	var names []string
	for _, item := range items {
		names = append(names, nameOf(item))
	}
	return names
}

// card finds a card by the first of its classes.
func (s shown) card(class string) card {
	s.t.Helper()
	return find(s.t, s.Cards, class, func(c card) string { return strings.Fields(c.Class)[0] })
}

func (s shown) section(id string) *section {
	s.t.Helper()
	return find(s.t, s.sections(), id, func(s *section) string { return s.ID })
}

func (s shown) figure(name string) *figure {
	s.t.Helper()
	return find(s.t, s.figures(), name, func(f *figure) string { return f.Name })
}

func (s shown) listing(id string) *listing {
	s.t.Helper()
	var listings []*listing
	for _, section := range s.sections() {
		for _, b := range section.Blocks {
			if b.Table != nil {
				listings = append(listings, b.Table)
			}
		}
	}
	return find(s.t, listings, id, func(l *listing) string { return l.ID })
}

// text has a line for each of a section's headings, paragraphs and items, and names its figures and tables.
func (s shown) text(sectionID string) string {
	s.t.Helper()
	var lines []string
	for _, b := range s.section(sectionID).Blocks {
		switch {
		case b.Caution != "":
			lines = append(lines, "Caution: "+b.Caution)
		case b.Figure != nil:
			lines = append(lines, "Figure: "+b.Figure.Name)
		case b.Table != nil:
			lines = append(lines, "Table: "+b.Table.ID)
		default:
			lines = append(lines, b.Heading+b.Text+strings.Join(b.List, "\n"))
		}
	}
	return "\n" + strings.Join(lines, "\n") + "\n"
}

// rows has a table's headings and then its rows, with bars between the cells.
func (s shown) rows(listingID string) []string {
	s.t.Helper()
	l := s.listing(listingID)
	lines := []string{strings.Join(l.Columns, " | ")}
	for _, row := range l.Rows {
		lines = append(lines, strings.Join(collect(row, func(c cell) string { return c.Text }), " | "))
	}
	return lines
}

// data has the lines of a figure's CSV file.
func (s shown) data(figureName string) []string {
	s.t.Helper()
	file, err := s.figure(figureName).data.csv(false)
	testkit.OK(s.t, err)
	return strings.Split(strings.Trim(string(file), spreadsheet.ByteOrderMark+"\n"), "\n")
}

// points writes what a panel's mark of a name draws, to six digits: "x,y", or "x,y to x,y", and then any label.
func (s shown) points(p chart.Panel, markName string) []string {
	s.t.Helper()
	mark := find(s.t, p.Marks, markName, func(m chart.Mark) string { return m.Name })
	return collect(mark.Data, func(d chart.Datum) string {
		point := fmt.Sprintf("%.6g,%.6g", d.X, d.Y)
		if mark.Kind == chart.Spans || mark.Kind == chart.Boxes {
			point += fmt.Sprintf(" to %.6g,%.6g", d.ToX, d.ToY)
		}
		return strings.TrimSpace(point + " " + d.Label)
	})
}

func wantLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func wantText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("\n got: %s\nwant: %s", got, want)
	}
}

func wantCount(t *testing.T, what string, got, want int) {
	t.Helper()
	if got != want {
		t.Errorf("%d %s, want %d", got, what, want)
	}
}

// lacks fails the test if text holds any of the parts.
func lacks(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(text, part) {
			t.Errorf("%q should not be in:\n%.3000s", part, text)
		}
	}
}

// wantDrawing fails the test unless a figure's own drawing looks like another.
func wantDrawing(t *testing.T, f *figure, want func(draw.Canvas)) {
	t.Helper()
	render := func(drawing func(draw.Canvas)) string {
		image, err := chart.Chart{Drawing: drawing, Aspect: f.chart.Aspect}.Render("svg", chart.Frame{})
		testkit.OK(t, err)
		return string(image.Data)
	}
	if render(f.chart.Drawing) != render(want) {
		t.Errorf("the figure %s has another drawing", f.Name)
	}
}
