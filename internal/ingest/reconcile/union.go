package reconcile

import (
	"cmp"
	"math"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
)

// membership is a [countries.Membership] of which both economies are in the data.
type membership struct {
	union, member int32 // indices into the economies
	years         countries.Span
	main          bool
}

// unions is what the years need to know to count no flow twice.
type unions struct {
	memberships []membership
	excluded    []bool // for each economy; a flow that will be left out must not take the place of another
}

func (a *assembly) findUnions() unions {
	found := unions{excluded: make([]bool, len(a.economies))}
	for _, text := range a.rules.Exclude {
		for _, e := range a.find(text) {
			found.excluded[e.index] = true
		}
	}
	byArea := map[*countries.Area]*economy{}
	for _, e := range a.economies {
		byArea[e.area] = e
	}
	for _, union := range a.economies {
		if union.area == nil {
			continue
		}
		for _, m := range union.area.Members() {
			if member := byArea[m.Member]; member != nil {
				found.memberships = append(found.memberships,
					membership{union: union.index, member: member.index, years: m.Years, main: m.Main})
			}
		}
	}
	return found
}

// yearUnions finds, among the flows of a year, those that are part of another.
type yearUnions struct {
	members, unions map[int32][]membership // by union, and by member
	watched         []bool                 // for each economy, whether it is in one of them
	excluded        []bool
	flows           []*watchedFlow // in the order of the year's flows
}

// watchedFlow is a flow from or to a union or a member.
type watchedFlow struct {
	panel.Flow
	index      int            // into the year's flows
	origin     *record        // the first of the records that it was taken from
	parts      []part         // the flows that it includes, wholly or at one end
	neighbours []*watchedFlow // those, and the flows that include it
	minor      bool           // it is part of a union's flow, and not by the main member
	dropped    bool
}

// part is a flow that lies within another, because one of its ends is a member of a union.
type part struct {
	*watchedFlow
	membership membership
}

// in returns the unions that have a record in a year. The records are those of that year.
func (u unions) in(year int, records []record) *yearUnions {
	y := &yearUnions{
		members:  map[int32][]membership{},
		unions:   map[int32][]membership{},
		watched:  make([]bool, len(u.excluded)),
		excluded: u.excluded,
	}
	current := filter(u.memberships, func(m membership) bool { return m.years.Has(year) })
	if len(current) == 0 {
		return y
	}
	trades := make([]bool, len(u.excluded))
	for i := range records {
		if r := &records[i]; r.value > 0 {
			trades[r.exporter] = true
			trades[r.importer] = true
		}
	}
	for _, m := range current {
		if trades[m.union] && trades[m.member] {
			y.members[m.union] = append(y.members[m.union], m)
			y.unions[m.member] = append(y.unions[m.member], m)
			y.watched[m.union] = true
			y.watched[m.member] = true
		}
	}
	return y
}

// watch keeps the last of a year's flows if a union concerns it. ofFlow are its records, in order of precedence.
func (u *yearUnions) watch(flows []panel.Flow, ofFlow []record) {
	last := len(flows) - 1
	flow := flows[last]
	isWatched := u.watched[flow.Exporter] || u.watched[flow.Importer]
	if !isWatched || u.excluded[flow.Exporter] || u.excluded[flow.Importer] {
		return
	}
	first := slices.IndexFunc(ofFlow, func(r record) bool { return (r.side != raw.Exports) == flow.Mirror })
	u.flows = append(u.flows, &watchedFlow{Flow: flow, index: last, origin: &ofFlow[first]})
}

// link tells each flow which others count some of the same goods.
func (u *yearUnions) link() {
	byEnds := make(map[[2]int32]*watchedFlow, len(u.flows))
	for _, f := range u.flows {
		byEnds[[2]int32{f.Exporter, f.Importer}] = f
	}
	for _, whole := range u.flows {
		for _, m := range u.members[whole.Importer] {
			whole.include(byEnds[[2]int32{whole.Exporter, m.member}], m, m.main)
		}
		for _, m := range u.members[whole.Exporter] {
			whole.include(byEnds[[2]int32{m.member, whole.Importer}], m, m.main)
			for _, other := range u.members[whole.Importer] {
				whole.include(byEnds[[2]int32{m.member, other.member}], m, m.main && other.main)
			}
			for _, other := range u.unions[whole.Importer] {
				whole.include(byEnds[[2]int32{m.member, other.union}], m, m.main)
			}
		}
	}
}

// include makes a flow a part of f, unless it is nil.
func (f *watchedFlow) include(flow *watchedFlow, m membership, isMain bool) {
	if flow == nil {
		return
	}
	f.parts = append(f.parts, part{watchedFlow: flow, membership: m})
	f.neighbours = append(f.neighbours, flow)
	flow.neighbours = append(flow.neighbours, f)
	flow.minor = flow.minor || !isMain
}

// settleUnions drops the flows of a year that would count the goods of another again, and notes what it finds.
//
// Between files, the rule for conflicts says whether a union or its main member holds. The other members follow:
// Luxembourg alone never replaces Belgium-Luxembourg. Within a file nothing says which is right, so both stay.
func (a *assembly) settleUnions(y *reconciledYear, u *yearUnions) error {
	u.link()
	linked := filter(u.flows, func(f *watchedFlow) bool { return len(f.neighbours) > 0 })
	if len(linked) == 0 {
		return nil
	}

	inOrder := slices.Clone(linked)
	slices.SortStableFunc(inOrder, func(f, g *watchedFlow) int {
		return cmp.Or(
			compareFlags(f.minor, g.minor),
			compareFlags(f.Mirror, g.Mirror),
			cmp.Compare(f.origin.source, g.origin.source),
		)
	})
	kept := map[*watchedFlow]bool{}
	for _, f := range inOrder {
		isSubtotal := slices.ContainsFunc(f.parts, func(p part) bool { return a.isSubtotal(f, p) })
		givesWay := slices.ContainsFunc(f.neighbours, func(g *watchedFlow) bool { return kept[g] && a.compete(f, g) })
		f.dropped = isSubtotal || givesWay
		kept[f] = !f.dropped
	}

	for _, f := range linked {
		if err := a.noteUnion(y, f); err != nil {
			return err
		}
	}
	y.drop(linked)
	return nil
}

// isSubtotal reports whether a flow is only its file's sum of a part and others.
func (a *assembly) isSubtotal(f *watchedFlow, p part) bool {
	return a.economies[p.membership.union].area.IsSubtotalIn(int(f.origin.year)) && !a.compete(f, p.watchedFlow)
}

// compete reports whether only one of two flows that share goods may stay, since they come from different files.
// One publisher's report of exports and its report of imports count as one file, however they were downloaded.
func (a *assembly) compete(f, g *watchedFlow) bool {
	first, second := a.sources[f.origin.source], a.sources[g.origin.source]
	if f.Mirror != g.Mirror {
		return !first.samePublisher(second)
	}
	return first.file != second.file
}

// noteUnion records what became of a union's flow and its parts.
// It fails if files disagree, and the settings do not say which holds.
func (a *assembly) noteUnion(y *reconciledYear, whole *watchedFlow) error {
	var together, rivals []part
	for _, p := range whole.parts {
		switch {
		case !whole.dropped && !p.dropped:
			together = append(together, p)
		case whole.dropped != p.dropped:
			rivals = append(rivals, p)
		}
	}
	if len(together) > 0 {
		y.unions = append(y.unions, a.newUnionFlow(countedTwice, whole, together))
	}
	if len(rivals) == 0 {
		return nil
	}

	found := a.newUnionFlow(countedOnce, whole, rivals)
	isOtherReport := func(p part) bool { return p.Mirror == whole.Mirror && a.compete(whole, p.watchedFlow) }
	i := slices.IndexFunc(rivals, isOtherReport)
	if i >= 0 && math.Abs(found.whole-found.parts) > sameValue*found.whole {
		if a.rules.Conflicts == keepNeither {
			return a.unionError(whole, rivals[i], found.parts)
		}
		found.outcome = inConflict
	}
	y.unions = append(y.unions, found)
	return nil
}

func (a *assembly) unionError(whole *watchedFlow, p part, parts float64) error {
	return fault.Inputf("%s: the flow from %s to %s in %d is %v here, but its members' flows, such as that at %s, "+
		"add up to %v (in %s); remove one of the files, or set stages.ingest.conflicts to newest, first or last",
		a.sources[whole.origin.source].place(whole.origin.line),
		a.economies[whole.Exporter].code, a.economies[whole.Importer].code, whole.origin.year, whole.Value,
		a.sources[p.origin.source].place(p.origin.line), parts, a.measure.Unit())
}

// drop deletes the flows that are marked as dropped.
func (y *reconciledYear) drop(linked []*watchedFlow) {
	for _, f := range linked {
		if !f.dropped {
			continue
		}
		y.flows[f.index].Value = 0
		// An exporter whose flow gave way to another of its own would otherwise exceed its World total.
		isOwn := func(g *watchedFlow) bool { return !g.dropped && !g.Mirror && g.Exporter == f.Exporter }
		if !f.Mirror && slices.ContainsFunc(f.neighbours, isOwn) {
			y.reported[f.Exporter] -= f.Value
		}
	}
	y.flows = slices.DeleteFunc(y.flows, func(f panel.Flow) bool { return f.Value == 0 })
}
