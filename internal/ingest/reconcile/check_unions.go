package reconcile

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/sys/phrase"
)

// unionOutcome is what became of a union's flow beside its members'.
type unionOutcome uint8

const (
	countedTwice unionOutcome = iota // one file has both, and both stay
	inConflict                       // two files disagree, and one holds
	countedOnce                      // one gave way to the other as a matter of course
)

// unionFlows is one flow of a union that is also given by members, or the sum of several.
type unionFlows struct {
	unionFinding
	count        int
	whole, parts float64 // the union's value, and the sum of the members'
	unionHolds   int     // how many of the flows stay
	years        []int
	members      []string // their names
	sources      []*source
}

// unionFinding is what one finding is about. All years share it, so that a long panel does not bury the others.
type unionFinding struct {
	union   int32 // an index into the economies
	outcome unionOutcome
}

func (a *assembly) newUnionFlow(outcome unionOutcome, whole *watchedFlow, parts []part) unionFlows {
	found := unionFlows{
		unionFinding: unionFinding{union: parts[0].membership.union, outcome: outcome},
		count:        1,
		whole:        whole.Value,
		years:        []int{int(whole.origin.year)},
		sources:      []*source{a.sources[whole.origin.source]},
	}
	if !whole.dropped {
		found.unionHolds = 1
	}
	for _, p := range parts {
		found.parts += p.Value
		found.sources = append(found.sources, a.sources[p.origin.source])
		if p.membership.union == found.union {
			found.members = append(found.members, a.economies[p.membership.member].named())
		}
	}
	return found
}

func (u *unionFlows) add(other unionFlows) {
	u.unionFinding = other.unionFinding
	u.count += other.count
	u.whole += other.whole
	u.parts += other.parts
	u.unionHolds += other.unionHolds
	u.years = append(u.years, other.years...)
	u.members = append(u.members, other.members...)
	u.sources = append(u.sources, other.sources...)
}

// checkUnions reports each union that is given beside its members.
func (a *assembly) checkUnions(years []*reconciledYear) {
	sums := map[unionFinding]unionFlows{}
	for _, y := range years {
		for _, found := range y.unions {
			sum := sums[found.unionFinding]
			sum.add(found)
			sums[found.unionFinding] = sum
		}
	}
	inOrder := func(x, y unionFinding) int {
		return cmp.Or(cmp.Compare(x.union, y.union), cmp.Compare(x.outcome, y.outcome))
	}
	for _, key := range slices.SortedFunc(maps.Keys(sums), inOrder) {
		a.reportUnion(sums[key])
	}
}

// membersListed is how many members a message names before it counts the rest, so that it stays a sentence.
const membersListed = 3

func (a *assembly) reportUnion(u unionFlows) {
	union := a.economies[u.union]
	slices.Sort(u.members)
	members := phrase.List(slices.Compact(u.members), membersListed)
	opening := listFiles(u.sources) + ": " + union.named() + " includes " + members + ", and " +
		phrase.Count(u.count, "flow") + " of " + listYears(u.years)
	whole := a.measure.Amount(u.whole)
	parts := a.measure.Amount(u.parts)
	inBoth := amountIn(min(u.whole, u.parts), u.years...)

	switch u.outcome {
	case countedTwice:
		a.warnf("overlap", about{country: union.code, trade: inBoth},
			"%s given for both may be counted twice: %s for the whole, and %s for the parts. "+
				"Remove the rows of one or the other; stages.ingest.exclude would do so in every year.",
			opening, whole, parts)
	case inConflict:
		a.warnf("conflict", about{country: union.code, trade: amountIn(math.Abs(u.whole-u.parts), u.years...)},
			"%s given for both with different values: %s for the whole, and %s for the parts. "+
				"The whole holds in %d, and the parts in %d (conflicts: %s).",
			opening, whole, parts, u.unionHolds, u.count-u.unionHolds, a.rules.Conflicts)
	case countedOnce:
		a.infof("repeated", inBoth, "%s given for both counted once.", opening)
	}
}
