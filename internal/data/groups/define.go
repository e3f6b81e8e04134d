package groups

import (
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
)

// Definition is an entry of the setting `groups`.
type Definition struct {
	Name    string   // what tables call the group
	Members []string // economies by code or name, and other groups
}

// Define returns the rows of the table `groups`: the built-in groups, and then the user's. Each notice is one or more
// sentences.
func Define(economies []results.Country, own []Definition) (rows []results.Group, notices []string, err error) {
	r := resolver{Directory: NewDirectory(economies, nil), own: own, resolved: map[int][]int{}}
	for _, b := range builtIns {
		rows = append(rows, r.rowsOf(b.name, r.listed(b))...)
	}
	for k := range own {
		if err := r.checkEntry(k); err != nil {
			return nil, nil, err
		}
	}
	for k, definition := range own {
		nodes, err := r.resolve(k, nil)
		if err != nil {
			return nil, nil, err
		}
		r.noteGroup(definition, nodes)
		rows = append(rows, r.rowsOf(strings.TrimSpace(definition.Name), nodes)...)
	}
	r.noteOutsiders(rows)
	return rows, r.notices, nil
}

// resolver turns definitions into nodes. Its directory has no groups.
type resolver struct {
	*Directory
	own      []Definition
	resolved map[int][]int // the nodes of own[k]
	notices  []string
}

func (r *resolver) rowsOf(name string, nodes []int) []results.Group {
	rows := make([]results.Group, len(nodes))
	for i, node := range nodes {
		rows[i] = results.Group{Name: name, Country: r.economies[node].Code}
	}
	return rows
}

// ownCalled returns the place of the user's first group of that name, or -1.
func (r *resolver) ownCalled(text string) int {
	return slices.IndexFunc(r.own, func(d Definition) bool { return isSame(text, d.Name) })
}

// listed returns the nodes of a built-in group, or none if it is left out.
func (r *resolver) listed(b builtIn) []int {
	nodes := b.nodesIn(r.Directory)
	if !b.isWorthListing(len(nodes)) || r.ownCalled(b.name) >= 0 {
		return nil
	}
	if _, isTaken := r.economyCalled(b.name); isTaken {
		r.noticef("The data has an economy called %[1]s, so the built-in group %[1]s is left out. "+
			"To keep it, list its members under another name in the setting groups.", b.name)
		return nil
	}
	return nodes
}

// checkEntry refuses an empty entry, and a name that would mean two things in a table or a setting.
func (r *resolver) checkEntry(k int) error {
	name := r.own[k].Name
	node, isEconomy := r.findEconomy(name)
	switch {
	case strings.TrimSpace(name) == "":
		return fault.Usagef("groups: entry %d has an empty name; give it one", k+1)
	case len(r.own[k].Members) == 0:
		return fault.Usagef("groups: %q has no countries; list some, or remove the group", name)
	case isSame(name, results.World):
		return fault.Usagef("groups: the name %q stands for all economies; give the group another name", name)
	case r.ownCalled(name) != k:
		return fault.Usagef("groups: two groups are called %q; join them, or give one another name", name)
	case isEconomy:
		return fault.Usagef("groups: the name %q means the economy %s; give the group another name",
			name, r.economies[node].Code)
	}
	return nil
}

// resolve returns the nodes of own[k], ascending. outer are the groups whose members are being resolved.
func (r *resolver) resolve(k int, outer []int) ([]int, error) {
	if nodes, isResolved := r.resolved[k]; isResolved {
		return nodes, nil
	}
	if slices.Contains(outer, k) {
		return nil, fault.Usagef("groups: %q is a member of itself; remove it from the countries of %q",
			r.own[k].Name, r.own[outer[len(outer)-1]].Name)
	}
	var nodes []int
	for _, text := range r.own[k].Members {
		found, err := r.member(text, k, outer)
		if err != nil {
			return nil, err
		}
		nodes = append(nodes, found...)
	}
	slices.Sort(nodes)
	r.resolved[k] = slices.Compact(nodes)
	return r.resolved[k], nil
}

// member returns the nodes that a text among the members of own[k] stands for.
func (r *resolver) member(text string, k int, outer []int) ([]int, error) {
	if node, isEconomy := r.findEconomy(text); isEconomy {
		return []int{node}, nil
	}
	other := r.ownCalled(text)
	b := builtInCalled(text)
	switch {
	case b != nil && (other < 0 || other == k):
		return b.nodesIn(r.Directory), nil
	case other >= 0:
		return r.resolve(other, append(slices.Clone(outer), k))
	case isSame(text, results.World):
		return nil, fault.Usagef("groups: in the countries of %q, %q stands for all economies, "+
			"whose trade is summed anyway; remove it", r.own[k].Name, text)
	case isAbsent(text):
		return nil, nil
	}
	return nil, fault.Usagef("groups: in the countries of %q, %v", r.own[k].Name, r.unknown(text, r.groupNames()))
}

func (r *resolver) groupNames() []string {
	var names []string
	for _, b := range builtIns {
		names = append(names, b.name)
	}
	for _, definition := range r.own {
		names = append(names, definition.Name)
	}
	return names
}
