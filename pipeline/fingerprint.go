package pipeline

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/sys/checksum"
)

const reasonUnchanged = "its inputs, its settings and the program are unchanged"

// fingerprint is everything that a stage's result depends on.
type fingerprint struct {
	Build    string            `json:"build"`
	Settings map[string]string `json:"settings"`
	Inputs   map[string]string `json:"inputs"` // name → hash; nil where not yet known
	Order    string            `json:"order"`  // of the source files
}

func hashOf(value any) string {
	data, _ := json.Marshal(value) // only plain data gets here
	return checksum.Of(data)
}

func (r *run) fingerprint(s Stage, entries map[string]*entry) fingerprint {
	f := fingerprint{Build: r.build, Settings: flatten(s.Settings), Inputs: map[string]string{}}
	var order []string
	for _, source := range r.sources[s.Name] {
		f.Inputs[source.Name], order = source.SHA256, append(order, source.Name)
	}
	f.Order = hashOf(order)
	for _, name := range r.upstream(s) {
		if entries[name] == nil {
			continue
		}
		for _, output := range entries[name].Outputs {
			if output.Table != "" && (s.Reads == nil || slices.Contains(s.Reads, output.Table)) {
				f.Inputs["table "+output.Table] = output.SHA256
			}
		}
		if notices := entries[name].Notices; s.Reads == nil && len(notices) > 0 {
			f.Inputs["notices of "+name] = hashOf(notices)
		}
	}
	return f
}

func (f fingerprint) withoutInputs() fingerprint {
	f.Inputs = nil
	return f
}

// flatten lists settings under dotted keys, so that a change can be named.
func flatten(settings any) map[string]string {
	flat := map[string]string{}
	var walk func(key string, data json.RawMessage)
	walk = func(key string, data json.RawMessage) {
		var fields map[string]json.RawMessage
		if !bytes.HasPrefix(data, []byte("{")) || json.Unmarshal(data, &fields) != nil {
			flat[key] = string(data)
		}
		for name, value := range fields {
			walk(strings.TrimPrefix(key+"."+name, "."), value)
		}
	}
	data, _ := json.Marshal(settings) // settings are plain data
	walk("", data)
	return flat
}

func (r *run) cacheKey(s Stage, f fingerprint) string {
	previous := ""
	if s.LooksBack && r.previous != nil {
		previous = hashOf([]any{r.previous.Run, r.previous.Outputs})
	}
	return hashOf([]any{s.Name, f, previous})
}

// differences says in words how f departs from an earlier fingerprint.
func (f fingerprint) differences(earlier fingerprint) []string {
	var found []string
	if f.Build != earlier.Build {
		found = append(found, "the program changed")
	}
	for _, key := range slices.Sorted(maps.Keys(f.Settings)) {
		if before, known := earlier.Settings[key]; known && before != f.Settings[key] {
			found = append(found, fmt.Sprintf("setting %s changed from %s to %s", key, before, f.Settings[key]))
		}
	}
	if f.Inputs == nil {
		return found
	}
	for _, name := range slices.Sorted(maps.Keys(f.Inputs)) {
		if before, known := earlier.Inputs[name]; !known {
			found = append(found, name+" is new")
		} else if before != f.Inputs[name] {
			found = append(found, name+" changed")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(earlier.Inputs)) {
		if _, kept := f.Inputs[name]; !kept {
			found = append(found, name+" is gone")
		}
	}
	if len(found) == 0 && f.Order != earlier.Order {
		found = append(found, "the order of the inputs changed")
	}
	return found
}

// reasonToRun is empty if nothing differs from the previous run.
func (r *run) reasonToRun(s Stage, f fingerprint) string {
	if r.Force {
		return "--force"
	}
	record := r.previous.stage(s.Name)
	if record == nil {
		return "it has no earlier result"
	}
	const shown = 3
	found := f.differences(record.Fingerprint)
	if len(found) > shown {
		found = append(found[:shown], fmt.Sprintf("and %d more", len(found)-shown))
	}
	return strings.Join(found, "; ")
}

// lookUp returns the stage's cached result, or nil, and the reason either way.
func (r *run) lookUp(s Stage, f fingerprint) (*result, string) {
	reason := r.reasonToRun(s, f)
	if r.Force {
		return nil, reason
	}
	cached, damaged := r.cache.load(r.cacheKey(s, f))
	switch {
	case cached != nil && reason == "":
		return cached, reasonUnchanged
	case cached != nil:
		return cached, "the cache holds a result for these inputs and settings"
	case damaged:
		return nil, "its cache entry is damaged"
	case reason != "":
		return nil, reason
	case s.LooksBack:
		return nil, "it compares with the previous run"
	}
	return nil, "its cache entry is gone"
}
