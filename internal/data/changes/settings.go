package changes

import (
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
)

// Which settings matter, by their keys.
var (
	// ofResults leaves out the output folder and its upkeep.
	ofResults = regexp.MustCompile(`^(seed$|groups$|stages\.)`)
	// ofAccess says where files come from, or when they are refused. None of it changes a figure, and a path or an
	// address is not for the readers of a report.
	ofAccess = regexp.MustCompile(`^stages\.ingest\.(input$|settle_seconds$|fatal_checks$|limits\.|imf\.)`)
	// ofDownload are those among them that choose what is downloaded.
	ofDownload = regexp.MustCompile(`^stages\.ingest\.imf\.(version|first_year|reporters)$`)
	// ofEstimate are those that the maximum likelihood estimate of s rests on.
	ofEstimate = regexp.MustCompile(`^stages\.estimate\.(prior_year|target_year)$`)
	// autoAsZero are those whose `auto` is recorded as zeros.
	autoAsZero = regexp.MustCompile(`(_cutoff|\.binary_threshold|\.steps_per_economy|\.priors\.\w+)$`)
)

// changedSettings lists by key the settings that differ, and can matter. One that only one run has came or went with
// a version of the program, and is nobody's change.
func changedSettings(before, now map[string]string) []results.Change {
	inputs, _ := decode(now["stages.ingest.input"]).([]any)
	var rows []results.Change
	for _, key := range slices.Sorted(maps.Keys(now)) {
		isDownloaded := ofDownload.MatchString(key) && slices.Contains(inputs, "imf")
		matters := isDownloaded || ofResults.MatchString(key) && !ofAccess.MatchString(key)
		old, known := before[key]
		if !matters || !known || sameValue(decode(old), decode(now[key])) || followsDefault(key, before, now) {
			continue
		}

		row := results.Change{
			Kind:       results.SettingChanged,
			Name:       key,
			BeforeText: settingText(key, old),
			AfterText:  settingText(key, now[key]),
		}
		switch {
		case strings.HasPrefix(key, "stages.ingest."), key == "seed" && slices.Contains(inputs, "demo"):
			row.Cause = results.BySettings
		case ofEstimate.MatchString(key):
			row.Cause = results.ByEstimate
		}
		rows = append(rows, row)
	}
	return rows
}

// firstDefaults are the first release's defaults where today's is `auto`, as its manifests have them.
var firstDefaults = map[string]string{
	"stages.abc.steps_per_economy": "400",
	"stages.abc.priors.alpha":      "[0.5,50]",
	"stages.abc.priors.xi":         "[1e-8,0.001]",
	"stages.abc.priors.spread":     "[0.2,2]",
	"stages.abc.priors.beta":       "[-1,1]",
	"stages.abc.priors.gamma":      "[0,50]",
}

// followsDefault reports whether a setting went from the first release's default to today's, as it does untouched.
func followsDefault(key string, before, now map[string]string) bool {
	_, isLater := before["stages.abc.centring"] // which that release lacks
	return !isLater && before[key] == firstDefaults[key] && settingText(key, now[key]) == "auto"
}

// decode keeps numbers as they are written. It gives nil for what is not JSON.
func decode(text string) any {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	_ = decoder.Decode(&value)
	return value
}

// sameValue passes over the fields that only one of two entries has, and takes no list for an empty one.
func sameValue(a, b any) bool {
	listA, aIsList := a.([]any)
	listB, bIsList := b.([]any)
	if (aIsList || a == nil) && (bIsList || b == nil) {
		return slices.EqualFunc(listA, listB, sameValue)
	}
	entryA, aIsEntry := a.(map[string]any)
	entryB, bIsEntry := b.(map[string]any)
	if !aIsEntry || !bIsEntry {
		return valueText(a) == valueText(b)
	}
	for field, value := range entryA {
		other, known := entryB[field]
		if known && !sameValue(value, other) {
			return false
		}
	}
	return true
}

// settingText writes a value much as pipeline.yaml has it.
func settingText(key, value string) string {
	if autoAsZero.MatchString(key) && (value == "0" || value == "[0,0]") {
		return "auto"
	}
	return valueText(decode(value))
}

const (
	emptyList = "[]"
	emptyText = `""`
)

// folderOfAbsolutePath matches all of such a path but its last part.
var folderOfAbsolutePath = regexp.MustCompile(`^([A-Za-z]:)?[/\\](.*[/\\])?`)

func valueText(value any) string {
	var parts []string
	switch value := value.(type) {
	case nil:
		return emptyList
	case []any:
		for _, item := range value {
			parts = append(parts, valueText(item))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case map[string]any:
		for _, field := range slices.Sorted(maps.Keys(value)) {
			text := valueText(value[field])
			if field == "match" {
				text = folderOfAbsolutePath.ReplaceAllString(text, "…/")
			}
			if !slices.Contains([]string{emptyText, emptyList, "{}", "false"}, text) { // a field that was left out
				parts = append(parts, field+": "+text)
			}
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	if value == "" {
		return emptyText
	}
	return fmt.Sprint(value)
}
