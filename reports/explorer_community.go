package reports

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/phrase"
)

// fellowsNamed is how many other members of a community a sentence names. It is a choice of layout.
const fellowsNamed = 3

// communityLine is empty if the year's network was not divided, or if the economy is alone or with all the others.
func (r *report) communityLine(node, year int) string {
	members := r.communityMembers[year]
	own := slices.IndexFunc(members, func(m communityMember) bool { return m.node == node })
	if own < 0 {
		return ""
	}
	fellows := where(members, func(m communityMember) bool { return m.label == members[own].label && m.node != node })
	if len(fellows) == 0 || len(fellows)+1 == len(members) {
		return ""
	}

	flows := slices.Concat(r.outward.flows(year, node), r.inward.flows(year, node))
	isFellow := map[int]bool{}
	for _, fellow := range fellows {
		isFellow[fellow.node] = true
	}
	within := panel.Total(where(flows, func(f panel.Flow) bool { return isFellow[int(f.Importer)] }))
	return fmt.Sprintf("In %d, %s of its trade was within its trading community, which it shared with %s.",
		year, phrase.Percent(within/panel.Total(flows)), r.fellowsInWords(fellows))
}

func (r *report) fellowsInWords(fellows []communityMember) string {
	var names []string
	largestFirst := descending(fellows, func(m communityMember) float64 { return m.trade })
	for _, fellow := range first(largestFirst, fellowsNamed) {
		names = append(names, r.named(r.panel.Codes[fellow.node]))
	}
	if rest := len(fellows) - len(names); rest > 0 {
		names = append(names, phrase.Count(rest, "smaller trader"))
	}
	return phrase.List(names, len(names))
}
