package pipeline

import (
	"slices"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// choose returns the stages asked for with those they need, and whether that is every enabled stage.
func choose(all []Stage, only []string) (chosen []Stage, complete bool, err error) {
	byName := map[string]Stage{}
	for _, s := range all {
		byName[s.Name] = s
	}
	wanted, err := askedFor(byName, only)
	if err != nil {
		return nil, false, err
	}

	// A stage comes after those it needs, so one pass backwards brings the needs of needs too.
	for _, s := range slices.Backward(all) {
		if !wanted[s.Name] {
			continue
		}
		for _, need := range s.Needs {
			if byName[need].Disabled && only == nil {
				return nil, false, fault.Usagef(
					"stage %s needs %s; set stages.%s.enabled to true or stages.%s.enabled to false",
					s.Name, need, need, s.Name)
			}
			wanted[need] = true
		}
	}

	complete = true
	for _, s := range all {
		if wanted[s.Name] {
			chosen = append(chosen, s)
		} else if !s.Disabled {
			complete = false
		}
	}
	return chosen, complete, nil
}

// askedFor returns the stages that only names, or every enabled one if it is nil.
func askedFor(byName map[string]Stage, only []string) (map[string]bool, error) {
	wanted := map[string]bool{}
	for name, s := range byName {
		wanted[name] = only == nil && !s.Disabled
	}
	for _, name := range only {
		s, known := byName[name]
		if !known {
			return nil, fault.Usagef("--stages: there is no stage %q; %s", name, phrase.Suggest(name, byName))
		}
		wanted[name] = true
		// A presenting stage asked for alone has nothing to show, so it brings what it uses.
		if s.Presents && len(only) == 1 {
			for _, used := range s.Uses {
				wanted[used] = !byName[used].Disabled
			}
		}
	}
	return wanted, nil
}

// upstream lists the stages of this run that s takes results from.
func (r *run) upstream(s Stage) []string {
	var names []string
	for _, other := range r.stages {
		if slices.Contains(s.Needs, other.Name) || slices.Contains(s.Uses, other.Name) {
			names = append(names, other.Name)
		}
	}
	return names
}

// reads reports whether the stage may read a table, which then is part of its cache key.
func (s Stage) reads(tableName string) bool {
	return s.readsAll() || slices.Contains(s.Reads, tableName)
}

// readsAll reports whether the stage takes every table and notice of the stages upstream.
func (s Stage) readsAll() bool {
	return s.Reads == nil
}
