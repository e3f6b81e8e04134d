package config

import (
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestShippedFileEqualsBuiltInSettings(t *testing.T) {
	if testkit.ReadFile(t, "../pipeline.yaml") != Template() {
		t.Fatal("pipeline.yaml is written from config/defaults.yaml; edit that, and run go generate ./config")
	}
	builtIn, err := Load(Sources{})
	testkit.OK(t, err)
	t.Chdir("..")
	shipped, err := Load(Sources{})
	testkit.OK(t, err)
	if !reflect.DeepEqual(builtIn, shipped) {
		t.Errorf("built in: %+v\nshipped: %+v", builtIn, shipped)
	}
}

// loadText loads a file named p.yaml.
func loadText(t *testing.T, content string) (Settings, error) {
	return Load(Sources{File: testkit.WriteFile(t, t.TempDir(), "p.yaml", content)})
}

func TestFlagsBeatVariablesBeatTheFile(t *testing.T) {
	dir := t.TempDir()
	file := testkit.WriteFile(t, dir, "p.yaml", `
seed: 5
keep_runs: 5
stages:
  forecast: {samples: 5, horizons: [2, 9]}
  estimate: {prior_year: 1990}
  facts: {degree_cutoff: auto}
  ingest:
    input: data
    exclude: [036, NO, St. Lucia]
    merge: [{into: USA, from: PRI}]
    fatal_checks: [Year_Gap]
`)
	s, err := Load(Sources{
		File: file,
		Environment: []string{
			"TRADEURN_SEED=6",
			"TRADEURN_KEEP_RUNS=",
			"TRADEURN_STAGES_FORECAST_SAMPLES=6",
			"TRADEURN_TESTDATA=x",
			"TRADEURN_STAGES_BACKTEST_HORIZONS=3,1,3",
		},
		Set: []string{"stages.forecast.samples=7", "stages.forecast.horizons=[]"},
	})
	testkit.OK(t, err)

	in := s.Stages.Ingest
	for _, c := range []struct {
		what      string
		got, want any
	}{
		{"the file, under an empty variable", s.KeepRuns, 5},
		{"a variable over the file", s.Seed, uint64(6)},
		{"a flag over both", s.Stages.Forecast.Samples, 7},
		{"an emptied list", len(s.Stages.Forecast.Horizons), 0},
		{"a set", s.Stages.Backtest.Horizons, []int{1, 3}},
		{"a year", s.Stages.Estimate.PriorYear, Year("1990")},
		{"an automatic cut-off", s.Stages.Facts.DegreeCutoff, Cutoff(0)},
		{"a path", in.Input, []string{filepath.Join(dir, "data")}},
		{"the default output", s.Output, filepath.Join(dir, "out")},
		{"codes", in.Exclude, []string{"036", "NO", "St. Lucia"}},
		{"one value for a list", in.Merge[0].From, []string{"PRI"}},
		{"a choice in capitals", in.FatalChecks, []string{"year_gap"}},
		{"a default", in.Mirror, "missing"},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", c.what, c.got, c.want)
		}
	}
}

func TestAutomaticPriorsAndStepsAreZeros(t *testing.T) {
	file := testkit.WriteFile(t, t.TempDir(), "p.yaml",
		"stages: {abc: {steps_per_economy: 400, priors: {alpha: [0.5, 50], beta: [-1, 1]}}}")
	for want, set := range map[string][]string{
		"400 {[0.5 50] [0 0] [0 0] [-1 1] [0 0]}": nil,
		"0 {[0 0] [0 0] [0 0] [-1 1] [0 0]}":      {"stages.abc={steps_per_economy: AUTO, priors: {alpha: auto}}"},
	} {
		s, err := Load(Sources{File: file, Set: set})
		testkit.OK(t, err)
		if got := fmt.Sprint(s.Stages.ABC.StepsPerEconomy, s.Stages.ABC.Priors); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAFolderNamedDemoIsNotTheDemo(t *testing.T) {
	t.Chdir(t.TempDir())
	for input, synthetic := range map[string]bool{"demo": true, "./demo": false} {
		testkit.WriteFile(t, ".", "pipeline.yaml", "stages: {ingest: {input: "+input+"}}")
		s, err := Load(Sources{})
		testkit.OK(t, err)
		if s.Stages.Ingest.Synthetic() != synthetic {
			t.Errorf("%s became %v", input, s.Stages.Ingest.Input)
		}
	}
}

// wantUsageError fails the test unless err is a mistake in the configuration whose text holds every part.
func wantUsageError(t *testing.T, given any, err error, parts ...string) {
	t.Helper()
	if fault.KindOf(err) != fault.Usage {
		t.Errorf("%+v gave %v", given, err)
		return
	}
	testkit.Contains(t, err.Error(), parts...)
}

func TestMistakesInTheFileAreNamed(t *testing.T) {
	const forecast = "stages:\n  forecast:\n    "
	for _, c := range []struct {
		content string
		want    []string
	}{
		{forecast + "sampels: 5", []string{"p.yaml:3", "stages.forecast.sampels", "did you mean samples"}},
		{forecast + "sampels:", []string{"p.yaml:3", "unknown key"}},
		{forecast + "samples: 10.7", []string{"p.yaml:3", "whole number"}},
		{forecast + "samples: 10.000", []string{"p.yaml:3", "plain digits"}},
		{forecast + "samples: true", []string{"stages.forecast.samples", "whole number"}},
		{forecast + "samples: 0", []string{"from 2 to"}},
		{forecast + "samples: 5\n    Samples: 6", []string{"p.yaml:4", "twice"}},
		{forecast + "horizons: [1, -5]", []string{"horizons", `"-5"`}},
		{forecast + "year: 0999", []string{"a year such as 2020"}},
		{"stages:\n  estimate:\n    level: .nan", []string{"level"}},
		{"stages:\n  estimate: {prior_year: 2000, target_year: 1990}", []string{"must come before"}},
		{"stages:\n  estimate: {prior_year: 2000, target_year: 2000}", []string{"must come before"}},
		{"stages:\n  estimate: {prior_year: latest}", []string{"first or last"}},
		{"stages:\n  backtest: {first_origin: 2001, last_origin: 2000}", []string{"must not come after"}},
		{"stages:\n  scenarios: {year_a: last, year_b: last}", []string{"are both last"}},
		{"stages:\n  facts: {degree_cutoff: 0}", []string{"a positive number or auto"}},
		{"stages:\n  abc: {priors: {gamma: [5, 5]}}", []string{"stages.abc.priors.gamma is [5 5]"}},
		{"stages:\n  abc: {priors: {beta: [0, 0]}}", []string{"stages.abc.priors.beta is [0 0]", "or auto"}},
		{"stages:\n  abc: {priors: {beta: [auto, 1]}}", []string{"beta", "write it alone"}},
		{"stages:\n  abc: {steps_per_economy: long}", []string{"steps_per_economy", "a number or auto"}},
		{"stages:\n  abc: {steps_per_economy: 0}", []string{"steps_per_economy", "from 1 to"}},
		{"stages:\n  abc: {start_year: 2001}\n  estimate: {target_year: 2001}", []string{"start_year (2001)"}},
		{"stages:\n  abc: {priors: {xi: [0.1]}}", []string{"stages.abc.priors.xi"}},
		{"stages:\n  ingest: {mirror: some}", []string{"none, missing, all"}},
		{"stages:\n  ingest: {fatal_checks: [gap]}", []string{"p.yaml:2", "one of all, conflict"}},
		{"stages:\n  ingest: {merge: [{into: X}]}", []string{"merge.from is missing"}},
		{"stages:\n  ingest: {rename: [{from: X}]}", []string{"needs `to` or `name`"}},
		{"stages:\n  ingest: {files: [{match: '['}]}", []string{"not a valid pattern"}},
		{"stages:\n  ingest: {imf: {url: 'localhost:1'}}", []string{"must start with https://"}},
		{"stages:\n  ingest: {input: [demo, a.csv]}", []string{"mixes"}},
		{"stages:\n  ingest: {input: []}", []string{"input is empty"}},
		{"stages:\n  ingest: {measure: ''}", []string{"p.yaml:2", "measure has an empty text"}},
		{"stages:\n  ingest: {ignore: [a, ' ']}", []string{"ignore has an empty text"}},
		{"stages:\n  ingest: {where: [{column: a, is: [NULL]}]}", []string{"where.is has an empty text"}},
		{"stages:\n  ingest: {where: [{column: ' ', is: a}]}", []string{"where.column is missing"}},
		{"stages:\n  ingest: {limits: {values: 0}}", []string{"limits.values", "from 1 to"}},
		{"stages:\n  ingest: {imf: {version: 1/2}}", []string{"such as 1.0.0, or latest"}},
		{"seed: -1", []string{"p.yaml:1", "0 or more"}},
		{"seed: [1]", []string{"single value"}},
		{"stages: 3", []string{"key: value"}},
		{"stages:\n\tfacts: {}", []string{"p.yaml", "line 2", "tabs"}},
		{"seed: 1\n---\nseed: 2", []string{"second document"}},
	} {
		_, err := loadText(t, c.content)
		wantUsageError(t, c.content, err, c.want...)
	}
}

func TestABacktestMayHaveOneOrigin(t *testing.T) {
	_, err := loadText(t, "stages:\n  backtest: {first_origin: 2000, last_origin: 2000}")
	testkit.OK(t, err)
}

func TestMistakesInOtherSourcesAreNamed(t *testing.T) {
	for _, c := range []struct {
		sources Sources
		want    string
	}{
		{
			Sources{Environment: []string{"TRADEURN_STAGES_FORECAST_SAMPLE=1"}},
			"did you mean TRADEURN_STAGES_FORECAST_SAMPLES",
		},
		{Sources{Environment: []string{"TRADEURN_SEED=x"}}, "variable TRADEURN_SEED"},
		{Sources{Set: []string{"stages.forcast.samples=3"}}, "--set stages.forcast.samples=3: unknown key"},
		{Sources{Set: []string{"seed"}}, "KEY=VALUE"},
		{Sources{File: "none.yaml"}, "cannot read none.yaml"},
	} {
		_, err := Load(c.sources)
		wantUsageError(t, c.sources, err, c.want)
	}
}

func TestCodesKeepTheirDigitsFromEverySource(t *testing.T) {
	const where = "[{column: 1, is: [2, 007, 1.10]}]"
	file := testkit.WriteFile(t, t.TempDir(), "p.yaml",
		"stages: {ingest: {products: [27, 0111], imf: {version: 1.10}, where: "+where+"}}")
	for _, sources := range []Sources{
		{File: file},
		{Set: []string{
			"stages.ingest.products=[27, 0111]", "stages.ingest.where=" + where, "stages.ingest.imf.version=1.10",
		}},
		{Environment: []string{
			"TRADEURN_STAGES_INGEST_PRODUCTS=27,0111",
			"TRADEURN_STAGES_INGEST_WHERE=" + where,
			"TRADEURN_STAGES_INGEST_IMF_VERSION=1.10",
		}},
	} {
		s, err := Load(sources)
		testkit.OK(t, err)
		in := s.Stages.Ingest
		got := fmt.Sprintf("%q %q %q", in.Products, in.Where, in.IMF.Version)
		if got != `["27" "0111"] [{"1" ["2" "007" "1.10"]}] "1.10"` {
			t.Errorf("%+v gave %s", sources, got)
		}
	}
}

func TestAnAPIKeyIsNeitherASettingNorQuoted(t *testing.T) {
	s, err := Load(Sources{Environment: []string{"TRADEURN_IMF_API_KEY=sesame"}})
	testkit.OK(t, err)
	if strings.Contains(fmt.Sprint(s), "sesame") {
		t.Error("the settings hold the key")
	}
	for _, sources := range []Sources{
		{Set: []string{"stages.ingest.imf.api_key=sesame"}},
		{Set: []string{"stages.ingest.imf={batch: 1, key: sesame}"}},
		{Set: []string{"stages.ingest.imf.url=ftp://127.0.0.1?k=sesame"}},
		{Environment: []string{"TRADEURN_STAGES_INGEST_IMF_API_KEY=sesame"}},
	} {
		_, err := Load(sources)
		wantUsageError(t, sources, err, "TRADEURN_IMF_API_KEY")
		if strings.Contains(fmt.Sprint(err), "sesame") {
			t.Errorf("it quotes the key: %v", err)
		}
	}
}

func TestWindowsEncodings(t *testing.T) {
	for encoding, content := range map[string]string{
		"UTF-8 with a mark": "\xEF\xBB\xBFseed: 9\r\n",
		"UTF-16":            "\xFF\xFEs\x00e\x00e\x00d\x00:\x00 \x009\x00",
		"Windows-1252":      "# caf\xE9\nseed: 9",
	} {
		s, err := loadText(t, content)
		if err != nil || s.Seed != 9 {
			t.Errorf("%s gave seed %d, %v", encoding, s.Seed, err)
		}
	}
}
