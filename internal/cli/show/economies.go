package show

import (
	"context"
	"math"
	"path/filepath"
	"strings"
	"sync"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
)

// economyNames gives the run's name for each of its codes. It reads them when it is first called.
type economyNames func() map[string]string

// namesBeside reads the table of countries that lies beside another. Without it, the built-in names still serve.
func namesBeside(ctx context.Context, beside *frame) economyNames {
	return sync.OnceValue(func() map[string]string {
		t, err := fileTable(filepath.Join(beside.folder, results.Country{}.TableName()+extension)).load(ctx)
		if err != nil {
			return nil
		}
		codes, codesErr := t.column("code")
		names, namesErr := t.column("name")
		if codesErr != nil || namesErr != nil || codes.kind != textKind || names.kind != textKind {
			return nil
		}
		byCode := map[string]string{}
		for i, code := range codes.values {
			if name := names.values[i]; !math.IsNaN(code) && !math.IsNaN(name) {
				byCode[codes.labels[int(code)]] = names.labels[int(name)]
			}
		}
		return byCode
	})
}

// meaning returns the places of the labels that a user means by a word. The first of these that fits any label
// decides: the word as written, in another case, as the run's name for a code, and as any name or code of an economy.
func (c *column) meaning(word string, names economyNames) []float64 {
	area := sync.OnceValue(func() *countries.Area { return countries.Named(word) })
	readings := []func(label string) bool{
		func(label string) bool { return label == word },
		func(label string) bool { return strings.EqualFold(label, word) },
		func(label string) bool { return word != "" && strings.EqualFold(names()[label], word) },
		func(label string) bool { return area() != nil && (label == area().Code || label == area().Name) },
	}
	var places []float64
	for _, fits := range readings {
		for place, label := range c.labels {
			if fits(label) {
				places = append(places, float64(place))
			}
		}
		if len(places) > 0 {
			break
		}
	}
	return places
}

// absence says that no row has a word, and what may have been meant.
func (c *column) absence(word string, names economyNames) string {
	said := "no row has " + c.name + " " + quoted(word)
	var known []string
	holdsEconomies := false
	for _, label := range c.labels {
		known = append(known, label)
		if name := names()[label]; name != "" && name != label {
			known = append(known, name)
			holdsEconomies = true
		}
	}
	if area := countries.Named(word); area != nil && holdsEconomies && len(completions(word, known)) == 0 {
		return said + ", which is " + area.Name + " (" + area.Code + ")"
	}
	if len(known) == 0 {
		return said + "; that column is null throughout"
	}
	return said + "; " + suggest(word, known)
}
