package chart

import (
	"slices"
	"strings"
	"testing"
)

func TestTheLegendListsTheKeyAndEachNamedMarkOnce(t *testing.T) {
	data := []Datum{{X: 1, Y: 1}}
	ch := Chart{
		Key: []Mark{{Name: "key"}},
		Panels: []Panel{
			{Marks: []Mark{{Name: "shared", Data: data}, {Data: data}, {Name: "without data"}}},
			{Marks: []Mark{{Name: "own", Data: data}, {Name: "shared", Data: data}}},
		},
	}
	var names []string
	for _, entry := range ch.legendEntries() {
		names = append(names, entry.Name)
	}
	if want := []string{"key", "shared", "own"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestTheLegendBreaksIntoLinesThatFit(t *testing.T) {
	// With its swatch and gap an entry takes 132 points, so three fit.
	entries := slices.Repeat([]Mark{{Name: strings.Repeat("0", 20), Color: Blue}}, 7)
	var counts []int
	for _, line := range legendStrips(entries, sketchWidth) {
		drawn := record(line.draw)
		counts = append(counts, len(drawn.texts))
		for i, name := range drawn.texts {
			collides := i > 0 && name.start.X < drawn.texts[i-1].endX()+swatchWidth
			if collides || name.endX() > sketchWidth {
				t.Errorf("entry %d runs from %v to %v", i, name.start.X, name.endX())
			}
		}
	}
	if want := []int{3, 3, 1}; !slices.Equal(counts, want) {
		t.Errorf("the lines have %v entries, want %v", counts, want)
	}
	if lines := legendStrips(entries, 1); len(lines) != len(entries) {
		t.Errorf("without room there are %d lines, want one for each entry", len(lines))
	}
}

func TestSwatchesShowTheirMarks(t *testing.T) {
	drawn := record(legendStrips([]Mark{
		{Name: "a", Kind: Dashes, Color: Green, Size: 0.1},
		{Name: "b", Kind: Dots, Color: Blue, Size: 0.1},
		{Name: "c", Kind: Boxes, Color: Sky},
	}, sketchWidth)[0].draw)

	line := inked(t, drawn.strokes, Green, 1)[0]
	sameLength(t, "a thin line's swatch", line.width, thinnestSwatch)
	sameLength(t, "a small dot's swatch", inked(t, drawn.fills, Blue, 1)[0].radius, smallestSwatch)
	if box := inked(t, drawn.fills, Sky, 1)[0]; !line.dashed || len(box.points) != 4 {
		t.Errorf("want dashes and a box, got %v and %v", line, box)
	}
}
