package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/phrase"
)

// meaning is what one label of one source stands for.
type meaning struct {
	label raw.Label
	area  *countries.Area // nil if the table of countries does not know it
	// family is the list that the label is a code of, such as ISO's numbers. Within one list, two codes are two
	// things. It is empty for names and ISO's letters, which are only spellings, and after a rename.
	family string
	code   string // what to call it if area is nil; empty if nothing but the label says so
	name   string // a name that overrides the table's; empty if there is none
}

// resolveLabels fills in the economies, and each source's nodes.
func (a *assembly) resolveLabels() error {
	if err := a.detectSchemes(); err != nil {
		return err
	}
	meanings := a.interpretLabels()
	a.keepCodesApart(meanings)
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
		for _, label := range s.Labels {
			asked := question{scheme: s.Scheme, literal: s.literal, label: label}
			m, known := answers[asked]
			if !known {
				m = s.interpret(label)
				if rename, found := m.firstRename(a.rules.Rename); found {
					m.apply(rename)
					renamed[rename.From] = true
				}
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

// warnNotInData warns that the setting stages.ingest.<key> names something in vain, which is often a misspelling.
func (a *assembly) warnNotInData(key, text string) {
	a.warnf("setting", about{}, "stages.ingest.%s names %q, which is not in the data.", key, text)
}

// interpret looks a label up as a code of the source's scheme, and then as a name.
func (s *source) interpret(label raw.Label) meaning {
	m := meaning{label: label, area: s.Scheme.Lookup(label.Text)}
	if m.area == nil {
		switch {
		case s.literal:
			m.code = label.Text
		case s.Scheme == countries.AsGiven && strings.ContainsAny(label.Text, "0123456789"):
			// Among somebody's own nodes, G7 is the one after G6, and not the group.
		default:
			m.area = cmp.Or(countries.ByName(label.Text), countries.ByName(label.Name))
		}
	} else if countries.IsNumeric(label.Text) {
		m.family = string(s.Scheme)
	}

	const letterCodeLength = 3
	hasStateLetters := isStateList(s.Scheme) && m.family == "" && len(label.Text) == letterCodeLength
	if m.area != nil && hasStateLetters {
		m.family = string(s.Scheme) + " letters"
	}
	return m
}

// firstRename returns the first rename that names the label itself, or the economy that it stands for.
func (m *meaning) firstRename(renames []settings.Rename) (rename settings.Rename, found bool) {
	i := slices.IndexFunc(renames, func(rename settings.Rename) bool {
		if countries.CanonicalCode(rename.From) == countries.CanonicalCode(m.label.Text) {
			return true
		}
		return m.area != nil && m.area == countries.Named(rename.From)
	})
	if i < 0 {
		return settings.Rename{}, false
	}
	return renames[i], true
}

func (m *meaning) apply(rename settings.Rename) {
	m.name = rename.Name
	m.family = ""
	if rename.To != "" {
		m.area = countries.Named(rename.To)
		m.code = rename.To
	}
}

// claim is an economy that one or more codes of a family stand for.
type claim struct {
	family string
	area   *countries.Area
}

// claimant is a label that makes a claim.
type claimant struct {
	claim
	code    string // the label, in canonical form
	meaning *meaning
}

// keepCodesApart stops two codes of one scheme, such as Comtrade's 841 and 842, from becoming one economy unasked.
// One code keeps the economy, and each of the others becomes an economy of its own.
func (a *assembly) keepCodesApart(meanings [][]meaning) {
	claimants := claimantsOf(meanings)
	holders := holdersOf(claimants)
	warned := map[string]bool{}
	for _, c := range claimants {
		holder := holders[c.claim]
		if c.code == holder {
			continue
		}
		if !warned[c.code] {
			warned[c.code] = true
			a.warnf("same_economy", about{country: c.area.Code},
				"Codes %s and %s both stand for %s, and are kept apart. "+
					"To join them, add {into: %s, from: [%q]} to stages.ingest.merge.",
				holder, c.code, c.area.Name, c.area.Code, c.code)
		}
		c.meaning.area = nil
		c.meaning.code = c.code
		c.meaning.name = c.area.Name + " (code " + c.code + ")"
	}
}

func claimantsOf(meanings [][]meaning) []claimant {
	var claimants []claimant
	for _, ofSource := range meanings {
		for i := range ofSource {
			m := &ofSource[i]
			if m.family == "" || m.area.Kind != countries.Economy {
				continue
			}
			claimants = append(claimants, claimant{
				claim:   claim{family: m.family, area: m.area},
				code:    countries.CanonicalCode(m.label.Text),
				meaning: m,
			})
		}
	}
	return claimants
}

// holdersOf returns the code that wins each claim: the economy's own ISO number, or else the one that sorts last.
func holdersOf(claimants []claimant) map[claim]string {
	holders := map[claim]string{}
	for _, c := range claimants {
		own := phrase.Plain(c.area.Numeric)
		holder := holders[c.claim]
		if holder != own && (c.code == own || c.code > holder) {
			holders[c.claim] = c.code
		}
	}
	return holders
}
