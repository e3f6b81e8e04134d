package reconcile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/sys/phrase"
)

// placeInTime gives labels the territory that they stand for in each year, so that two publishers' labels for one
// territory are one economy: 365 of the Correlates of War is the IMF's SUN until 1991, and its RUS after that.
func (a *assembly) placeInTime(meanings [][]meaning) {
	concerned := a.concernedByStandIns(meanings)
	usages := a.usages(meanings, func(_ *source, m *meaning) bool { return concerned[m.area] })
	everywhere := usagesByArea{}
	for _, u := range usages {
		everywhere[u.area] = append(everywhere[u.area], u)
	}

	moves := map[move][]int{}
	for _, u := range usages {
		if u.isFixed() {
			continue
		}
		for _, standIn := range u.source.Scheme.StandIns(u.area) {
			territory := countries.ByCode(standIn.Territory)
			for _, year := range everywhere.yearsAsTerritory(u, standIn) {
				u.setYear(year, meaning{label: u.label, area: territory})
				key := move{label: u.label.Text, territory: territory}
				moves[key] = append(moves[key], year)
			}
		}
	}
	a.reportMoves(moves)
}

// concernedByStandIns returns the economies whose years of use decide whether a label is read as another territory.
// With one publisher there are mostly none, so that its observations need not be read.
func (a *assembly) concernedByStandIns(meanings [][]meaning) map[*countries.Area]bool {
	isMixed := slices.ContainsFunc(a.sources, func(s *source) bool { return !s.samePublisher(a.sources[0]) })
	concerned := map[*countries.Area]bool{}
	for i, s := range a.sources {
		for _, m := range meanings[i] {
			if !m.isEconomy() {
				continue
			}
			for _, standIn := range s.Scheme.StandIns(m.area) {
				if !isMixed && standIn.Use.NeedsAnotherPublisher() {
					continue
				}
				territory := countries.ByCode(standIn.Territory)
				concerned[m.area] = true
				concerned[territory] = true
				for _, membership := range territory.Members() {
					concerned[membership.Member] = true
				}
			}
		}
	}
	return concerned
}

// samePublisher reports whether two tables use their codes alike. A plain table has no publisher but its file.
func (s *source) samePublisher(other *source) bool {
	return s.file == other.file || (s.Credit != "" && s.Credit == other.Credit)
}

// usagesByArea holds the usages of labels, by the economy that they are looked up as.
type usagesByArea map[*countries.Area][]usage

// yearsAsTerritory returns the years in which a label is read as the territory of a stand-in.
func (all usagesByArea) yearsAsTerritory(u usage, standIn countries.StandIn) []int {
	territory := countries.ByCode(standIn.Territory)
	years := u.yearsIn(standIn.Years)
	switch {
	case len(years) == 0:
		return nil
	case standIn.Use == countries.AsOneSeries && len(all[territory]) == 0:
		return nil
	case standIn.Use.NeedsAnotherPublisher() && !all.isMet(u, standIn):
		return nil
	}
	return filter(years, func(year int) bool { return !all.isToldApart(u, territory, year) })
}

// isMet reports whether a label, if left alone, would be at odds with another publisher's: that one has the same
// territory under another code, or the same code for another territory. It is false if the label's own publisher has
// a code for the territory, since the label then means something else.
func (all usagesByArea) isMet(u usage, standIn countries.StandIn) bool {
	territory := countries.ByCode(standIn.Territory)
	isOwnCode := func(v usage) bool { return v.source.samePublisher(u.source) && len(v.yearsIn(standIn.Years)) > 0 }
	if slices.ContainsFunc(all[territory], isOwnCode) {
		return false
	}

	isAtOdds := func(v usage) bool {
		isAlike := v.source.samePublisher(u.source) || (v.area == u.area && v.source.Scheme == u.source.Scheme)
		return !isAlike && v.isAtOddsWith(u.area, standIn)
	}
	return slices.ContainsFunc(territory.CodesInUse(), func(code *countries.Area) bool {
		return slices.ContainsFunc(all[code], isAtOdds)
	})
}

func (u usage) isAtOddsWith(code *countries.Area, standIn countries.StandIn) bool {
	own := u.source.Scheme.StandIns(u.area)
	for year := range u.years {
		if !standIn.Years.Has(year) {
			continue
		}
		meant := u.area.Code
		i := slices.IndexFunc(own, func(s countries.StandIn) bool { return s.Years.Has(year) })
		if i >= 0 {
			meant = own[i].Territory
		}
		sameTerritory := u.area != code && meant == standIn.Territory
		otherTerritory := u.area == code && i >= 0 && meant != standIn.Territory
		if sameTerritory || otherTerritory {
			return true
		}
	}
	return false
}

// isToldApart reports whether a label's file has, in a year, the territory itself or another of its members.
// Russia beside Ukraine is not the Soviet Union.
func (all usagesByArea) isToldApart(u usage, territory *countries.Area, year int) bool {
	isBeside := func(v usage) bool { return v.source.file == u.source.file && v.has(year) }
	if slices.ContainsFunc(all[territory], isBeside) {
		return true
	}
	return slices.ContainsFunc(territory.Members(), func(m countries.Membership) bool {
		return m.Member != u.area && m.Years.Has(year) && slices.ContainsFunc(all[m.Member], isBeside)
	})
}

// move is a label that is read as another territory in some years.
type move struct {
	label     string
	territory *countries.Area
}

func (a *assembly) reportMoves(moves map[move][]int) {
	inOrder := func(x, y move) int {
		return cmp.Or(strings.Compare(x.territory.Code, y.territory.Code), strings.Compare(x.label, y.label))
	}
	for _, m := range slices.SortedFunc(maps.Keys(moves), inOrder) {
		a.infof("codes", a.tradeOfCode(m.territory.Code, moves[m]), "%q is read as %s (%s) in %s.",
			m.label, m.territory.Name, m.territory.Code, listYears(moves[m]))
	}
}

// findSubtotals finds the names that their company makes a publisher's sum, as "China" beside "China, mainland".
func (a *assembly) findSubtotals(meanings [][]meaning) {
	hasBoth := map[*source]bool{}
	for i, s := range a.sources {
		hasBoth[s] = slices.ContainsFunc(meanings[i], func(m meaning) bool { return m.isMainland })
	}
	china := countries.ByCode("CHN")
	usages := a.usages(meanings, func(s *source, m *meaning) bool { return hasBoth[s] && m.area == china })
	for _, u := range usages {
		subtotal := countries.SubtotalNamed(cmp.Or(u.label.Name, u.label.Text))
		if subtotal == nil || u.isFixed() {
			continue
		}
		for year := range u.years {
			isBeside := func(v usage) bool { return v.source == u.source && v.isMainland && v.has(year) }
			if slices.ContainsFunc(usages, isBeside) {
				u.setYear(year, meaning{label: u.label, area: subtotal})
			}
		}
	}
}

// listFiles names the files of some sources, each once.
func listFiles(sources []*source) string {
	var names []string
	for _, s := range sources {
		names = append(names, s.file.Name)
	}
	slices.Sort(names)
	return phrase.List(slices.Compact(names), filesListed)
}
