package reconcile

import (
	"fmt"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// detectSchemes gives a scheme of codes to every source that has none. A file's tables are judged together.
func (a *assembly) detectSchemes() error {
	var certain []countries.Scheme // the distinct schemes that were detected beyond doubt
	var doubtful []*source         // taken as ISO, though their codes fit another scheme too
	for _, s := range a.sources {
		if s.Scheme != "" {
			continue
		}
		tables := filter(a.sources, func(other *source) bool { return other.file == s.file && other.Scheme == "" })
		scheme, isCertain, err := countries.Detect(distinctLabels(tables))
		if err != nil {
			return fault.Inputf("%s: %w; say which with stages.ingest.codes", s.file.Path, err)
		}
		setScheme(tables, scheme)
		if scheme == countries.ISO {
			a.doubtPostalCodes(s.file, distinctLabels(tables))
		}

		switch {
		case !isCertain && scheme == countries.ISO:
			doubtful = append(doubtful, tables...)
		case isCertain && scheme != countries.AsGiven && !slices.Contains(certain, scheme):
			certain = append(certain, scheme)
		}
	}
	return a.settleDoubtful(doubtful, certain)
}

// fewestPostalCodes is how many labels must all be states' codes to raise a doubt. CA and DE alone are countries.
const fewestPostalCodes = 3

// doubtPostalCodes warns of a file whose labels are all codes both of countries and of states of the US.
func (a *assembly) doubtPostalCodes(file *raw.File, labels []string) {
	if len(labels) >= fewestPostalCodes && countries.ArePostalCodes(labels) {
		a.warnf("unknown_label", about{trade: a.tradeOfFile(file)},
			"%s: %s are taken for countries, but are also states of the US. Under stages.ingest, "+
				"set `codes: as_given` if they are states, or `codes: iso` if they are countries.",
			file.Name, phrase.List(labels, labelsListed))
	}
}

// labelsListed is how many labels a message names before it counts the rest.
const labelsListed = 4

// isAllAsGiven reports whether no source is about countries.
func (a *assembly) isAllAsGiven() bool {
	return !slices.ContainsFunc(a.sources, func(s *source) bool { return s.Scheme != countries.AsGiven })
}

// keepLabelsAsGiven keeps a label such as Georgia from being looked up, if no source is about countries. Beside one
// that is, a few known names among unknown ones are countries too.
func (a *assembly) keepLabelsAsGiven() {
	detected := filter(a.sources, func(s *source) bool { return s.isDetected && s.Credit == "" && len(s.Labels) > 0 })
	if !a.isAllAsGiven() || len(detected) == 0 {
		return
	}
	for _, s := range detected {
		s.ownNodes = true
	}
	labels := slices.DeleteFunc(distinctLabels(detected), isWorld)
	totals := ""
	if found := filter(distinctLabels(detected), isWorld); len(found) > 0 {
		totals = fmt.Sprintf(" With as_given, also exclude %s, or a total is counted as trade.",
			phrase.List(found, len(found)))
	}
	a.warnf("unknown_label", about{trade: a.tradeOfSources(detected)},
		"Too many labels are unknown for this to be trade among countries, so all are taken as given, and none has "+
			"a region: %s. Under stages.ingest, set `codes: as_given` if that is right, "+
			"or `codes: iso` if it is not.%s",
		phrase.List(labels, labelsListed), totals)
}

// isWorld reports whether a label names the total of all partners, which as a node would count all trade twice.
func isWorld(label string) bool {
	area := countries.ByName(label)
	return area != nil && area.Kind == countries.World
}

// settleDoubtful makes the sources whose letter codes fit two schemes follow the files that are certain.
func (a *assembly) settleDoubtful(doubtful []*source, certain []countries.Scheme) error {
	if len(doubtful) == 0 {
		return nil
	}
	file := doubtful[0].file
	switch {
	case len(certain) == 0:
		a.infof("codes", a.tradeOfSources(doubtful), "%s: codes are taken as ISO, where AUS is Australia; "+
			"if they are Gleditsch-Ward, set stages.ingest.codes.", file.Name)
	case !slices.ContainsFunc(certain, isStateList):
		// Nothing speaks against ISO.
	case len(certain) == 1:
		setScheme(doubtful, certain[0])
	default:
		return fault.Inputf("%s: its country codes could be ISO or Gleditsch-Ward, and other files use both; "+
			"set codes for it under stages.ingest.files", file.Path)
	}
	return nil
}

// isStateList reports whether a scheme is one of the political scientists' two lists of states. Their letter codes
// look like ISO's but are not, and they follow a state through a change of its borders.
func isStateList(scheme countries.Scheme) bool {
	return scheme == countries.GleditschWard || scheme == countries.COW
}

func setScheme(sources []*source, scheme countries.Scheme) {
	for _, s := range sources {
		s.Scheme = scheme
	}
}

// distinctLabels returns the texts of the sources' labels, sorted.
func distinctLabels(sources []*source) []string {
	var texts []string
	for _, s := range sources {
		for _, label := range s.Labels {
			texts = append(texts, label.Text)
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

// filter returns a new list of the items that are wanted.
func filter[T any](items []T, wanted func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
