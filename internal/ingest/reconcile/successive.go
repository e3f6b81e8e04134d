package reconcile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/phrase"
)

// claim is an economy that one or more codes of a family stand for, within one file.
type claim struct {
	file   *raw.File
	family string
	area   *countries.Area
}

func claimOf(s *source, m *meaning) claim {
	return claim{file: s.file, family: m.family, area: m.area}
}

// rivalry is a code that is kept apart from the one that holds their economy.
type rivalry struct {
	area         *countries.Area
	holder, code string
}

// keepCodesApart deals with files that have several codes for one economy, such as Comtrade's 841 and 842.
// Codes that follow each other are one series. In a year that has both, they may be parts or repeats, so they are
// neither summed nor made rivals: one keeps the economy, and the other is an economy of its own in that year.
func (a *assembly) keepCodesApart(meanings [][]meaning) {
	entries := a.entriesByClaim(meanings)
	isContested := func(s *source, m *meaning) bool { return len(entries[claimOf(s, m)]) > 1 }
	usages := a.usages(meanings, isContested)
	byClaim := map[claim][]usage{}
	for _, u := range usages {
		key := claimOf(u.source, u.meaning)
		byClaim[key] = append(byClaim[key], u)
	}

	overlaps := map[rivalry][]int{} // the years in which both have trade
	for _, u := range usages {
		rivals := byClaim[claimOf(u.source, u.meaning)]
		for _, year := range u.yearsIn(allYears) {
			holder := holderIn(year, rivals)
			if u.entry() == holder.entry() && !u.singledOut {
				continue
			}
			u.setYear(year, u.apart())
			if u.years[year] && !u.singledOut && !u.joined {
				key := rivalry{area: u.area, holder: holder.entry(), code: u.entry()}
				overlaps[key] = append(overlaps[key], year)
			}
		}
	}
	a.reportRivals(overlaps)
}

// entriesByClaim returns the distinct entries that make each claim.
func (a *assembly) entriesByClaim(meanings [][]meaning) map[claim][]string {
	entries := map[claim][]string{}
	for i, s := range a.sources {
		for k := range meanings[i] {
			m := &meanings[i][k]
			if m.family == "" || !m.isEconomy() {
				continue
			}
			key := claimOf(s, m)
			if !slices.Contains(entries[key], m.entry()) {
				entries[key] = append(entries[key], m.entry())
			}
		}
	}
	return entries
}

// holderIn returns the rival that keeps the economy in a year. Of those that the settings leave to it, that is one
// with trade in that year: a plain spelling, or else the economy's own ISO number, or else the one that sorts last.
func holderIn(year int, rivals []usage) usage {
	isOwn := func(u usage) bool { return u.entry() == phrase.Plain(u.area.Numeric) }
	return slices.MaxFunc(rivals, func(u, v usage) int {
		return cmp.Or(
			compareFlags(!u.singledOut, !v.singledOut),
			compareFlags(u.has(year), v.has(year)),
			compareFlags(u.years[year], v.years[year]),
			compareFlags(!u.ownEntry, !v.ownEntry),
			compareFlags(isOwn(u), isOwn(v)),
			strings.Compare(u.entry(), v.entry()),
		)
	})
}

// compareFlags orders false before true.
func compareFlags(x, y bool) int {
	switch {
	case x == y:
		return 0
	case x:
		return 1
	default:
		return -1
	}
}

// entry names the label's entry in its publisher's list. All spellings of an economy are one entry.
func (m *meaning) entry() string {
	switch {
	case !m.ownEntry:
		return m.area.Code
	case countries.IsNumeric(m.label.Text):
		return countries.CanonicalCode(m.label.Text)
	default:
		return m.label.Text
	}
}

// apart returns the meaning of the label as an economy of its own.
func (m *meaning) apart() meaning {
	code := m.entry()
	if !m.ownEntry { // a spelling gives way only in a year of zeros, so this code never reaches the panel
		code += " (no trade)"
	}
	return meaning{label: m.label, code: code, name: cmp.Or(m.name, m.area.Name) + " (code " + code + ")"}
}

func (a *assembly) reportRivals(overlaps map[rivalry][]int) {
	inOrder := func(x, y rivalry) int {
		return cmp.Or(
			strings.Compare(x.area.Code, y.area.Code),
			strings.Compare(x.code, y.code),
			strings.Compare(x.holder, y.holder),
		)
	}
	for _, r := range slices.SortedFunc(maps.Keys(overlaps), inOrder) {
		a.warnf("same_economy", about{country: r.area.Code, trade: a.tradeOfCode(r.code, overlaps[r])},
			"Codes %s and %s both stand for %s in %s, and are kept apart there. "+
				"If they are parts of it, add {into: %s, from: [%q]} to stages.ingest.merge, which sums them. "+
				"If one repeats the other, add {from: %[6]q, to: %[5]s} to stages.ingest.rename.",
			r.holder, r.code, r.area.Name, listYears(overlaps[r]), r.area.Code, r.code)
	}
}

// listYears writes years that may be in any order, and repeated.
func listYears(years []int) string {
	return phrase.Years(slices.Compact(slices.Sorted(slices.Values(years))))
}
