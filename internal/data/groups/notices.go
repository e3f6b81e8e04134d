package groups

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// mostNamed is how many economies a notice names, so that it stays a line or two.
const mostNamed = 5

func (r *resolver) noticef(format string, args ...any) {
	r.notices = append(r.notices, fmt.Sprintf(format, args...))
}

// noteOutsiders names the economies that a reader would seek in vain in group_flows.
func (r *resolver) noteOutsiders(members []results.Group) {
	isMember := map[string]bool{}
	for _, member := range members {
		isMember[member.Country] = true
	}
	var outsiders []string
	for _, economy := range r.economies {
		if economy.Region == "" && !isMember[economy.Code] {
			outsiders = append(outsiders, economy.Code)
		}
	}
	isCountry := func(e results.Country) bool { return e.Region != "" }
	if len(outsiders) > 0 && slices.ContainsFunc(r.economies, isCountry) {
		r.noticef("No group has %s, since the built-in ones take only known countries. "+
			"To add a member to one, redefine it in the setting groups.", phrase.List(outsiders, mostNamed))
	}
	if _, isTaken := r.nodeOf[results.World]; isTaken {
		r.noticef("In the table group_flows, World is the sum of all economies, so the economy World has no rows. " +
			"If it is a total, put it in stages.ingest.exclude. " +
			"If not, give it another code, in stages.ingest.rename or in the merge that makes it.")
	}
}

// noteGroup says where one of the user's groups may not be what they expect.
func (r *resolver) noteGroup(definition Definition, nodes []int) {
	if len(nodes) == 0 {
		r.noticef("In the setting groups, no member of %q has trade in the data, so the group is left out. "+
			"Name other members, or remove it.", definition.Name)
		return
	}
	if b := builtInCalled(definition.Name); b != nil {
		r.noticef("In the setting groups, %q replaces the built-in group %s. To have both, give yours another name.",
			definition.Name, b.name)
	}
	if absent := r.absentMembers(definition); len(absent) > 0 {
		r.noticef("In the setting groups, %q is summed without %s, for which the data has no trade. "+
			"Add the data, or shorten the list.", definition.Name, phrase.List(absent, mostNamed))
	}
	for node, union := range r.economies {
		if r.hasAllParts(nodes, node) && !slices.Contains(nodes, node) {
			r.noticef("In the setting groups, %q has the parts of %s, whose joint trade the data has under %[3]s. "+
				"Add %[3]s to its countries to count that too.", definition.Name, union.Name, union.Code)
		}
	}
}

// absentMembers lists the known economies and built-in groups that a definition names and the data lacks.
func (r *resolver) absentMembers(definition Definition) []string {
	var absent []string
	for _, text := range definition.Members {
		_, isEconomy := r.findEconomy(text)
		b := builtInCalled(text)
		isGroup := r.ownCalled(text) >= 0 || b != nil && len(b.nodesIn(r.Directory)) > 0
		if !isEconomy && !isGroup && !slices.Contains(absent, text) {
			absent = append(absent, text)
		}
	}
	return absent
}

// hasAllParts reports whether the nodes make up a union. An economy that only lost a part, as Ethiopia did, is none.
func (r *resolver) hasAllParts(nodes []int, union int) bool {
	parts := r.partsOf(union)
	isMain := func(part countries.Membership) bool { return part.Main }
	isLacking := func(part countries.Membership) bool {
		node, isInData := r.countryNode(part.Member.Code)
		return !isInData || !slices.Contains(nodes, node)
	}
	return slices.ContainsFunc(parts, isMain) && !slices.ContainsFunc(parts, isLacking)
}
