package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
)

// meaning is what one label of one source stands for.
type meaning struct {
	label raw.Label
	area  *countries.Area // nil if the table of countries does not know it
	// family is the list that the label is in, such as ISO's numbers. Within one list, two entries are two things.
	// It is empty after a rename to another economy.
	family string
	code   string // what to call it if area is nil; empty if nothing but the label says so
	name   string // a name that overrides the table's; empty if there is none

	ownEntry   bool // whether it is an entry of its own in that list, and not only a spelling
	isMainland bool // whether it is FAOSTAT's "China, mainland"
	regrouped  bool // whether the settings exclude it or its economy, or merge that into another
	singledOut bool // whether they do so with it alone, as an entry of its own
	joined     bool // whether they merge it into its own economy

	inYear map[int]meaning // what it stands for instead in some years
}

// isEconomy reports whether the label is an economy of the table of countries.
func (m *meaning) isEconomy() bool { return m.area != nil && m.area.Kind == countries.Economy }

// isFixed reports whether the settings rely on the label being one economy in all years.
func (m *meaning) isFixed() bool { return m.regrouped || m.code != "" }

// setYear gives the label another meaning in a year, unless it has one there already.
func (m *meaning) setYear(year int, other meaning) {
	if m.inYear == nil {
		m.inYear = map[int]meaning{}
	}
	if _, isSet := m.inYear[year]; !isSet {
		m.inYear[year] = other
	}
}

// resolveLabels fills in the economies, and each source's nodes.
func (a *assembly) resolveLabels() error {
	if err := a.detectSchemes(); err != nil {
		return err
	}
	a.keepLabelsAsGiven()
	meanings := a.interpretLabels()
	a.findSubtotals(meanings)
	a.keepCodesApart(meanings)
	a.placeInTime(meanings)
	return a.numberEconomies(meanings)
}

// interpretLabels returns the meaning of each label of each source, with stages.ingest.rename applied.
func (a *assembly) interpretLabels() [][]meaning {
	// Looking up a name is slow, and hundreds of tables may have the same labels.
	type question struct {
		scheme  countries.Scheme
		literal bool
		label   raw.Label
	}
	answers := map[question]meaning{}
	renamed := map[string]bool{} // by the rename's `from`

	meanings := make([][]meaning, len(a.sources))
	for i, s := range a.sources {
		meanings[i] = make([]meaning, 0, len(s.Labels))
		isComtrade := s.usesComtradeNumbers()
		for _, label := range s.Labels {
			if isComtrade && label.Name == "" && countries.CanonicalCode(label.Text) == comtradeEuropeNES {
				label.Name = "Europe EU, nes"
			}
			asked := question{scheme: s.Scheme, literal: s.literal, label: label}
			m, known := answers[asked]
			if !known {
				m = s.interpret(label)
				if rename, found := m.firstRename(a.rules.Rename); found {
					m.apply(rename, s)
					renamed[rename.From] = true
				}
				m.noteRegrouping(a.rules)
				answers[asked] = m
			}
			meanings[i] = append(meanings[i], m)
		}
	}

	for _, rename := range a.rules.Rename {
		if !renamed[rename.From] {
			a.warnNotInData("rename", rename.From)
		}
	}
	return meanings
}

// In Comtrade's numbers, which BACI shares, Monaco is part of France, and its ISO number is a remainder.
const (
	comtradeFrance    = "251"
	comtradeEuropeNES = "492"
)

func (s *source) usesComtradeNumbers() bool {
	isFrance := func(label raw.Label) bool { return label.Text == comtradeFrance }
	return strings.Contains(s.Format, "Comtrade") || strings.Contains(s.Format, "BACI") ||
		(s.Scheme == countries.ISO && slices.ContainsFunc(s.Labels, isFrance))
}

// noteRegrouping records what stages.ingest.exclude and merge say of the label.
func (m *meaning) noteRegrouping(rules settings.Ingest) {
	texts := slices.Clone(rules.Exclude)
	for _, merge := range rules.Merge {
		if m.area != nil && m.area == countries.Named(merge.Into) {
			m.joined = m.joined || slices.ContainsFunc(merge.From, m.isLabelled)
		} else {
			texts = append(texts, merge.From...)
		}
	}
	m.regrouped = slices.ContainsFunc(texts, m.answersTo)
	m.singledOut = m.ownEntry && slices.ContainsFunc(texts, m.isLabelled)
}

// isLabelled reports whether a text in the settings is the label itself.
func (m *meaning) isLabelled(text string) bool {
	return countries.CanonicalCode(text) == countries.CanonicalCode(m.label.Text)
}

// answersTo reports whether a text in the settings names the label itself, or the economy that it stands for.
func (m *meaning) answersTo(text string) bool {
	return m.isLabelled(text) || (m.area != nil && m.area == countries.Named(text))
}

// warnNotInData warns that the setting stages.ingest.<key> names something in vain, which is often a misspelling.
func (a *assembly) warnNotInData(key, text string) {
	a.warnf("setting", about{}, "stages.ingest.%s names %q, which is not in the data.", key, text)
}

// interpret looks a label up as a code of the source's scheme, and then as a name.
func (s *source) interpret(label raw.Label) meaning {
	m := meaning{label: label, area: s.Scheme.Lookup(label.Text), family: "letters and names"}
	isNumber := countries.IsNumeric(strings.TrimPrefix(label.Text, "'"))
	switch {
	case m.area != nil:
		m.area = m.area.Beside(label.Name)
		if isNumber {
			m.family = string(s.Scheme)
		}
	case s.literal, s.ownNodes && !isWorld(label.Text):
		m.code = label.Text
	case s.Scheme == countries.AsGiven && strings.ContainsAny(label.Text, "0123456789"):
		// Among somebody's own nodes, G7 is the one after G6, and not the group.
	default:
		m.area = cmp.Or(countries.ByName(label.Text), countries.ByName(label.Name))
	}
	m.ownEntry = isNumber || countries.HasOtherBorders(label.Text)
	m.isMainland = countries.IsMainland(cmp.Or(label.Name, label.Text))
	return m
}

// firstRename returns the first rename that the label answers to.
func (m *meaning) firstRename(renames []settings.Rename) (rename settings.Rename, found bool) {
	i := slices.IndexFunc(renames, func(rename settings.Rename) bool { return m.answersTo(rename.From) })
	if i < 0 {
		return settings.Rename{}, false
	}
	return renames[i], true
}

func (m *meaning) apply(rename settings.Rename, s *source) {
	m.name = rename.Name
	if rename.To != "" {
		m.family = ""
		m.area = countries.Named(rename.To)
		m.code = rename.To
		isOwnLabel := slices.ContainsFunc(s.Labels, func(label raw.Label) bool { return label.Text == rename.To })
		if isOwnLabel && (s.literal || s.ownNodes) { // GA is then the file's own GA, and not Gabon
			m.area = nil
		}
	}
}
