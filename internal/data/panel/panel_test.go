package panel

import (
	"fmt"
	"slices"
	"testing"
)

func flowOf(exporter, importer int32, value float64) Flow {
	return Flow{Exporter: exporter, Importer: importer, Value: value}
}

// gappedPanel lacks 2002. In 2001, B has no flow and C only imports.
func gappedPanel() *Panel {
	return &Panel{
		Codes: []string{"A", "B", "C", "D"},
		Years: []int{2001, 2003},
		Flows: [][]Flow{
			{flowOf(0, 2, 1), flowOf(0, 3, 3), flowOf(3, 0, 5)},
			{flowOf(1, 0, 7)},
		},
	}
}

func TestAPanelAnswersForEachYear(t *testing.T) {
	p := gappedPanel()
	for name, c := range map[string]struct {
		got  any
		want string
	}{
		"a year that it has":      {p.Has(2003), "true"},
		"a gap":                   {p.Has(2002), "false"},
		"a later year":            {p.Has(2004), "false"},
		"a total":                 {Total(p.In(2001)), "9"},
		"the nodes of a year":     {p.Nodes(2001), "[0 2 3]"},
		"of two years":            {p.Nodes(2003, 2001), "[0 1 2 3]"},
		"of a gap":                {p.Nodes(2002), "[]"},
		"the exporters of a year": {p.Exporters(2001), "[0 3]"},
		"those of a gap":          {p.Exporters(2002), "[]"},
		"the first one's exports": {Total(p.ExportsOf(2001, 0)), "4"},
		"the last one's":          {Total(p.ExportsOf(2001, 3)), "5"},
		"an importer's":           {p.ExportsOf(2001, 2), "[]"},
		"exports in a gap":        {p.ExportsOf(2002, 0), "[]"},
		"a matrix of some nodes":  {p.Matrix(2001, []int{3, 0}).Rows(), "[[0 5] [3 0]]"},
		"the years up to a gap":   {p.UpTo(2002).Years, "[2001]"},
		"up to one of its years":  {p.UpTo(2003).Years, "[2001 2003]"},
		"up to one before them":   {p.UpTo(2000).Years, "[]"},
	} {
		if got := fmt.Sprint(c.got); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestAShortenedPanelCannotOverwriteTheLaterYears(t *testing.T) {
	p := gappedPanel()
	short := p.UpTo(2001)
	short.Years = append(short.Years, 2002)
	short.Flows = append(short.Flows, nil)
	if !p.Has(2003) {
		t.Errorf("the panel became %+v", p)
	}
}

func TestSharesOverwriteTheWholeRow(t *testing.T) {
	shares := []float64{9, 9, 9, 9}
	total := SharesInto(shares, gappedPanel().ExportsOf(2001, 0))
	if total != 4 || !slices.Equal(shares, []float64{0, 0, 0.25, 0.75}) {
		t.Errorf("got %v of %v", shares, total)
	}
}
