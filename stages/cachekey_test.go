package stages_test

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/apache/arrow/go/v17/arrow"
	"go.yaml.in/yaml/v3"

	"tradeurn/config"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// A setting that changes a stage's result but not its cache key would leave the old result in place, without a word.

// otherValues gives a second value for each setting.
// Those of ingest are left out: that stage is keyed by its whole block, and no other can see it but through tables.
var otherValues = map[string]string{
	"output":                           "elsewhere",
	"seed":                             "2",
	"keep_runs":                        "3",
	"lock_wait_seconds":                "1",
	"stages.facts.degree_cutoff":       "2",
	"stages.facts.strength_cutoff":     "1",
	"stages.facts.bootstrap":           "7",
	"stages.estimate.prior_year":       "2001",
	"stages.estimate.target_year":      "2005",
	"stages.estimate.grid_max":         "2",
	"stages.estimate.level":            "0.8",
	"stages.estimate.prior_rates":      "[3]",
	"stages.estimate.binary":           "true",
	"stages.estimate.binary_threshold": "0.01",
	"stages.forecast.year":             "2005",
	"stages.forecast.samples":          "21",
	"stages.forecast.start":            "flows",
	"stages.forecast.horizons":         "[2]",
	"stages.scenarios.year_a":          "2001",
	"stages.scenarios.year_b":          "2005",
	"stages.backtest.first_origin":     "2004",
	"stages.backtest.last_origin":      "2006",
	"stages.backtest.horizons":         "[2]",
	"stages.backtest.samples":          "21",
	"groups":                           "[{name: North, countries: [CAN, USA]}]",
	"stages.outlook.year":              "2006",
	"stages.outlook.years":             "2",
	"stages.outlook.samples":           "21",
	"stages.events.list":               "[{name: Storm, before: 2005, after: 2006}]",
	"stages.abc.model":                 "beta",
	"stages.abc.start_year":            "2002",
	"stages.abc.centring":              "none",
	"stages.abc.simulations":           "25",
	"stages.abc.choice_simulations":    "21",
	"stages.abc.check_simulations":     "11",
	"stages.abc.steps_per_economy":     "11",
	"stages.abc.trees":                 "31",
	"stages.abc.keep":                  "0.5",
	"stages.abc.p_value":               "0.1",
	"stages.abc.max_economies":         "4",
	"stages.abc.priors.alpha":          "[1, 9]",
	"stages.abc.priors.xi":             "[1e-4, 1e-2]",
	"stages.abc.priors.spread":         "[1, 3]",
	"stages.abc.priors.beta":           "[0, 3]",
	"stages.abc.priors.gamma":          "[1, 9]",
	"stages.abc.by_group":              "[alpha]",
	"stages.abc.groups":                "[{name: North, countries: [CAN]}]",
	"stages.report.title":              "Another title",
	"stages.report.credit":             "Another source",
	"stages.report.products":           "crude oil",
	"stages.report.focus":              "CAN",
	"stages.report.group_name":         "G3",
	"stages.report.group":              "[CAN, MEX, USA]",
	"stages.report.formats":            "[svg]",
}

var fewestSamples = []string{
	"stages.ingest.settle_seconds=0",
	"stages.facts.bootstrap=5",
	"stages.estimate={grid_max: 20, prior_rates: []}",
	"stages.forecast={samples: 20, horizons: [1]}",
	"stages.backtest={samples: 20, horizons: [1], first_origin: 2006}",
	"stages.outlook={samples: 20, years: 1}",
	"stages.abc={model: single, simulations: 20, choice_simulations: 20, check_simulations: 10}",
	"stages.abc={steps_per_economy: 10, trees: 30}",
}

func TestEverySettingHasAnotherValueToTry(t *testing.T) {
	var defaults map[string]any
	testkit.OK(t, yaml.Unmarshal([]byte(config.Template()), &defaults))
	for key := range dottedKeys("", defaults) {
		choosesStages := strings.HasSuffix(key, ".enabled")
		if otherValues[key] == "" && !choosesStages && !strings.HasPrefix(key, "stages.ingest.") {
			t.Errorf("otherValues lacks %s", key)
		}
	}
}

func dottedKeys(prefix string, block map[string]any) map[string]bool {
	keys := map[string]bool{}
	for name, value := range block {
		if inner, isBlock := value.(map[string]any); isBlock {
			maps.Copy(keys, dottedKeys(prefix+name+".", inner))
		} else {
			keys[prefix+name] = true
		}
	}
	return keys
}

// Every stage gets the same tables throughout, so its settings alone can change its result.
func TestAStageWithTheSameKeyGivesTheSameResult(t *testing.T) {
	input := folder(t, "a.csv", keyedPanel())
	usual := stagesWith(t, input)
	var tables []table.Table
	usualResults := make([]string, len(usual))
	for i, step := range usual {
		job := &pipeline.Job{Input: table.Of(tables...)}
		usualResults[i] = resultOf(t, step, job)
		tables = append(tables, job.Tables...)
	}

	// By stage, the settings that are not in its key. They are tried all at once, since a run is slow.
	unkeyed := make([][]string, len(usual))
	for _, key := range slices.Sorted(maps.Keys(otherValues)) {
		setting := key + "=" + otherValues[key]
		for i, step := range stagesWith(t, input, setting) {
			if keyOf(t, step) == keyOf(t, usual[i]) {
				unkeyed[i] = append(unkeyed[i], setting)
			}
		}
	}
	for i, step := range usual {
		changes := func(settings ...string) bool {
			other := stagesWith(t, input, settings...)[i]
			return resultOf(t, other, &pipeline.Job{Input: table.Of(tables...)}) != usualResults[i]
		}
		if changes(unkeyed[i]...) {
			culprits := slices.DeleteFunc(unkeyed[i], func(setting string) bool { return !changes(setting) })
			t.Errorf("%q change the result of %s, but not its cache key", culprits, step.Name)
		}
	}
}

func TestTheKeyOfIngestHoldsAllButWhereFilesComeFrom(t *testing.T) {
	ingestKey := func(input string, set ...string) string { return keyOf(t, stagesWith(t, input, set...)[0]) }
	usual := ingestKey("a.csv")
	for setting := range strings.FieldsSeq("unit=dollars mirror=all cif_factor=1.1 codes=cow decimal=comma year=2000 " +
		"flow=imports columns.value=v products=27 gravity_flow=baci conflicts=last exclude=USA fatal_checks=all") {
		if ingestKey("a.csv", "stages.ingest."+setting) == usual {
			t.Errorf("%s is not in the key", setting)
		}
	}
	if ingestKey("b.csv", "seed=2", "stages.ingest.settle_seconds=9", "stages.ingest.imf.batch=2") != usual {
		t.Error("the same content would be read again")
	}
	if ingestKey("demo") == ingestKey("demo", "seed=2") {
		t.Error("the demo's seed is not in the key")
	}
}

func stagesWith(t *testing.T, input string, set ...string) []pipeline.Stage {
	s, err := config.Load(config.Sources{Input: []string{input}, Set: slices.Concat(fewestSamples, set)})
	testkit.OK(t, err)
	return stages.All(s)
}

func keyOf(t *testing.T, step pipeline.Stage) string {
	key, err := json.Marshal(step.Settings)
	testkit.OK(t, err)
	return string(key)
}

// resultOf runs a stage, and returns a checksum of all that it made.
func resultOf(t *testing.T, step pipeline.Stage, job *pipeline.Job) string {
	testkit.OK(t, runAlone(t.Context(), step, job))
	var tables []arrow.Record
	for _, made := range job.Tables {
		tables = append(tables, made.Record)
	}
	everything, err := json.Marshal([]any{tables, job.Files, job.Notices, job.Summary})
	testkit.OK(t, err)
	return checksum.Of(everything)
}

// keyedPanel invents eight years.
func keyedPanel() string {
	rows := "year,exporter,importer,value\n"
	for year := 2000; year < 2008; year++ {
		rows += testkit.World(year, len(testkit.TenEconomies), 100)
	}
	return rows
}
