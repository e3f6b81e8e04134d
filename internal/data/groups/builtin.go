package groups

import (
	"slices"
	"strings"
)

// builtIn is a group that needs no setting. docs/groups.md lists them.
type builtIn struct {
	name    string
	members string // our codes, as of the end of 2025; empty for a region
	within  string // former states and statistical areas that lie wholly within the members
}

var builtIns = []builtIn{
	{name: "Africa"},
	{name: "Americas"},
	{name: "Asia"},
	{name: "Europe"},
	{name: "Oceania"},
	{
		name: "EU27",
		members: "AUT BEL BGR CYP CZE DEU DNK ESP EST FIN FRA GRC HRV HUN IRL ITA LTU LUX LVA MLT NLD POL PRT ROU " +
			"SVK SVN SWE",
		within: "CSK DDR GFR TX126",
	},
	{name: "ASEAN", members: "BRN IDN KHM LAO MMR MYS PHL SGP THA TLS VNM", within: "RVN SBH SWK TX554 VDR"},
	{name: "USMCA", members: "CAN MEX USA"},
	{name: "Mercosur", members: "ARG BOL BRA PRY URY"},
	{name: "GCC", members: "ARE BHR KWT OMN QAT SAU"},
	{name: "G7", members: "CAN DEU FRA GBR ITA JPN USA", within: "DDR GFR RYU XI XU"},
	{name: "BRICS", members: "ARE BRA CHN EGY ETH IDN IND IRN RUS ZAF", within: "SIK"},
}

// builtInCalled returns the built-in group of that name, or nil.
func builtInCalled(text string) *builtIn {
	k := slices.IndexFunc(builtIns, func(b builtIn) bool { return isSame(text, b.name) })
	if k < 0 {
		return nil
	}
	return &builtIns[k]
}

func (b builtIn) isRegion() bool { return b.members == "" }

// nodesIn returns its members in the data, ascending.
func (b builtIn) nodesIn(d *Directory) []int {
	codes := strings.Fields(b.members + " " + b.within)
	var nodes []int
	for node, economy := range d.economies {
		if economy.Region == b.name || economy.Region != "" && slices.Contains(codes, economy.Code) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// isWorthListing reports whether it is a group with so many members in the data. One economy must not pass for a
// bloc. A region needs only one, so that the regions add up to the world.
func (b builtIn) isWorthListing(members int) bool {
	return members > 1 || members == 1 && b.isRegion()
}
