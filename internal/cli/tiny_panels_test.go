package cli

import (
	"flag"
	"fmt"
	"math"
	"strings"
	"testing"

	"tradeurn/internal/stat/sampling"
)

var tinyPanels = flag.Int("tiny-panels", 16, "how many random panels TestTinyPanels runs")

// Random tiny panels go through every stage. None may fail, and the page may say only what the tables hold.
func TestTinyPanels(t *testing.T) {
	met := &patternsMet{counts: map[string]int{}}
	t.Cleanup(func() { met.checkAll(t) }) // after the parallel subtests
	for seed := range *tinyPanels {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			shape := drawShape(seed)
			t.Logf("%+v", shape)
			p := newProject(t, shape.csv())
			terminal := p.run("--workers", "1")
			published := p.published(terminal.stdout+terminal.stderr, met)
			published.checkForm()
			published.checkSentences()
		})
	}
}

// panelShape describes an invented panel.
type panelShape struct {
	seed      int
	economies int
	years     int
	step      int     // from one year to the next
	density   float64 // the chance of a flow, in a year or for good
	noise     float64 // of a flow's logarithm from year to year; at 0, links do not change either
	scale     float64
	oddity    string
}

// oddities come in turn, so that few panels have them all.
var oddities = []string{"none", "one reporter", "constant", "ones", "one exporter", "imports", "one year", "growth"}

func drawShape(seed int) panelShape {
	stream := sampling.NewStream(uint64(seed), "shape")
	pick := func(values ...float64) float64 { return values[stream.IntN(len(values))] }
	shape := panelShape{
		seed:      seed,
		economies: 2 + stream.IntN(len(economies)-1),
		years:     2 + stream.IntN(11),
		step:      int(pick(1, 1, 1, 4)),
		density:   pick(0.15, 0.5, 0.9, 1),
		noise:     pick(0.001, 0.3, 3),
		scale:     pick(1e-3, 1, 1e3),
		oddity:    oddities[seed%len(oddities)],
	}
	switch shape.oddity {
	case "constant", "growth":
		shape.noise = 0
	case "one year":
		shape.years = 1
	}
	return shape
}

func (s panelShape) csv() string {
	var rows strings.Builder
	header := "year,exporter,importer,value"
	if s.oddity == "imports" {
		header = "year,partner,reporter,imports"
	}
	fmt.Fprintln(&rows, header)
	for k := range s.years {
		for i := range s.economies {
			for j := range s.economies {
				if value := s.flow(k, i, j); value > 0 {
					fmt.Fprintf(&rows, "%d,%s,%s,%g\n", 1970+k*s.step, economies[i], economies[j], value)
				}
			}
		}
	}
	return rows.String()
}

// flow returns 0 for none. The second economy always sells to the first, so that no year is empty.
func (s panelShape) flow(k, i, j int) float64 {
	lasting := sampling.NewStream(uint64(s.seed), i, j)
	passing := sampling.NewStream(uint64(s.seed), k, i, j)
	link := passing
	if s.noise == 0 {
		link = lasting
	}
	isOpen := link.Uniform() < s.density || i == 1 && j == 0
	isUnseen := s.oddity == "one reporter" && i != 0 && j != 0 ||
		s.oddity == "one exporter" && i != 1 || s.oddity == "imports" && j != 0

	switch {
	case i == j || !isOpen || isUnseen:
		return 0
	case s.oddity == "ones":
		return 1
	}
	value := s.scale * math.Exp(2*lasting.Normal()+s.noise*passing.Normal())
	if s.oddity == "growth" { // the shares stay, but for rounding
		value *= math.Pow(1.07, float64(k))
	}
	return value
}
