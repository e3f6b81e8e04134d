// Package groups knows sets of economies: the built-in ones and the user's. [Define] says who belongs to each, and a
// [Directory] turns a name into nodes of the panel and sums the groups' trade.
package groups

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/phrase"
)

// Kind tells what a set stands for.
type Kind uint8

// The kinds of set.
const (
	Economy Kind = iota
	Group
	World
)

// Set is one side of a flow: an economy, a group or the world.
type Set struct {
	Kind  Kind   // what it stands for
	Name  string // what tables call it: an economy's code, a group's name or results.World
	Nodes []int  // its members among the panel's nodes, ascending; never empty
}

// Directory holds a panel's economies and groups.
type Directory struct {
	Groups []Set // in the order of the table `groups`, and without the world

	economies []results.Country // by node
	nodeOf    map[string]int    // by code
}

// Load reads the directory from the tables `countries` and `groups`.
func Load(source table.Source) (*Directory, error) {
	economies, err := table.Load[results.Country](source)
	if err != nil {
		return nil, err
	}
	members, err := table.Load[results.Group](source)
	if err != nil {
		return nil, err
	}
	return NewDirectory(economies, members), nil
}

// NewDirectory makes the directory from those tables' rows. Node i is economies[i], as in the panel.
func NewDirectory(economies []results.Country, members []results.Group) *Directory {
	d := &Directory{economies: economies, nodeOf: make(map[string]int, len(economies))}
	for node, economy := range economies {
		d.nodeOf[economy.Code] = node
	}
	placeOf := map[string]int{}
	for _, member := range members {
		node, isKnown := d.nodeOf[member.Country]
		if !isKnown {
			continue
		}
		if _, isMet := placeOf[member.Name]; !isMet {
			placeOf[member.Name] = len(d.Groups)
			d.Groups = append(d.Groups, Set{Kind: Group, Name: member.Name})
		}
		group := &d.Groups[placeOf[member.Name]]
		group.Nodes = append(group.Nodes, node)
	}
	for _, group := range d.Groups {
		slices.Sort(group.Nodes)
	}
	return d
}

// World returns the set of all economies.
func (d *Directory) World() Set {
	nodes := make([]int, len(d.economies))
	for node := range nodes {
		nodes[node] = node
	}
	return Set{Kind: World, Name: results.World, Nodes: nodes}
}

// Economy returns the set of one node.
func (d *Directory) Economy(node int) Set {
	return Set{Kind: Economy, Name: d.economies[node].Code, Nodes: []int{node}}
}

// Find returns what a user's text means: the world, a group, or an economy by code or name, in any case.
// The error quotes the text and gives the remedy. The caller puts the setting's key and a colon before it.
func (d *Directory) Find(text string) (Set, error) {
	if isSame(text, results.World) {
		return d.World(), nil
	}
	if node, isCode := d.nodeOf[text]; isCode {
		return d.Economy(node), nil
	}
	for _, group := range d.Groups {
		if isSame(text, group.Name) {
			return group, nil
		}
	}
	if node, isFound := d.findEconomy(text); isFound {
		return d.Economy(node), nil
	}
	return Set{}, d.notFound(text)
}

// isSame reports whether two names differ at most in case and in the space around them.
func isSame(a, b string) bool { return strings.EqualFold(strings.TrimSpace(a), strings.TrimSpace(b)) }

// findEconomy tries the data's own codes and names before those that the table of countries knows.
func (d *Directory) findEconomy(text string) (node int, isFound bool) {
	if node, isCode := d.nodeOf[text]; isCode {
		return node, true
	}
	if node, isCalled := d.economyCalled(text); isCalled {
		return node, true
	}
	area := countries.Named(strings.TrimSpace(text))
	if area == nil {
		node = slices.IndexFunc(d.economies, func(e results.Country) bool { return hasLabel(e, text) })
		return node, node >= 0
	}
	return d.countryNode(area.Code)
}

// hasLabel reports whether a file calls the economy so.
func hasLabel(economy results.Country, text string) bool {
	labels := strings.Split(economy.SourceCode, "; ")
	return text != "" && slices.ContainsFunc(labels, func(label string) bool { return isSame(text, label) })
}

// economyCalled finds the economy that has the text as its code or name in the data.
func (d *Directory) economyCalled(text string) (node int, isFound bool) {
	node = slices.IndexFunc(d.economies, func(e results.Country) bool { return isSame(text, e.Code) })
	if node < 0 {
		node = slices.IndexFunc(d.economies, func(e results.Country) bool { return isSame(text, e.Name) })
	}
	return node, node >= 0
}

// countryNode finds a country by our code. A label that is taken as given has no region, and is no country however
// it is spelt.
func (d *Directory) countryNode(code string) (node int, isFound bool) {
	node, isFound = d.nodeOf[code]
	return node, isFound && d.economies[node].Region != ""
}

// isAbsent reports whether a text that names nothing in the data is a known economy or a built-in group.
func isAbsent(text string) bool {
	return countries.Named(strings.TrimSpace(text)) != nil || builtInCalled(text) != nil
}

func (d *Directory) notFound(text string) error {
	const remedy = "name another, or remove it"
	if builtInCalled(text) != nil {
		return fmt.Errorf("the data has too few members of %q for a group; %s", text, remedy)
	}
	if isAbsent(text) {
		return fmt.Errorf("%q has no trade in the data; %s", text, remedy)
	}
	names := []string{results.World}
	for _, group := range d.Groups {
		names = append(names, group.Name)
	}
	return d.unknown(text, names)
}

// unknown is the error for a text that may be a misspelt economy, or one of the other names.
func (d *Directory) unknown(text string, names []string) error {
	known := map[string]bool{}
	for _, economy := range d.economies {
		known[economy.Code] = true
		known[cmp.Or(economy.Name, economy.Code)] = true
	}
	for _, name := range names {
		known[name] = true
	}
	return fmt.Errorf("%q is neither an economy nor a group in the data; correct it or remove it (%s)",
		text, phrase.Suggest(text, known))
}
