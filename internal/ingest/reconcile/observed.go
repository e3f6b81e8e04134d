package reconcile

import (
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/settings"
)

// When reporters stand for the world, and when a column is whole. All are round figures.
const (
	// worldTradeShare is the share of the reported trade that must be with reporters. The members of the European
	// Union have about 0.6 of theirs with each other, and those of the IMF have had over 0.8 since 1960.
	worldTradeShare = 0.8
	// worldEconomiesShare is the share of a year's economies that must report. Fewer may well be most of the
	// world's trade, and yet miss the neighbours that a small economy sells to.
	worldEconomiesShare = 1.0 / 3
	// heldImportsShare is the share of an importer's own figures that must be for flows that the panel has.
	heldImportsShare = 0.9
	// listedExportsShare is the share of its World total that an exporter's partners must add up to, in a file of a
	// few reporters. With less, only some partners were asked for.
	listedExportsShare = 0.5
)

// sight says for each of the assembly's economies whether all its exports in a year are seen, and all its imports.
type sight struct {
	exports, imports []bool
	basis            basis
}

// basis is what a sight rests on, besides who reports.
type basis int

const (
	byReports basis = iota
	byHubs
	byWorldTotal
	byName
)

func uniformSight(n int, isSeen bool) sight {
	return sight{exports: slices.Repeat([]bool{isSeen}, n), imports: slices.Repeat([]bool{isSeen}, n)}
}

// observer judges what the files show of each year.
type observer struct {
	n             int    // the number of economies
	named         []bool // which of them stages.ingest.reporters names; nil if none
	hubs          hubs   // of all years together
	isPairwise    bool   // the tables list flows, and do not say who reports them
	isCompiled    bool   // they are a publisher's estimate of the whole network
	mayBeAllGoods bool
}

// observe gives each year its sight. It sees the economies as the files have them, since leaving out a partner does
// not change who reports.
func (a *assembly) observe(years []*reconciledYear) {
	o := observer{
		n:             len(a.economies),
		isPairwise:    !slices.ContainsFunc(a.sources, (*source).namesReporters),
		isCompiled:    !slices.ContainsFunc(a.sources, func(s *source) bool { return !s.isCompiled() }),
		mayBeAllGoods: a.mayBeAllGoods(),
	}
	if slices.ContainsFunc(a.rules.Reporters, meansAllReporters) {
		for _, y := range years {
			y.sight = uniformSight(o.n, true)
		}
		return
	}
	o.named = a.namedReporters()
	o.hubs = findHubs(years, o.n, partnersPerHub)
	for _, y := range years {
		y.sight = o.sightOf(y)
		if o.named == nil && slices.Contains(y.sight.imports, false) {
			a.doubtShortRows(y)
		}
	}
}

// doubtShortRows takes an exporter whose partners fall far short of its World total to be seen in part.
func (a *assembly) doubtShortRows(y *reconciledYear) {
	for e, isSeen := range y.sight.exports {
		sum, total := a.sumAndWorldTotal(y, e)
		if isSeen && y.reported[e] > 0 && sum < listedExportsShare*total {
			y.sight.exports[e] = false
			y.sight.basis = byWorldTotal
		}
	}
}

// meansAllReporters reports whether an entry of stages.ingest.reporters stands for all.
func meansAllReporters(text string) bool { return strings.EqualFold(text, settings.AllReporters) }

// namedReporters marks the economies that stages.ingest.reporters names, and the members of merged ones that it
// names. It returns nil if there is none.
func (a *assembly) namedReporters() []bool {
	named := make([]bool, len(a.economies))
	for _, text := range a.rules.Reporters {
		found := a.find(text)
		for _, merge := range a.rules.Merge {
			if countries.CodeOf(text) != countries.CodeOf(merge.Into) && text != merge.Name {
				continue
			}
			for _, member := range merge.From {
				found = append(found, a.find(member)...)
			}
		}
		if len(found) == 0 {
			a.warnNotInData("reporters", text)
		}
		for _, e := range found {
			named[e.index] = true
		}
	}
	if !slices.Contains(named, true) {
		return nil
	}
	return named
}

// compilers are the publishers who make one figure for each flow of the world, as their credits name them.
var compilers = []string{
	"CEPII", "Correlates of War", "Economics Web Institute", "Gleditsch", "Growth Lab", "Observatory",
}

func (s *source) isCompiled() bool {
	return slices.ContainsFunc(compilers, func(name string) bool { return strings.Contains(s.Credit, name) })
}

// namesReporters reports whether it is known whose reports a table holds.
func (s *source) namesReporters() bool {
	return !s.isCompiled() && (s.Credit != "" || s.hasImports())
}

func (o observer) sightOf(y *reconciledYear) sight {
	if o.named != nil {
		return o.sightOfNamed(y)
	}
	found := o.hubs
	if found.count == 0 {
		found = findHubs([]*reconciledYear{y}, o.n, partnersPerYearsHub)
	}
	isExtract := found.count == 1 || found.sellers >= fewestWorldReporters
	switch {
	case o.isCompiled && !isExtract, o.isPairwise && found.count == 0:
		return uniformSight(o.n, true)
	case found.count > 0:
		return o.sightOfHubs(y, found)
	default:
		return o.sightOfReporters(y)
	}
}

// ownSight is what the economies' own reports show.
func ownSight(y *reconciledYear) sight {
	seen := uniformSight(len(y.reported), false)
	for e := range y.reported {
		seen.exports[e] = y.reported[e] > 0
		seen.imports[e] = y.imported[e] > 0 && y.importsHeld[e] >= heldImportsShare*y.imported[e]
	}
	return seen
}

// sightOfNamed takes the named economies' trade to be whole, in the directions that the year has with the others.
func (o observer) sightOfNamed(y *reconciledYear) sight {
	to, from := outsideFlows(y.flows, o.named)
	var hasExports, hasImports bool
	for e, isNamed := range o.named {
		hasExports = hasExports || isNamed && to[e] > 0
		hasImports = hasImports || isNamed && from[e] > 0
	}
	isClosed := !hasExports && !hasImports
	seen := uniformSight(o.n, false)
	seen.basis = byName
	for e, isNamed := range o.named {
		seen.exports[e] = isNamed && (isClosed || to[e] > 0 || hasExports && y.reported[e] > 0)
		seen.imports[e] = isNamed && (isClosed || from[e] > 0)
	}
	return seen
}

// sightOfHubs is for a year in which every flow touches a hub. Where the others seem to report their flows with the
// hubs, that is all that the file has of them: it is the hubs' trade, written from the other end.
func (o observer) sightOfHubs(y *reconciledYear, found hubs) sight {
	seen := ownSight(y)
	seen.basis = byHubs
	to, from := outsideFlows(y.flows, found.is)
	enough := fewestWorldReporters // of partners' reports, to stand for a hub's own
	if o.isPairwise {
		enough = 1
	}
	if found.areMany(found.sellers) {
		for e, isHub := range found.is {
			seen.exports[e] = seen.exports[e] && isHub && to[e] > 0
			seen.imports[e] = seen.imports[e] || isHub && from[e] >= enough
		}
	}
	if found.areMany(found.buyers) {
		for e, isHub := range found.is {
			seen.imports[e] = seen.imports[e] && isHub && from[e] > 0
			seen.exports[e] = seen.exports[e] || isHub && to[e] >= enough
		}
	}
	return seen
}

// sightOfReporters adds to the economies' own reports what their partners' show, if those stand for the world.
func (o observer) sightOfReporters(y *reconciledYear) sight {
	seen := ownSight(y)
	exportersAreWorld := o.standForWorld(y, seen.exports)
	importersAreWorld := o.standForWorld(y, seen.imports)
	hasMirrored := make([]bool, o.n)
	for _, flow := range y.flows {
		hasMirrored[flow.Exporter] = hasMirrored[flow.Exporter] || flow.Mirror
	}
	for e := range o.n {
		// Among the whole world's reports, an economy without exports is taken to have none.
		seen.exports[e] = seen.exports[e] || importersAreWorld || exportersAreWorld && !hasMirrored[e]
		seen.imports[e] = seen.imports[e] || exportersAreWorld || importersAreWorld && y.imported[e] == 0
	}
	return seen
}

// standForWorld reports whether some reporters cover nearly all trade. The size of the others is known only from
// what is reported about them, so it goes by the partner's end of each figure. In a product, those who sell are not
// those who buy, so only the number of reporters counts.
func (o observer) standForWorld(y *reconciledYear, isReporter []bool) bool {
	withReporters := 0.0
	for _, flow := range y.flows {
		partner := flow.Importer
		if flow.Mirror {
			partner = flow.Exporter
		}
		if isReporter[partner] {
			withReporters += flow.Value
		}
	}
	if float64(countTrue(isReporter)) < worldEconomiesShare*float64(countTrue(tradersIn(y.flows, o.n))) {
		return false
	}
	if !o.mayBeAllGoods && countTrue(isReporter) >= fewestWorldReporters {
		return true
	}
	return withReporters >= worldTradeShare*panel.Total(y.flows)
}

func countTrue(flags []bool) int {
	return len(filter(flags, func(flag bool) bool { return flag }))
}

// tradersIn says for each of n economies whether it has one of the flows.
func tradersIn(flows []panel.Flow, n int) []bool {
	hasFlow := make([]bool, n)
	for _, flow := range flows {
		hasFlow[flow.Exporter] = true
		hasFlow[flow.Importer] = true
	}
	return hasFlow
}

// partialOf lists the nodes of the panel that a year shows only in part. A merged economy is whole if all its
// members that traded are, even if they did so only with each other. The year's flows must be those that are kept,
// not yet renumbered.
func (becomes regrouping) partialOf(y *reconciledYear, traded []bool) panel.Partial {
	isInYear := map[*economy]bool{}
	for e, hasFlow := range tradersIn(y.flows, len(becomes)) {
		isInYear[becomes[e]] = isInYear[becomes[e]] || hasFlow
	}
	var partial panel.Partial
	allReportImports := true
	for e, target := range becomes {
		if !traded[e] || !isInYear[target] {
			continue
		}
		allReportImports = allReportImports && y.imported[e] > 0
		if !y.sight.exports[e] {
			partial.Exporters = append(partial.Exporters, int(target.index))
		}
		if !y.sight.imports[e] {
			partial.Importers = append(partial.Importers, int(target.index))
		}
	}
	if partial.Exporters == nil || partial.Importers == nil && allReportImports { // all the rows are all the columns
		return panel.Partial{}
	}
	slices.Sort(partial.Exporters)
	slices.Sort(partial.Importers)
	return panel.Partial{Exporters: slices.Compact(partial.Exporters), Importers: slices.Compact(partial.Importers)}
}
