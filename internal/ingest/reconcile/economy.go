package reconcile

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
)

// economy is a node of the network.
type economy struct {
	code, name  string
	area        *countries.Area // nil if the table of countries does not know it
	labels      []string        // as the files give it
	unexplained bool            // it is unknown, and the settings do not name it
	continuing  bool            // its code outlasts a break-up or a union, so its lifetime is not checked
	properUntil int             // the last year in which its code is rightly used for an earlier territory; 0 if none
	asGiven     bool            // it comes from a file whose labels are not codes
	index       int32           // into the assembly's economies; after regroup, into the panel's
}

// The nodes of labels that are not economies. They are negative, so that they cannot be an economy's index.
const (
	worldNode = -1 - iota
	groupNode
	unallocatedNode
)

// continuingStates are those whose code in the lists of states covers more than our economy's lifetime: it also
// stands for the Soviet Union, for North Yemen, and for what remained of Yugoslavia.
var continuingStates = []string{"RUS", "YEM", "YUG"}

// numberEconomies makes one economy of all the labels with one code, numbers the economies in order of code,
// and gives each source its nodes.
func (a *assembly) numberEconomies(meanings [][]meaning) error {
	byCode := registry{}
	chosen := make([][]choice, len(a.sources))
	for i, s := range a.sources {
		var err error
		chosen[i], err = byCode.addSource(s, meanings[i])
		if err != nil {
			return err
		}
		if limit := a.rules.Limits.Economies; len(byCode) > limit {
			return fault.Inputf("%s: there are more than %d economies; check that the right columns are read, "+
				"or raise stages.ingest.limits.economies", s.file.Path, limit)
		}
	}

	for i, code := range slices.Sorted(maps.Keys(byCode)) {
		byCode[code].index = int32(i)
		a.economies = append(a.economies, byCode[code])
	}
	a.nodes = map[*source]nodes{}
	for i, s := range a.sources {
		inYear := make([]map[int]*economy, len(meanings[i]))
		for k, m := range meanings[i] {
			s.nodes = append(s.nodes, nodeOf(chosen[i][k].usual, m.area))
			inYear[k] = chosen[i][k].inYear
		}
		a.nodes[s] = nodes{usual: s.nodes, inYear: inYear}
	}
	return nil
}

// choice is the economy of a label.
type choice struct {
	usual  *economy         // nil if the label is no economy
	inYear map[int]*economy // the years in which it is another; nil if there is none
}

// nodes gives the node of each of a source's labels.
type nodes struct {
	usual  []int32
	inYear []map[int]*economy // as in choice
}

// in returns the node of a label in a year.
func (n nodes) in(year int16, label int32) int32 {
	if others := n.inYear[label]; others != nil && others[int(year)] != nil {
		return others[int(year)].index
	}
	return n.usual[label]
}

// nodeOf returns an economy's index, or if it is nil, the node for the area's kind.
func nodeOf(e *economy, area *countries.Area) int32 {
	switch {
	case e != nil:
		return e.index
	case area.Kind == countries.World:
		return worldNode
	case area.Kind == countries.Group:
		return groupNode
	default:
		return unallocatedNode
	}
}

// registry holds the economies met so far, by the canonical form of their codes.
type registry map[string]*economy

// addSource returns the economies of each of a source's labels.
func (r registry) addSource(s *source, meanings []meaning) ([]choice, error) {
	choices := make([]choice, len(meanings))
	for k, m := range meanings {
		if m.area != nil && !m.isEconomy() {
			continue
		}
		var err error
		choices[k], err = r.addLabel(s, m)
		if err != nil {
			return nil, err
		}
	}
	return choices, nil
}

func (r registry) addLabel(s *source, m meaning) (choice, error) {
	usual, err := r.add(s, m)
	if err != nil || m.inYear == nil {
		return choice{usual: usual}, err
	}
	inYear := map[int]*economy{}
	for _, year := range slices.Sorted(maps.Keys(m.inYear)) {
		inYear[year], err = r.add(s, m.inYear[year])
		if err != nil {
			return choice{}, err
		}
	}
	return choice{usual: usual, inYear: inYear}, nil
}

// add returns the economy that a label stands for, and brings it up to date with what the label shows.
func (r registry) add(s *source, m meaning) (*economy, error) {
	fresh := newEconomy(m, s.Scheme)
	key := countries.CanonicalCode(fresh.code)
	e := cmp.Or(r[key], fresh)
	r[key] = e

	if e.asGiven && fresh.area != nil { // this file shows what an earlier one's label stands for
		e.identify(fresh.area)
		e.unexplained = false
		e.asGiven = false
	}
	knownInOnePlaceOnly := (e.area == nil) != (fresh.area == nil)
	if knownInOnePlaceOnly && !fresh.asGiven {
		return nil, fault.Inputf("%s: %q is a known code in one place and an unknown one in another; "+
			"set stages.ingest.codes or rename it", s.file.Path, fresh.code)
	}

	if !slices.Contains(e.labels, m.label.Text) {
		e.labels = append(e.labels, m.label.Text)
	}
	e.continuing = e.continuing || fresh.continuing
	e.properUntil = max(e.properUntil, fresh.properUntil)
	e.name = cmp.Or(m.name, e.name)
	return e, nil
}

// newEconomy returns the economy that a label would stand for if no other label had its code.
func newEconomy(m meaning, scheme countries.Scheme) *economy {
	if m.area == nil {
		code := cmp.Or(m.code, m.label.Text)
		return &economy{
			code:        code,
			name:        cmp.Or(m.label.Name, code),
			unexplained: m.code == "" && m.name == "",
			asGiven:     scheme == countries.AsGiven,
		}
	}
	e := &economy{continuing: isStateList(scheme) && slices.Contains(continuingStates, m.area.Code)}
	e.identify(m.area)
	for _, standIn := range scheme.StandIns(m.area) {
		if standIn.Use == countries.WhereMetAndProper {
			e.properUntil = standIn.Years.Last
		}
	}
	return e
}

// identify makes the economy an entry of the table of countries.
func (e *economy) identify(area *countries.Area) {
	e.code = area.Code
	e.name = area.Name
	e.area = area
}

// row returns the economy's row of the table `countries`.
func (e *economy) row() results.Country {
	labels := slices.Compact(slices.Sorted(slices.Values(e.labels)))
	row := results.Country{Code: e.code, Name: e.name, SourceCode: strings.Join(labels, "; ")}
	if e.area != nil {
		row.Region = e.area.Region
	}
	return row
}

// find returns the economies that a text in the settings means. Our code comes first, then a file's label, then a name.
func (a *assembly) find(text string) []*economy { return findAmong(a.economies, text) }

func findAmong(economies []*economy, text string) []*economy {
	code := countries.CanonicalCode(text)
	area := countries.Named(text)
	isTheCode := func(label string) bool { return countries.CanonicalCode(label) == code }

	byCode := func(e *economy) bool { return isTheCode(e.code) }
	byLabel := func(e *economy) bool { return slices.ContainsFunc(e.labels, isTheCode) }
	byName := func(e *economy) bool { return (area != nil && e.area == area) || strings.EqualFold(e.name, text) }
	for _, matches := range []func(*economy) bool{byCode, byLabel, byName} {
		if found := filter(economies, matches); len(found) > 0 {
			return found
		}
	}
	return nil
}

// findOrWarn is find for a text in stages.ingest.<key>, which ought to mean something.
func (a *assembly) findOrWarn(key, text string) []*economy {
	found := a.find(text)
	if len(found) == 0 {
		a.warnNotInData(key, text)
	}
	return found
}

// named is its name within a sentence: "the Netherlands".
func (e *economy) named() string { return countries.WithArticle(e.name) }

// asSubject is its name at the start of a sentence. A user's own label keeps its case.
func (e *economy) asSubject() string {
	if e.named() == e.name {
		return e.name
	}
	return "The " + e.name
}
