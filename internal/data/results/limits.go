package results

import (
	"fmt"
	"slices"

	known "tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/phrase"
)

// ObservedCheck names the finding that says whose trade the files show whole, if not everyone's.
const ObservedCheck = "observed"

// reportersNamed is how many economies a sentence names before it counts the rest.
const reportersNamed = 3

// LimitsOf says whose trade a panel has whole, and what it therefore cannot show. It is empty if the panel sees the
// whole network in every year. There is a country for each node.
func LimitsOf(p *panel.Panel, countries []Country) string {
	years := slices.DeleteFunc(slices.Clone(p.Years), p.SeesAll)
	if len(years) == 0 {
		return ""
	}
	name := func(nodes []int) string {
		names := make([]string, len(nodes))
		for i, node := range nodes {
			names[i] = known.WithArticle(countries[node].Name)
		}
		return phrase.List(names, reportersNamed)
	}
	exporters, importers := p.WhollySeen(years...)

	var whole string
	whose := "the other economies'"
	switch {
	case len(exporters) == 0 && len(importers) == 0:
		whole = "no economy's whole exports or imports"
		whose = "anyone's"
	case len(importers) == 0:
		whole = fmt.Sprintf("the whole exports of only %s, and no economy's whole imports", name(exporters))
	case len(exporters) == 0:
		whole = fmt.Sprintf("the whole imports of only %s, and no economy's whole exports", name(importers))
	case slices.Equal(slices.Sorted(slices.Values(exporters)), slices.Sorted(slices.Values(importers))):
		whole = "the whole exports and imports of only " + name(exporters)
	default:
		whole = fmt.Sprintf("the whole exports of only %s, and the whole imports of only %s",
			name(exporters), name(importers))
	}
	cannot := "cannot show " + whose + " shares, world trade or the shape of the network."
	if len(years) < len(p.Years) {
		return fmt.Sprintf("In %s, the data has %s. There it %s", phrase.Years(years), whole, cannot)
	}
	return fmt.Sprintf("The data has %s. It %s", whole, cannot)
}

// WithoutStrays returns the panel with the stray years among the rows set aside.
func WithoutStrays(p *panel.Panel, years []Year) *panel.Panel {
	var strays []int
	for _, year := range years {
		if year.Stray {
			strays = append(strays, year.Year)
		}
	}
	return p.SetAside(strays)
}
