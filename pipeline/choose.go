package pipeline

import (
	"slices"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// choose returns the stages asked for with those they need, and whether that is every enabled stage.
// A presenting stage asked for alone has nothing to show, so it brings what it uses.
func choose(all []Stage, only []string) (chosen []Stage, complete bool, err error) {
	byName, wanted := map[string]Stage{}, map[string]bool{}
	for _, s := range all {
		byName[s.Name] = s
		wanted[s.Name] = only == nil && !s.Disabled
	}
	for _, name := range only {
		s, known := byName[name]
		if !known {
			return nil, false, fault.Usagef("--stages: there is no stage %q; %s", name, phrase.Suggest(name, byName))
		}
		wanted[name] = true
		if s.Presents && len(only) == 1 {
			for _, used := range s.Uses {
				wanted[used] = !byName[used].Disabled
			}
		}
	}
	for _, s := range slices.Backward(all) {
		for _, need := range s.Needs {
			if wanted[s.Name] && byName[need].Disabled && only == nil {
				return nil, false, fault.Usagef("stage %s needs %s; set stages.%s.enabled to true or stages.%s.enabled to false", s.Name, need, need, s.Name)
			}
			wanted[need] = wanted[need] || wanted[s.Name]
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

// destination names the link that this run takes over. A partial run leaves latest alone if readers would lose by it.
func (r *run) destination() string {
	if r.complete || r.previous == nil {
		return latestLink
	}
	presents, loses := false, false
	for _, record := range r.previous.Stages {
		presents = presents || record.Presents
		loses = loses || !slices.ContainsFunc(r.stages, func(s Stage) bool { return s.Name == record.Name })
	}
	if presents && loses {
		return partialLink
	}
	return latestLink
}
