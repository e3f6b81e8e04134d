package reports

import (
	"regexp"
	"strings"

	"tradeurn/internal/data/results"
)

// site is what every part of the script needs to know. It is read at once, so it is small.
type site struct {
	Synthetic bool        `json:"synthetic"`       // the data is invented
	Credit    string      `json:"credit"`          // a sentence that names the data's publishers
	Focus     string      `json:"focus,omitempty"` // the code of the economy that the page opens on
	LastYear  int         `json:"lastYear"`        // the last complete year
	Measure   siteMeasure `json:"measure"`         // how to write an amount
	Sides     []side      `json:"sides"`           // the economies by node, the groups, and last the world
}

// siteMeasure lets the script write amounts as [measure.Measure.Amount] does.
type siteMeasure struct {
	InMillions bool   `json:"inMillions"` // the values are millions of a currency, not units of a quantity
	Before     string `json:"before"`     // what stands before the digits, such as "$"
	After      string `json:"after"`      // and after the number, such as " tonnes"
	Unit       string `json:"unit"`       // that of the values, as the tables name it
}

// side is one end of a flow.
type side struct {
	Code   string `json:"code"`             // as in the result tables
	Name   string `json:"name"`             // for a heading or a list
	Named  string `json:"named,omitempty"`  // for a sentence, if that differs: "the Netherlands"
	Source string `json:"source,omitempty"` // its labels in the input, if others, for the search
	Brief  bool   `json:"brief,omitempty"`  // the view of countries has it

	Kind    string   `json:"kind"`              // one of those below
	Members []string `json:"members,omitempty"` // the codes of a group's economies
}

// The kinds of side.
const (
	economySide = "economy"
	groupSide   = "group"
	worldSide   = "world"
)

func (r *report) site() site {
	return site{
		Synthetic: r.synthetic,
		Credit:    r.credit(),
		Focus:     r.focus(),
		LastYear:  r.lastYear,
		Measure:   r.siteMeasure(),
		Sides:     r.sides(),
	}
}

func (r *report) sides() []side {
	var sides []side
	for node, country := range r.countries {
		entry := r.sideOf(country.Code, economySide)
		entry.Brief = r.explored[node]
		if country.SourceCode != country.Code && country.SourceCode != country.Name {
			entry.Source = country.SourceCode
		}
		sides = append(sides, entry)
	}
	for _, set := range r.directory.Groups {
		entry := r.sideOf(set.Name, groupSide)
		for _, node := range set.Nodes {
			entry.Members = append(entry.Members, r.panel.Codes[node])
		}
		sides = append(sides, entry)
	}
	return append(sides, r.sideOf(results.World, worldSide))
}

func (r *report) sideOf(code, kind string) side {
	entry := side{Code: code, Kind: kind, Name: r.sideName(code)}
	if named := r.namedSide(code); named != entry.Name {
		entry.Named = named
	}
	return entry
}

// groupWithArticle matches the names of groups that take "the": the built-in ones, and users' such as EU28 and G20.
var groupWithArticle = regexp.MustCompile(`^(Americas|GCC|BRICS|USMCA|EU\d*|G\d+)$`)

// namedSide is an economy, a group or the world as a sentence has it: "the Netherlands", "the EU27", "the world".
func (r *report) namedSide(code string) string {
	_, isEconomy := r.nodes[code]
	switch {
	case isEconomy:
		return r.named(code)
	case code == results.World:
		return "the world"
	case groupWithArticle.MatchString(code):
		return "the " + code
	default:
		return code
	}
}

// siteMeasure takes the words from around a sample amount, so that they cannot differ from the page's.
func (r *report) siteMeasure() siteMeasure {
	const sample = 2
	number := r.ifMoney("2.00 million", "2")
	before, after, _ := strings.Cut(r.measure.Amount(sample), number)
	return siteMeasure{InMillions: r.measure.IsMoney(), Before: before, After: after, Unit: r.measure.Unit()}
}
