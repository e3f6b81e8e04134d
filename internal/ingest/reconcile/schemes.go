package reconcile

import (
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/sys/fault"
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

		switch {
		case !isCertain && scheme == countries.ISO:
			doubtful = append(doubtful, tables...)
		case isCertain && scheme != countries.AsGiven && !slices.Contains(certain, scheme):
			certain = append(certain, scheme)
		}
	}
	return a.settleDoubtful(doubtful, certain)
}

// settleDoubtful makes the sources whose letter codes fit two schemes follow the files that are certain.
func (a *assembly) settleDoubtful(doubtful []*source, certain []countries.Scheme) error {
	if len(doubtful) == 0 {
		return nil
	}
	file := doubtful[0].file
	switch {
	case len(certain) == 0:
		a.infof("codes", "%s: codes are taken as ISO, where AUS is Australia; "+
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
