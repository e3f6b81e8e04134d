package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
)

const reasonUnchanged = "its inputs, its settings and the program are unchanged"

// differencesShown keeps a reason to one line of the log when a whole folder of files is new.
const differencesShown = 3

// reasonToRun is empty if nothing differs from the previous run.
func (r *run) reasonToRun(s Stage, f fingerprint) string {
	if r.Force {
		return "--force"
	}
	record := r.previous.stage(s.Name)
	if record == nil {
		return "it has no earlier result"
	}
	found := f.differences(record.Fingerprint)
	if hidden := len(found) - differencesShown; hidden > 0 {
		found = append(found[:differencesShown], fmt.Sprintf("and %d more", hidden))
	}
	return strings.Join(found, "; ")
}

// lookUp returns the stage's cached result, or nil, and the reason either way.
func (r *run) lookUp(s Stage, f fingerprint) (*result, string) {
	reason := r.reasonToRun(s, f)
	if r.Force {
		return nil, reason
	}
	cached, err := r.cache.load(r.cacheKey(s, f))
	switch {
	case err == nil && reason == "":
		return cached, reasonUnchanged
	case err == nil:
		return cached, "the cache holds a result for these inputs and settings"
	case !errors.Is(err, fs.ErrNotExist):
		return nil, "its cache entry is damaged"
	case reason != "":
		return nil, reason
	case s.LooksBack:
		return nil, "it compares with the previous run"
	}
	return nil, "its cache entry is gone"
}
