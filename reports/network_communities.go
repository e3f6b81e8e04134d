package reports

import (
	"fmt"
	"image/color"
	"maps"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// community is a trading community in one year.
type community struct {
	label   string  // as in the table country_facts; it lasts through the years, and is not for readers
	members []int   // nodes, the one with most trade first
	share   float64 // of the exports and imports of all the year's communities
}

// communityMember is what is kept of a row of country_facts.
type communityMember struct {
	node  int
	label string
	trade float64
}

func (r *report) keepCommunityMember(f *results.CountryFact) {
	node, known := r.nodes[f.Country]
	if f.Community == "" || !known {
		return
	}
	if r.communityMembers == nil {
		r.communityMembers = map[int][]communityMember{}
	}
	member := communityMember{node: node, label: f.Community, trade: f.OutStrength + f.InStrength}
	r.communityMembers[f.Year] = append(r.communityMembers[f.Year], member)
}

// communitiesIn has the largest first. It is empty if the year is not divided.
func (r *report) communitiesIn(year int) []community {
	members := descending(r.communityMembers[year], func(m communityMember) float64 { return m.trade })
	total := 0.0
	for _, m := range members {
		total += m.trade
	}
	var communities []community
	for _, m := range members {
		i := slices.IndexFunc(communities, func(c community) bool { return c.label == m.label })
		if i < 0 {
			i = len(communities)
			communities = append(communities, community{label: m.label})
		}
		communities[i].members = append(communities[i].members, m.node)
		communities[i].share += m.trade / total
	}
	if len(communities) == 1 {
		return nil
	}
	return descending(communities, func(c community) float64 { return c.share })
}

// membersInAName keeps a community's name to a line of a phone's screen.
const membersInAName = 2

func (r *report) communityName(c community, most int) string {
	var names []string
	for _, node := range c.members {
		names = append(names, r.nodeName(node))
	}
	return phrase.List(names, most)
}

// communityTint is the share of a line's colour in that of a community, which must let dark arrows stand out.
const communityTint = 0.5

// communityPalette starts with the colours that differ most when they are pale.
var communityPalette = []color.Color{
	chart.Blue, chart.Orange, chart.Green, chart.Purple, chart.Vermilion, chart.Violet,
}

// communityColours gives a label one colour for all years, which no other has in any of its years. Those with most
// trade choose first, and take the colour that is least used. A label for which none is left gets no entry.
func communityColours(years [][]community) map[string]color.Color {
	weight := map[string]float64{}
	beside := map[string][]community{}
	for _, communities := range years {
		for _, c := range communities {
			weight[c.label] += c.share
			beside[c.label] = append(beside[c.label], communities...)
		}
	}

	colours := map[string]color.Color{}
	uses := map[color.Color]float64{}
	for _, label := range descending(slices.Sorted(maps.Keys(weight)), func(l string) float64 { return weight[l] }) {
		free := where(communityPalette, func(colour color.Color) bool {
			return !slices.ContainsFunc(beside[label], func(c community) bool { return colours[c.label] == colour })
		})
		if len(free) > 0 {
			colours[label] = descending(free, func(colour color.Color) float64 { return -uses[colour] })[0]
			uses[colours[label]]++
		}
	}
	for label, colour := range colours {
		colours[label] = chart.Tint(colour, communityTint)
	}
	return colours
}

// weakModularity is that below which communities are said to mean little: they then hold less than a tenth more of all
// trade than their sizes would give them. It is a round number.
const weakModularity = 0.1

// weakCommunities is empty for a year whose division is clear.
func (r *report) weakCommunities(year int) string {
	if len(r.communitiesIn(year)) == 0 || !(r.fact(year, "modularity") < weakModularity) {
		return ""
	}
	return fmt.Sprintf("In %d the communities are weak: they hold little more trade than their sizes would give them.",
		year)
}

// membersListed is how many of a community's members its row names.
const membersListed = 6

func (r *report) communitiesListing() *listing {
	l := newListing("communities", fmt.Sprintf("The trading communities of %d", r.lastYear),
		"Members, the largest first", "Economies", "Share of exports and imports")
	for _, c := range r.communitiesIn(r.lastYear) {
		l.add(text(r.communityName(c, membersListed)), whole(len(c.members)), percent(c.share))
	}
	return l
}
