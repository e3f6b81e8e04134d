package changes_test

import (
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/verdict"
)

// madeFrom gives a run a build, one file, and settings written as key=JSON.
func madeFrom(run changes.Run, build, name, hash string, settings ...string) changes.Run {
	run.MadeFrom = changes.Provenance{
		Build:    build,
		Files:    []changes.File{{Name: name, SHA256: hash}},
		Settings: map[string]string{},
	}
	for _, setting := range settings {
		key, value, _ := strings.Cut(setting, "=")
		run.MadeFrom.Settings[key] = value
	}
	return run
}

func storyOf(before, now changes.Run) changes.Story {
	words := verdict.Words{Name: func(code string) string { return code }, Most: 9}
	return changes.Story{Words: words, Changes: changes.Between("yesterday", before, now)}
}

func wantLines(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n  %s\nwant\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

func TestOnlyTheFilesAloneMakeARevision(t *testing.T) {
	const (
		all     = `stages.ingest.mirror="all"`
		none    = `stages.ingest.mirror="none"`
		changed = "Changed since the last run: 2020"
		setting = "Settings changed since the last run: stages.ingest.mirror from all to none"
		from    = "The differences in the flows come from "
		same    = ". No input file's content changed."
		mixed   = ": these changed together, so their effects cannot be told apart."
	)
	before := madeFrom(runOf("2020 A B 1"), "v1", "a.csv", "x", all)
	for _, c := range []struct {
		build, name, hash, mirror, kind string
		want                            []string
	}{
		{"v1", "a.csv", "y", all, "year_revised", []string{"Revised since the last run: 2020"}},
		{"v1", "a.csv", "x", none, "year_changed", []string{
			changed, setting, from + "the setting stages.ingest.mirror" + same,
		}},
		{"v2", "a.csv", "x", all, "year_changed", []string{changed, from + "another version of the program" + same}},
		{"v1", "b.csv", "x", all, "year_changed", []string{changed, from + "the input files' names or order" + same}},
		{"v1", "a.csv", "y", none, "year_revised", []string{
			changed, setting, from + "the input files, or from the setting stages.ingest.mirror" + mixed,
		}},
	} {
		story := storyOf(before, madeFrom(runOf("2020 A B 2"), c.build, c.name, c.hash, c.mirror))
		wantLines(t, story.Summary(), c.want...)
		wantLines(t, []string{story.Changes[0].Kind, story.Changes[1].Kind}, c.kind, "flow"+c.kind[len("year"):])
	}
}

func TestSAndTheFactsHaveTheirOwnCauses(t *testing.T) {
	run := func(value float64, build, hash, prior string) changes.Run {
		r := madeFrom(runOf("2020 A B 1"), build, "a.csv", hash, "stages.estimate.prior_year="+prior)
		r.Estimates = []results.Reinforcement{{Scope: results.Global, SMLE: value}}
		r.Facts = []results.Fact{{Year: 2020, Metric: "density", Value: value}}
		return r
	}
	// The file differs, but no flow does.
	story := storyOf(run(1, "v1", "x", "2001"), run(2, "v1", "y", "2002"))
	wantLines(t, []string{story.WhySDiffers()}, "The change in s comes from the setting stages.estimate.prior_year.")
	story = storyOf(run(1, "v1", "x", "2001"), run(2, "v2", "x", "2002"))
	wantLines(t, []string{story.Changes[0].Cause, story.Changes[1].Cause}, "estimate_settings,program", "program")
}

func TestWhichSettingsAreNamed(t *testing.T) {
	for _, c := range []struct{ input, key, before, now, want string }{
		{key: "output", before: `"a"`, now: `"b"`},
		{key: "stages.ingest.limits.values", before: "1", now: "2"},
		{input: "imf", key: "stages.ingest.imf.url", before: `"https://me:secret@a"`, now: `"https://b"`},
		{key: "stages.ingest.imf.first_year", before: "1990", now: "2000"},
		{input: "imf", key: "stages.ingest.imf.first_year", before: "1990", now: "2000", want: "1990|2000|settings"},
		{key: "seed", before: "1", now: "18446744073709551615", want: "1|18446744073709551615|"},
		{input: "demo", key: "seed", before: "1", now: "2", want: "1|2|settings"},
		{key: "stages.ingest.where", now: `[{"column":"a"}]`},
		{key: "stages.ingest.exclude", before: "null", now: "[]"},
		{key: "stages.ingest.exclude", before: "[]", now: `["HKG","NLD"]`, want: "[]|[HKG, NLD]|settings"},
		{key: "stages.ingest.files", before: `[{"match":"a"}]`, now: `[{"skip":false,"match":"a"}]`},
		{key: "stages.ingest.files", before: `[{"match":"a"}]`, now: `[{"match":"/home/me/b","unit":""}]`,
			want: "[{match: a}]|[{match: …/b}]|settings"},
		{key: "stages.abc.priors.alpha", before: "[0.5,50]", now: "[0,0]"},
		{key: "stages.abc.priors.alpha", before: "[1,50]", now: "[0,0]", want: "[1, 50]|auto|"},
	} {
		before := madeFrom(runOf("2020 A B 1"), "v1", "a.csv", "x", `stages.ingest.input=["/elsewhere"]`)
		if c.before != "" {
			before.MadeFrom.Settings[c.key] = c.before
		}
		now := madeFrom(before, "v1", "a.csv", "x", c.key+"="+c.now, `stages.ingest.input=["`+c.input+`"]`)
		got := ""
		for _, row := range storyOf(before, now).Of(results.SettingChanged) {
			got += row.BeforeText + "|" + row.AfterText + "|" + row.Cause
		}
		if got != c.want {
			t.Errorf("%+v gave %q", c, got)
		}
	}
}

func TestFilesAreListedByName(t *testing.T) {
	before := madeFrom(runOf("2019 A B 1", "2020 A B 1"), "v1", "a", "1")
	now := madeFrom(runOf("2020 A B 1"), "v1", "a", "2")
	before.MadeFrom.Files = append(before.MadeFrom.Files, changes.File{Name: "b"}, changes.File{Name: "c", SHA256: "3"})
	now.MadeFrom.Files = append(now.MadeFrom.Files, changes.File{Name: "b"}, changes.File{Name: "d", SHA256: "4"})
	story := storyOf(before, now)
	var got []string
	for _, row := range story.Changes[1:] {
		got = append(got, row.Kind+" "+row.Name)
	}
	wantLines(t, got, "file_changed a", "file_added d", "file_removed c")
	wantLines(t, story.Summary(), "Removed since the last run: 2019")
}

func TestWhatIsSeenWholeCanMoveSWithTheSameFlows(t *testing.T) {
	before := madeFrom(withEstimates(2000, map[string]float64{"": 1}), "v1", "a", "x", "stages.ingest.reporters=[]")
	now := madeFrom(withEstimates(2000, map[string]float64{"": 2}), "v1", "a", "x", `stages.ingest.reporters=["A"]`)
	now.Panel.SetPartial(2000, panel.Partial{Exporters: []int{1}})
	wantLines(t, []string{storyOf(before, now).WhySDiffers()},
		"The change in s comes from the setting stages.ingest.reporters. No input file's content changed.")
}
