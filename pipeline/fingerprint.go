package pipeline

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tradeurn/internal/sys/checksum"
)

// fingerprint is everything that a stage's result depends on. The manifest stores it.
type fingerprint struct {
	Build    string            `json:"build"`    // the hash of the program
	Settings map[string]string `json:"settings"` // dotted key → value as JSON
	Inputs   map[string]string `json:"inputs"`   // name of a file or table → its hash; nil where not yet known
	Order    string            `json:"order"`    // the hash of the source files' names, in order
}

// hashOf is for plain data, which JSON always takes.
func hashOf(value any) string {
	data, _ := json.Marshal(value)
	return checksum.Of(data)
}

// fingerprint takes the inputs of s from the entries of the stages upstream, as far as those are known.
func (r *run) fingerprint(s Stage, entries map[string]*entry) fingerprint {
	inputs := map[string]string{}
	var order []string
	for _, source := range r.sources[s.Name] {
		inputs[source.Name] = source.SHA256
		order = append(order, source.Name)
	}

	for _, name := range r.upstream(s) {
		made := entries[name]
		if made == nil {
			continue
		}
		for _, output := range made.Outputs {
			if output.Table != "" && s.reads(output.Table) {
				inputs["table "+output.Table] = output.SHA256
			}
		}
		if s.readsAll() && len(made.Notices) > 0 {
			inputs["notices of "+name] = hashOf(made.Notices)
		}
	}
	return fingerprint{Build: r.build, Settings: flatten(s.Settings), Inputs: inputs, Order: hashOf(order)}
}

func (f fingerprint) withoutInputs() fingerprint {
	f.Inputs = nil
	return f
}

// flatten lists settings under dotted keys, so that a change can be named.
func flatten(settings any) map[string]string {
	data, _ := json.Marshal(settings) // checkStages has tried this
	flat := map[string]string{}
	flattenInto(flat, "", data)
	return flat
}

func flattenInto(flat map[string]string, key string, value json.RawMessage) {
	var fields map[string]json.RawMessage
	if err := json.Unmarshal(value, &fields); err != nil || fields == nil {
		flat[key] = string(value) // anything but an object is one value
		return
	}
	for name, field := range fields {
		flattenInto(flat, strings.TrimPrefix(key+"."+name, "."), field)
	}
}

// cacheKey names the stage's entry. What a stage looks back on is part of the key but not of the fingerprint:
// otherwise every run would differ from the one before it, and there would never be nothing new.
func (r *run) cacheKey(s Stage, f fingerprint) string {
	previous := ""
	if s.LooksBack && r.previous != nil {
		before, now := r.provenances()
		previous = hashOf([]any{r.previous.Run, r.previous.Outputs, before, now})
	}
	return hashOf([]any{s.Name, f, previous})
}

// differences says in words how f departs from an earlier fingerprint.
func (f fingerprint) differences(earlier fingerprint) []string {
	var found []string
	if f.Build != earlier.Build {
		found = append(found, "the program changed")
	}
	found = append(found, changedSettings(earlier.Settings, f.Settings, f.Build == earlier.Build)...)
	if f.Inputs == nil {
		return found
	}
	found = append(found, changedInputs(earlier.Inputs, f.Inputs)...)
	if len(found) == 0 && f.Order != earlier.Order {
		found = append(found, "the order of the inputs changed")
	}
	return found
}

// changedSettings names keys that came or went only within one build, where a map's entries can do that.
// Between builds, they are just another version's settings.
func changedSettings(before, now map[string]string, sameBuild bool) []string {
	var found []string
	for _, key := range slices.Sorted(maps.Keys(now)) {
		old, known := before[key]
		if known && old != now[key] {
			found = append(found, fmt.Sprintf("setting %s changed from %s to %s", key, old, now[key]))
		} else if !known && sameBuild {
			found = append(found, "setting "+key+" is new")
		}
	}
	if sameBuild {
		for _, key := range goneFrom(before, now) {
			found = append(found, "setting "+key+" is gone")
		}
	}
	return found
}

func changedInputs(before, now map[string]string) []string {
	var found []string
	for _, name := range slices.Sorted(maps.Keys(now)) {
		old, known := before[name]
		if !known {
			found = append(found, name+" is new")
		} else if old != now[name] {
			found = append(found, name+" changed")
		}
	}
	for _, name := range goneFrom(before, now) {
		found = append(found, name+" is gone")
	}
	return found
}

// goneFrom lists in order the keys of before that now lacks.
func goneFrom(before, now map[string]string) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(before)), func(key string) bool {
		_, kept := now[key]
		return kept
	})
}
