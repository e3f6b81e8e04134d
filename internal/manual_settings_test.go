package internal

import (
	"reflect"
	"regexp"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"tradeurn/config"
	"tradeurn/internal/testkit"
)

// defaultSettings gives the default of every key, such as stages.forecast.samples. That of a block is a map.
func defaultSettings(t *testing.T) map[string]any {
	var document map[string]any
	testkit.OK(t, yaml.Unmarshal([]byte(config.Template()), &document))
	defaults := map[string]any{}
	var add func(prefix string, block map[string]any)
	add = func(prefix string, block map[string]any) {
		for key, value := range block {
			defaults[prefix+key] = value
			if inner, isBlock := value.(map[string]any); isBlock {
				add(prefix+key+".", inner)
			}
		}
	}
	add("", document)
	return defaults
}

func TestTheManualNamesOnlySettingsThatExist(t *testing.T) {
	defaults := defaultSettings(t)
	texts := manualPages(t)
	for _, example := range sourceFiles(t, ".yaml") {
		if strings.HasPrefix(example, "examples/") {
			texts[example] = readSource(t, example)
		}
	}
	setting := regexp.MustCompile(`[^/\w](stages(?:\.[a-z_0-9]+)+)`)
	for name, text := range texts {
		for _, match := range setting.FindAllStringSubmatch(text, -1) {
			if _, exists := defaults[match[1]]; !exists {
				t.Errorf("%s names %s, which is no setting", name, match[1])
			}
		}
	}
}

// settingsTable matches a table headed "Key", or "Key under `block`". Its groups are the block, the other headers,
// and the rows.
var settingsTable = regexp.MustCompile("(?m)^\\| Key(?: under `([\\w.]+)`)? (\\|.*)\n.*\n((?:\\|.*\n)+)")

// tabledSettings gives each key in a page's tables of settings the text of its default, or "" if none is given.
// A row may have several keys, and then as many defaults.
func tabledSettings(t *testing.T, page string) map[string]string {
	given := map[string]string{}
	for _, table := range settingsTable.FindAllStringSubmatch(page, -1) {
		block := table[1]
		headers := strings.Split(table[2], "|")
		if block == "" && headers[1] != " Default " {
			continue // the keys of something else, such as the manifest
		}
		for row := range strings.Lines(table[3]) {
			cells := strings.Split(row, "|")[1:]
			keys := codeSpan.FindAllStringSubmatch(cells[0], -1)
			values := make([]string, len(keys))
			for i, header := range headers {
				if header == " Default " {
					values = strings.SplitN(strings.TrimSpace(cells[i]), ", ", len(keys))
				}
			}
			if len(values) != len(keys) {
				t.Fatalf("the keys and the defaults do not pair up in %s", row)
			}
			for i, key := range keys {
				given[strings.TrimPrefix(block+"."+key[1], ".")] = values[i]
			}
		}
	}
	return given
}

// shownValue reads a cell as YAML. Outside code, a number may have commas between its thousands.
func shownValue(t *testing.T, cell string) (value any) {
	if !strings.HasPrefix(cell, "`") {
		cell = strings.ReplaceAll(cell, ",", "")
	}
	testkit.OK(t, yaml.Unmarshal([]byte(strings.Trim(cell, "`")), &value))
	return value
}

func TestTheManualsTablesOfSettingsHaveTheDefaults(t *testing.T) {
	defaults := defaultSettings(t)
	for name, page := range manualPages(t) {
		tabled := tabledSettings(t, page)
		if len(tabled) == 0 && strings.Contains(page, "| Key under") {
			t.Errorf("%s has a table of settings that cannot be read", name)
		}
		for key, cell := range tabled {
			want, exists := defaults[key]
			if !exists {
				t.Errorf("%s lists %s, which is no setting", name, key)
			} else if cell != "" && !reflect.DeepEqual(shownValue(t, cell), want) {
				t.Errorf("%s gives %s the default %s, but it is %v", name, key, cell, want)
			}
		}
	}
}

func TestTheConfigurationPageListsEverySetting(t *testing.T) {
	tabled := tabledSettings(t, readSource(t, "docs/configuration.md"))
	for key, value := range defaultSettings(t) {
		if _, isBlock := value.(map[string]any); !isBlock && tabled[key] == "" {
			t.Errorf("docs/configuration.md lacks %s", key)
		}
	}
}

func TestTheManualsExamplesOfSettingsLoad(t *testing.T) {
	defaults := defaultSettings(t)
	loaded := 0
	for name, page := range manualPages(t) {
		for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
			if block[1] != "yaml" || name == "docs/urns.md" { // whose YAML describes networks
				continue
			}
			text := block[2]
			firstKey := regexp.MustCompile(`(?m)^\w+`).FindString(text)
			if _, isWholeFile := defaults[firstKey]; !isWholeFile { // the pages on data leave out their block
				text = "stages:\n  ingest:\n    " + strings.ReplaceAll(text, "\n", "\n    ")
			}
			file := testkit.WriteFile(t, t.TempDir(), "pipeline.yaml", text)
			if _, err := config.Load(config.Sources{File: file}); err != nil {
				t.Errorf("%s: %v, in\n%s", name, err, text)
			}
			loaded++
		}
	}
	if loaded == 0 {
		t.Error("the manual has no example")
	}
}
