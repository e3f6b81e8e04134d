package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
)

// finalPanel is the panel after merges and exclusions, with what is known of its nodes.
type finalPanel struct {
	*panel.Panel
	economies []*economy   // one for each of its codes
	twoSided  [][]twoSided // for each of its years
}

// countryRows returns the rows of the table `countries`.
func (p finalPanel) countryRows() []results.Country {
	rows := make([]results.Country, len(p.economies))
	for i, e := range p.economies {
		rows[i] = e.row()
	}
	return rows
}

// regrouping says what each of the assembly's economies becomes: itself, the one that it is merged into, or nil if
// it is excluded.
type regrouping []*economy

// regroup applies stages.ingest.merge and exclude, and makes a panel of the economies and years that still have a flow.
// The panel takes over the memory of the years' flows.
func (a *assembly) regroup(years []*reconciledYear) (finalPanel, error) {
	becomes := regrouping(slices.Clone(a.economies))
	if err := a.applyMerges(becomes); err != nil {
		return finalPanel{}, err
	}
	a.applyExclusions(becomes)
	for i, target := range becomes { // only here, or excluding a member by its label would find its target
		if member := a.economies[i]; target != nil && target != member {
			target.labels = append(target.labels, member.labels...)
		}
	}

	hasFlow := make([]bool, len(becomes))
	traded := make([][]bool, len(years))
	for i, y := range years {
		traded[i] = tradersIn(y.flows, len(becomes))
		y.flows = becomes.keepFlows(y.flows, hasFlow)
		y.keepTwoSided()
	}
	a.countStakes(years)

	final := finalPanel{Panel: &panel.Panel{}, economies: becomes.remaining(hasFlow)}
	for i, e := range final.economies {
		e.index = int32(i)
		final.Codes = append(final.Codes, e.code)
	}
	for i, y := range years {
		if len(y.flows) > 0 {
			final.SetPartial(y.year, becomes.partialOf(y, traded[i]))
			becomes.renumber(y.flows)
			final.Years = append(final.Years, y.year)
			final.Flows = append(final.Flows, sumByPair(y.flows))
			final.twoSided = append(final.twoSided, becomes.sumTwoSided(y.twoSided))
		}
	}
	return final, nil
}

// applyExclusions takes out the economies that are excluded, and all members of a merged one that is.
func (a *assembly) applyExclusions(becomes regrouping) {
	excluded := map[*economy]bool{}
	for _, text := range a.rules.Exclude {
		found := findAmong(slices.Concat(a.economies, becomes), text)
		if len(found) == 0 {
			a.warnNotInData("exclude", text)
		}
		for _, e := range found {
			excluded[e] = true
		}
	}
	for i, e := range a.economies {
		if excluded[e] || excluded[becomes[i]] {
			becomes[i] = nil
		}
	}
}

// applyMerges points the members of each merge at the economy that they are merged into.
func (a *assembly) applyMerges(becomes regrouping) error {
	targets := map[string]*economy{}    // by code, since several merges may have one target
	mergedInto := map[*economy]string{} // the code of each member's target
	for _, merge := range a.rules.Merge {
		target, members := a.mergeTarget(merge, targets)
		for _, from := range merge.From {
			members = append(members, a.findOrWarn("merge", from)...)
		}

		for _, member := range members {
			if earlier, ok := mergedInto[member]; ok && earlier != target.code {
				return fault.Usagef("stages.ingest.merge puts %s into both %s and %s; "+
					"list every member once, under the economy it ends up in", member.code, earlier, target.code)
			}
			mergedInto[member] = target.code
			becomes[member.index] = target
		}
	}
	return nil
}

// mergeTarget returns the economy that a merge sums into, and adds it to the targets. It also returns the economies of
// the data that answer to `into`. They are members without being listed, and the first of them is the target.
func (a *assembly) mergeTarget(merge settings.Merge, targets map[string]*economy) (*economy, []*economy) {
	target := &economy{code: merge.Into, name: merge.Into}
	if area := countries.Named(merge.Into); area != nil && !a.isAllAsGiven() {
		target.identify(area)
	}
	members := a.find(target.code)
	if len(members) > 0 {
		target = members[0]
	}
	target = cmp.Or(targets[target.code], target)
	targets[target.code] = target

	target.name = cmp.Or(merge.Name, target.name)
	target.continuing = true
	target.unexplained = false
	return target, members
}

// keepFlows deletes the flows of excluded economies and those within a merged one. It marks both ends of the others.
func (becomes regrouping) keepFlows(flows []panel.Flow, hasFlow []bool) []panel.Flow {
	kept := flows[:0]
	for _, flow := range flows {
		from, to := becomes[flow.Exporter], becomes[flow.Importer]
		if from == nil || to == nil || from == to {
			continue
		}
		hasFlow[flow.Exporter] = true
		hasFlow[flow.Importer] = true
		kept = append(kept, flow)
	}
	return kept
}

// remaining returns what the economies with a flow become, each once, in order of code.
func (becomes regrouping) remaining(hasFlow []bool) []*economy {
	var economies []*economy
	for i, e := range becomes {
		if hasFlow[i] {
			economies = append(economies, e)
		}
	}
	slices.SortFunc(economies, func(x, y *economy) int { return strings.Compare(x.code, y.code) })
	return slices.Compact(economies)
}

// renumber changes the flows' nodes from the assembly's economies to the panel's.
func (becomes regrouping) renumber(flows []panel.Flow) {
	for i := range flows {
		becomes.renumberFlow(&flows[i])
	}
}

func (becomes regrouping) renumberFlow(flow *panel.Flow) {
	flow.Exporter = becomes[flow.Exporter].index
	flow.Importer = becomes[flow.Importer].index
}

// sumByPair sorts one or more flows in place, and sums those that merging has made one.
// A sum counts as mirrored if any part is.
func sumByPair(flows []panel.Flow) []panel.Flow {
	if !slices.IsSortedFunc(flows, comparePairs) { // without merges, they nearly always are
		slices.SortStableFunc(flows, comparePairs)
	}
	sums := flows[:1]
	for _, flow := range flows[1:] {
		last := &sums[len(sums)-1]
		if last.Exporter != flow.Exporter || last.Importer != flow.Importer {
			sums = append(sums, flow)
			continue
		}
		last.Value += flow.Value
		last.Mirror = last.Mirror || flow.Mirror
	}
	return sums
}

func comparePairs(x, y panel.Flow) int {
	if x.Exporter != y.Exporter {
		return int(x.Exporter - y.Exporter)
	}
	return int(x.Importer - y.Importer)
}
