package pipeline

import (
	"fmt"
	"path/filepath"
)

// alreadyPublished finds an intact run that holds what this one would make, and the link that leads to it.
// The manifest is nil if there is none.
func (r *run) alreadyPublished() (link string, current *manifest) {
	if r.Force {
		return "", nil
	}
	if r.isCurrent(r.previousDir, r.previous) {
		return latestLink, r.previous
	}
	if r.destination() == partialLink {
		partial, err := r.readLink(partialLink)
		if err == nil && r.isCurrent(filepath.Join(r.Output, partialLink), partial) {
			return partialLink, partial
		}
	}
	return "", nil
}

// isCurrent goes by the manifest and the published files alone, so it works after the cache is deleted.
func (r *run) isCurrent(dir string, published *manifest) bool {
	if published == nil {
		return false
	}
	if r.complete && len(published.Stages) != len(r.stages) {
		return false // a stage was turned on or off
	}
	entries := map[string]*entry{}
	for _, s := range r.stages {
		record := published.stage(s.Name)
		if record == nil || len(r.fingerprint(s, entries).differences(record.Fingerprint)) > 0 {
			return false
		}
		if record.Status == stageSkipped && r.isDemanded(s.Name) {
			return false
		}
		entries[s.Name] = published.entry(s.Name)
	}
	for _, output := range published.Outputs {
		if _, err := output.read(dir); err != nil {
			r.log.Warn(fmt.Sprintf("%v; publishing the results again", err))
			return false
		}
	}
	return true
}

func (r *run) leaveUnchanged(link string, current *manifest) Outcome {
	r.tidy(false) // finishes the work of a run that was killed just after publishing
	for _, s := range r.stages {
		r.log.Info("skipped: "+reasonUnchanged, "stage", s.Name)
	}
	return r.outcome(statusUnchanged, link, current)
}
