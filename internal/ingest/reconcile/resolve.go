package reconcile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// Labels that are not economies.
const (
	worldNode = -1 - iota
	groupNode
	unallocatedNode
)

// economy is a node before exclusions and merges.
type economy struct {
	code, name  string
	area        *countries.Area // nil if the table does not know it
	labels      []string        // as the files give it
	unexplained bool            // unknown, and the configuration does not name it
	continuing  bool            // its source keeps one code through a break-up or a union
	asGiven     bool            // its file's labels are not codes
	index       int32
}

// meaning is what one label of one source stands for.
type meaning struct {
	label      raw.Label
	area       *countries.Area
	family     string // labels of one family are the same kind of code; empty for a name
	code, name string // set by a rename, or to keep it apart
}

func (a *assembly) resolveLabels() error {
	if err := a.detectSchemes(); err != nil {
		return err
	}
	meanings, renamed := make([][]meaning, len(a.sources)), map[string]bool{}
	type schemeLabel struct {
		scheme  countries.Scheme
		literal bool
		label   raw.Label
	}
	seen := map[schemeLabel]meaning{}
	for i, s := range a.sources {
		for _, label := range s.Labels {
			m, known := seen[schemeLabel{s.Scheme, s.literal, label}]
			if !known {
				m = a.rename(s.interpret(label), renamed)
				seen[schemeLabel{s.Scheme, s.literal, label}] = m
			}
			meanings[i] = append(meanings[i], m)
		}
	}
	for _, rename := range a.Rename {
		if !renamed[rename.From] {
			a.report(results.Warning, "setting", 0, "", "stages.ingest.rename names %q, which is not in the data.", rename.From)
		}
	}
	a.keepCodesApart(meanings)
	return a.numberEconomies(meanings)
}

// detectSchemes judges a file's tables together. One whose codes fit two schemes follows the files that are certain.
func (a *assembly) detectSchemes() error {
	var certain []countries.Scheme
	var doubtful []*source
	for _, s := range a.sources {
		if s.Scheme != "" {
			continue
		}
		siblings := slices.DeleteFunc(slices.Clone(a.sources), func(other *source) bool { return other.file != s.file || other.Scheme != "" })
		var labels []string
		for _, sibling := range siblings {
			for _, label := range sibling.Labels {
				labels = append(labels, label.Text)
			}
		}
		scheme, sure, err := countries.Detect(slices.Compact(slices.Sorted(slices.Values(labels))))
		if err != nil {
			return fault.Inputf("%s: %w; say which with stages.ingest.codes", s.file.Path, err)
		}
		for _, sibling := range siblings {
			sibling.Scheme = scheme
		}
		if !sure {
			doubtful = append(doubtful, siblings...)
		} else if scheme != countries.AsGiven && !slices.Contains(certain, scheme) {
			certain = append(certain, scheme)
		}
	}
	if len(doubtful) > 0 && (slices.Contains(certain, countries.GleditschWard) || slices.Contains(certain, countries.COW)) {
		if len(certain) > 1 {
			return fault.Inputf("%s: its country codes could be ISO or Gleditsch-Ward, and other files use both; set codes for it under stages.ingest.files", doubtful[0].file.Path)
		}
		for _, s := range doubtful {
			s.Scheme = certain[0]
		}
	} else if len(doubtful) > 0 && len(certain) == 0 {
		a.report(results.Info, "codes", 0, "", "%s: codes are taken as ISO, where AUS is Australia; if they are Gleditsch-Ward, set stages.ingest.codes.", doubtful[0].file.Name)
	}
	return nil
}

func (s *source) interpret(label raw.Label) meaning {
	scheme := s.Scheme
	m := meaning{label: label, area: scheme.Lookup(label.Text)}
	switch {
	case m.area != nil && countries.IsNumeric(label.Text):
		m.family = string(scheme)
	case m.area != nil:
	case s.literal:
		m.code = label.Text
	case scheme == countries.AsGiven && strings.ContainsAny(label.Text, "0123456789"): // G7 is a node here, not the group
	default:
		m.area = cmp.Or(countries.ByName(label.Text), countries.ByName(label.Name))
	}
	if m.area != nil && (scheme == countries.GleditschWard || scheme == countries.COW) && m.family == "" && len(label.Text) == 3 {
		m.family = string(scheme) + " letters"
	}
	return m
}

func (a *assembly) rename(m meaning, used map[string]bool) meaning {
	for _, rename := range a.Rename {
		if countries.CanonicalCode(rename.From) == countries.CanonicalCode(m.label.Text) || m.area != nil && m.area == countries.Named(rename.From) {
			used[rename.From], m.name, m.family = true, rename.Name, ""
			if rename.To != "" {
				m.area, m.code = countries.Named(rename.To), rename.To
			}
			break
		}
	}
	return m
}

// keepCodesApart stops two codes of one scheme, such as Comtrade's 841 and 842, from becoming one economy unasked.
// The economy's own code, or else the highest, keeps it.
func (a *assembly) keepCodesApart(meanings [][]meaning) {
	type claim struct {
		family string
		area   *countries.Area
	}
	holder := map[claim]string{}
	eachClaim := func(visit func(m *meaning, key claim, code string)) {
		for _, list := range meanings {
			for i := range list {
				if m := &list[i]; m.family != "" && m.area.Kind == countries.Economy {
					visit(m, claim{m.family, m.area}, countries.CanonicalCode(m.label.Text))
				}
			}
		}
	}
	eachClaim(func(m *meaning, key claim, code string) {
		if own := phrase.Plain(m.area.Numeric); holder[key] != own && (code == own || code > holder[key]) {
			holder[key] = code
		}
	})
	told := map[string]bool{}
	eachClaim(func(m *meaning, key claim, code string) {
		if code == holder[key] {
			return
		}
		if !told[code] {
			a.report(results.Warning, "same_economy", 0, key.area.Code, "Codes %s and %s both stand for %s, and are kept apart. To join them, add {into: %s, from: [%q]} to stages.ingest.merge.",
				holder[key], code, key.area.Name, key.area.Code, code)
		}
		told[code], m.area, m.code, m.name = true, nil, code, key.area.Name+" (code "+code+")"
	})
}

func (a *assembly) numberEconomies(meanings [][]meaning) error {
	byKey, chosen := map[string]*economy{}, make([][]*economy, len(a.sources))
	for i, s := range a.sources {
		chosen[i] = make([]*economy, len(meanings[i]))
		for k, m := range meanings[i] {
			if m.area != nil && m.area.Kind != countries.Economy {
				continue
			}
			fresh := m.economy(s.Scheme)
			key := countries.CanonicalCode(fresh.code)
			e := cmp.Or(byKey[key], fresh)
			if e.asGiven && fresh.area != nil { // another file shows what the code stands for
				e.code, e.name, e.area, e.unexplained, e.asGiven = fresh.code, fresh.name, fresh.area, false, false
			}
			if (e.area == nil) != (fresh.area == nil) && !fresh.asGiven {
				return fault.Inputf("%s: %q is a known code in one place and an unknown one in another; set stages.ingest.codes or rename it", s.file.Path, fresh.code)
			}
			if byKey[key], chosen[i][k] = e, e; !slices.Contains(e.labels, m.label.Text) {
				e.labels = append(e.labels, m.label.Text)
			}
			e.continuing, e.name = e.continuing || fresh.continuing, cmp.Or(m.name, e.name)
		}
		if len(byKey) > a.Limits.Economies {
			return fault.Inputf("%s: there are more than %d economies; check that the right columns are read, or raise stages.ingest.limits.economies", s.file.Path, a.Limits.Economies)
		}
	}
	for i, key := range slices.Sorted(maps.Keys(byKey)) {
		byKey[key].index, a.economies = int32(i), append(a.economies, byKey[key])
	}
	for i, s := range a.sources {
		for k, e := range chosen[i] {
			if e != nil {
				s.nodes = append(s.nodes, e.index)
			} else {
				s.nodes = append(s.nodes, map[countries.Kind]int32{countries.World: worldNode, countries.Group: groupNode, countries.Unallocated: unallocatedNode}[meanings[i][k].area.Kind])
			}
		}
	}
	return nil
}

func (m meaning) economy(scheme countries.Scheme) *economy {
	if m.area == nil {
		code := cmp.Or(m.code, m.label.Text)
		return &economy{code: code, name: cmp.Or(m.label.Name, code), unexplained: m.code == "" && m.name == "", asGiven: scheme == countries.AsGiven}
	}
	statesContinue := scheme == countries.GleditschWard || scheme == countries.COW
	return &economy{
		code: m.area.Code, name: m.area.Name, area: m.area,
		continuing: statesContinue && slices.Contains([]string{"RUS", "YEM", "YUG"}, m.area.Code),
	}
}

// find returns the economies that the configuration means. Our code comes first, then a file's label, then a name.
func (a *assembly) find(text, setting string) []*economy {
	code, area := countries.CanonicalCode(text), countries.Named(text)
	for _, matches := range []func(*economy) bool{
		func(e *economy) bool { return countries.CanonicalCode(e.code) == code },
		func(e *economy) bool {
			return slices.ContainsFunc(e.labels, func(label string) bool { return countries.CanonicalCode(label) == code })
		},
		func(e *economy) bool { return area != nil && e.area == area || strings.EqualFold(e.name, text) },
	} {
		if found := slices.DeleteFunc(slices.Clone(a.economies), func(e *economy) bool { return !matches(e) }); len(found) > 0 {
			return found
		}
	}
	if setting != "" {
		a.report(results.Warning, "setting", 0, "", "stages.ingest.%s names %q, which is not in the data.", setting, text)
	}
	return nil
}
