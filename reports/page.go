package reports

import (
	"fmt"
)

// page is plain data. Only assets/templates turn it into HTML, and they escape every text. They read the
// exported fields and methods of page and of its parts, by their names.
type page struct {
	Title     string   // as configured
	Subtitle  string   // the extent of the data
	Credit    string   // a sentence that names the data's publishers
	Synthetic bool     // the data is invented, which the page and every figure then say
	Overview  overview // the first screen
	Cards     []card   // below it
	Views     []*view  // the others
	Site      site     // goes to the script as JSON

	Trade *packedTrade // likewise, but is read only when a view needs it
}

// sections lists those of all views, in the order of the page.
func (p *page) sections() []*section {
	var sections []*section
	for _, v := range p.Views {
		sections = append(sections, v.Sections...)
	}
	return sections
}

// figures lists the figures in the order of the page.
func (p *page) figures() []*figure {
	figures := p.Overview.figures()
	for _, s := range p.sections() {
		for _, b := range s.Blocks {
			if b.Figure != nil {
				figures = append(figures, b.Figure)
			}
		}
	}
	return figures
}

// card is one answer of the overview.
type card struct {
	Title    string   // the question or the topic
	Class    string   // its classes in the style sheet, separated by spaces
	Lines    []string // a card without any is left out
	Link     string   // the ID of the section or table that says more, or empty
	LinkText string   // the words of that link
}

// add leaves out an empty line.
func (c *card) add(line string) {
	if line != "" {
		c.Lines = append(c.Lines, line)
	}
}

// section is a chapter of the page. Its methods add blocks to its end.
type section struct {
	ID     string  // what links point to
	Title  string  // its heading
	Short  string  // its name in the contents of its view; empty for the title
	Blocks []block // a section without any is left out
}

// block is one part of a section. It has one field set.
type block struct {
	Heading string   // of a subsection
	Text    string   // a paragraph
	Caution string   // a paragraph that stands out
	List    []string // items with bullets
	Figure  *figure  // a chart with its caption
	Table   *listing // a table with its caption
	Terms   []term   // the glossary
	Widget  *widget  // something that only the script can show
}

// widget is a box that the script fills when its view is first opened.
type widget struct {
	Name string // of the function that fills it, among the script's widgets
	Data any    // goes to that function as JSON
}

// Anchor is the section's ID in the page. Its view has the first right to a name that they share.
func (s *section) Anchor(v *view) string {
	if s.ID == v.ID {
		return s.ID + "-section"
	}
	return s.ID
}

func (s *section) empty() bool { return len(s.Blocks) == 0 }

func (s *section) heading(text string) {
	s.Blocks = append(s.Blocks, block{Heading: text})
}

func (s *section) text(paragraph string) {
	s.Blocks = append(s.Blocks, block{Text: paragraph})
}

func (s *section) textf(format string, args ...any) {
	s.text(fmt.Sprintf(format, args...))
}

func (s *section) caution(paragraphs ...string) {
	for _, paragraph := range paragraphs {
		s.Blocks = append(s.Blocks, block{Caution: paragraph})
	}
}

// list leaves out a list without items.
func (s *section) list(items []string) {
	if len(items) > 0 {
		s.Blocks = append(s.Blocks, block{List: items})
	}
}

// figure leaves out a figure that is nil or has no data.
func (s *section) figure(f *figure) {
	if f != nil && len(f.data.rows) > 0 {
		s.Blocks = append(s.Blocks, block{Figure: f})
	}
}

func (s *section) widget(name string, data any) {
	s.Blocks = append(s.Blocks, block{Widget: &widget{Name: name, Data: data}})
}

// table leaves out a table without rows.
func (s *section) table(l *listing) {
	if len(l.Rows) > 0 {
		s.Blocks = append(s.Blocks, block{Table: l})
	}
}
