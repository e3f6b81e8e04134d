package config

import (
	"path/filepath"
	"reflect"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestShippedFileEqualsBuiltInSettings(t *testing.T) {
	if testkit.ReadFile(t, "../pipeline.yaml") != Template() {
		t.Fatal("pipeline.yaml and config/defaults.yaml differ; copy one over the other")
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

func TestFlagsBeatVariablesBeatTheFile(t *testing.T) {
	dir := t.TempDir()
	s, err := Load(Sources{
		File: testkit.WriteFile(t, dir, "p.yaml", "seed: 5\nkeep_runs: 5\nstages:\n  forecast: {samples: 5, horizons: [2, 9]}\n"+
			"  estimate: {prior_year: 1990}\n  facts: {degree_cutoff: auto}\n"+
			"  ingest:\n    input: data\n    exclude: [036, NO, St. Lucia]\n    merge: [{into: USA, from: PRI}]\n"),
		Environment: []string{"TRADEURN_SEED=6", "TRADEURN_STAGES_FORECAST_SAMPLES=6", "TRADEURN_TESTDATA=x", "TRADEURN_STAGES_BACKTEST_HORIZONS=3,1"},
		Set:         []string{"stages.forecast.samples=7", "stages.forecast.horizons=[]"},
	})
	testkit.OK(t, err)
	in := s.Stages.Ingest
	got := []any{
		s.KeepRuns, s.Seed, s.Stages.Forecast.Samples, len(s.Stages.Forecast.Horizons), s.Stages.Backtest.Horizons, string(s.Stages.Estimate.PriorYear),
		float64(s.Stages.Facts.DegreeCutoff), in.Input, s.Output, in.Exclude, in.Merge[0].From, in.Mirror,
	}
	want := []any{
		5, uint64(6), 7, 0, []int{1, 3}, "1990",
		0.0, []string{filepath.Join(dir, "data")}, filepath.Join(dir, "out"), []string{"036", "NO", "St. Lucia"}, []string{"PRI"}, "missing",
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for content, want := range map[string][]string{
		"stages:\n  forecast:\n    sampels: 5":                       {"p.yaml:3", "stages.forecast.sampels", "did you mean samples"},
		"stages:\n  forecast:\n    sampels:":                         {"p.yaml:3", "unknown key"},
		"stages:\n  forecast:\n    samples: 10.7":                    {"p.yaml:3", "whole number"},
		"stages:\n  forecast:\n    samples: 10.000":                  {"p.yaml:3", "plain digits"},
		"stages:\n  forecast:\n    samples: true":                    {"stages.forecast.samples", "whole number"},
		"stages:\n  forecast:\n    samples: 0":                       {"from 2 to"},
		"stages:\n  forecast:\n    samples: 5\n    Samples: 6":       {"p.yaml:4", "twice"},
		"stages:\n  forecast:\n    horizons: [1, -5]":                {"horizons", `"-5"`},
		"stages:\n  estimate:\n    level: .nan":                      {"level"},
		"stages:\n  estimate: {prior_year: 2000, target_year: 1990}": {"must come before"},
		"stages:\n  estimate: {prior_year: latest}":                  {"first or last"},
		"stages:\n  ingest: {mirror: some}":                          {"none, missing, all"},
		"stages:\n  ingest: {merge: [{into: X}]}":                    {"merge.from is missing"},
		"stages:\n  ingest: {input: [demo, a.csv]}":                  {"mixes"},
		"stages:\n  ingest: {input: []}":                             {"input is empty"},
		"seed: -1":                                                   {"p.yaml:1", "0 or more"},
		"seed: [1]":                                                  {"single value"},
		"stages: 3":                                                  {"key: value"},
		"stages:\n\tfacts: {}":                                       {"p.yaml", "line 2", "tabs"},
		"seed: 1\n---\nseed: 2":                                      {"second document"},
	} {
		_, err := Load(Sources{File: testkit.WriteFile(t, t.TempDir(), "p.yaml", content)})
		if fault.KindOf(err) != fault.Usage {
			t.Errorf("%q gave %v", content, err)
			continue
		}
		testkit.Contains(t, err.Error(), want...)
	}
	for want, sources := range map[string]Sources{
		"did you mean TRADEURN_STAGES_FORECAST_SAMPLES": {Environment: []string{"TRADEURN_STAGES_FORECAST_SAMPLE=1"}},
		"variable TRADEURN_SEED":                        {Environment: []string{"TRADEURN_SEED=x"}},
		"--set stages.forcast.samples=3: unknown key":   {Set: []string{"stages.forcast.samples=3"}},
		"KEY=VALUE":             {Set: []string{"seed"}},
		"cannot read none.yaml": {File: "none.yaml"},
	} {
		if _, err := Load(sources); fault.KindOf(err) != fault.Usage {
			t.Errorf("%+v gave %v", sources, err)
		} else {
			testkit.Contains(t, err.Error(), want)
		}
	}
}

func TestWindowsEncodings(t *testing.T) {
	for _, content := range []string{"\xEF\xBB\xBFseed: 9\r\n", "\xFF\xFEs\x00e\x00e\x00d\x00:\x00 \x009\x00", "# caf\xE9\nseed: 9"} {
		s, err := Load(Sources{File: testkit.WriteFile(t, t.TempDir(), "p.yaml", content)})
		if err != nil || s.Seed != 9 {
			t.Errorf("%q gave seed %d, %v", content, s.Seed, err)
		}
	}
}
