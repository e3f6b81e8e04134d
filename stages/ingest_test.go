package stages_test

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// The rules of reconciling are tested in internal/ingest/reconcile. These tests are of the stage around them.

// plainTableOf returns a plain table with rows of year, exporter, importer and value.
func plainTableOf(rows ...string) string {
	return "year,exporter,importer,value\n" + strings.Join(rows, "\n") + "\n"
}

func expectIngestedFlows(t *testing.T, made outcome, want string) {
	t.Helper()
	if got := made.flows(); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// configuredIngest returns the stage for some settings, given as KEY=VALUE.
func configuredIngest(t *testing.T, input string, set ...string) pipeline.Stage {
	t.Helper()
	set = slices.Concat([]string{"stages.ingest.settle_seconds=0"}, set)
	s, err := config.Load(config.Sources{Input: []string{input}, Set: set})
	testkit.OK(t, err)
	return stages.All(s)[0]
}

// runIngestJob runs the stage on one worker, and returns its job and its log.
func runIngestJob(t *testing.T, stage pipeline.Stage, memory pipeline.Memory) (*pipeline.Job, string) {
	t.Helper()
	var log strings.Builder
	job := &pipeline.Job{Env: pipeline.Env{Log: slog.New(slog.NewTextHandler(&log, nil))}, Memory: memory}
	var err error
	job.Sources, err = stage.Sources(t.Context(), job.Env)
	testkit.OK(t, err)
	testkit.OK(t, stage.Run(t.Context(), job))
	return job, log.String()
}

func TestIngestReadsAFolderByNameAndPassesOverCompanions(t *testing.T) {
	newer := plainTableOf("2019,USA,CAN,11", "2020,USA,CAN,12")
	dir := folder(t,
		"a.csv", newer,
		"b.csv", plainTableOf("2019,United States,Canada,10"),
		"0 copy.csv", newer,
		"README.md", "notes",
		"c.csv.part", "2",
	)
	for rule, want := range map[string]int{"newest": 11, "first": 11, "last": 10} {
		made := mustExecute(t, dir, nil, "ingest.conflicts="+rule)
		expectIngestedFlows(t, made, fmt.Sprintf("2019 USA>CAN %d, 2020 USA>CAN 12", want))
	}
	if _, err := execute(t, dir, nil, "ingest.conflicts=error"); fault.KindOf(err) != fault.Input {
		t.Errorf("got %v", err)
	}
}

func TestIngestTakesRegroupingFromTheSettings(t *testing.T) {
	dir := folder(t, "a.csv", plainTableOf("2020,841,124,1", "2020,842,124,2", "2020,842,HKG,4", "2020,842,Oz,8"))
	made := mustExecute(t, dir, nil,
		"ingest.codes=iso",
		"ingest.exclude=[Hong Kong]",
		"ingest.rename=[{from: oz, to: AUS}]",
		"ingest.merge=[{into: USA, from: [841]}]")
	expectIngestedFlows(t, made, "2020 USA>AUS 8, 2020 USA>CAN 3")
}

func TestIngestReadsPlainTablesAsTheSettingsSay(t *testing.T) {
	dir := folder(t, "a.csv", "reporter;partner;amount due\nAUS;USA;1,500\n")
	made := mustExecute(t, dir, nil,
		"ingest.unit=thousands",
		"ingest.codes=gleditsch_ward",
		"ingest.decimal=point",
		"ingest.year=2020",
		"ingest.flow=imports",
		"ingest.cif_factor=1.5",
		"ingest.columns.value=amount due")
	expectIngestedFlows(t, made, "2020 USA>AUT 1*")
}

func TestIngestAppliesTheFirstMatchingEntryOfFiles(t *testing.T) {
	dir := folder(t,
		"a.csv", plainTableOf("2017,DEU,CAN,1"),
		"b[1].csv", plainTableOf("2018,DEU,CAN,2000000"),
		"deep/old_c.csv", plainTableOf("2019,DEU,CAN,3000"),
		"scratch/d.csv", "not a table",
	)
	job, _ := runIngestJob(t, configuredIngest(t, dir, `stages.ingest.files=[
		{match: "scratch/*", skip: true}, {match: "b[1].csv", unit: dollars}, {match: "old_*", unit: thousands},
		{match: "old_c.csv", unit: dollars}, {match: "typo*", unit: dollars}]`), nil)

	made := outcome{t: t, tables: job.Tables}
	expectIngestedFlows(t, made, "2017 DEU>CAN 1, 2018 DEU>CAN 2, 2019 DEU>CAN 3")
	want := pipeline.Notice{Message: `stages.ingest.files has an entry for "typo*", which matches no input.`}
	if !slices.Equal(job.Notices, []pipeline.Notice{want}) {
		t.Errorf("the notices are %q", job.Notices)
	}
	if want := "Data: 3 flows among 2 economies, 2017–2019"; !slices.Equal(job.Summary, []string{want}) {
		t.Errorf("the summary is %q", job.Summary)
	}

	_, err := execute(t, dir, nil, `ingest.files=[{match: "*", skip: true}]`)
	if fault.KindOf(err) != fault.Input || !strings.Contains(err.Error(), "there is no file to read") {
		t.Errorf("skipping every file gave %v", err)
	}
}

// parsedFiles is a pipeline.Memory for one worker.
type parsedFiles map[string][]byte

func (m parsedFiles) Recall(key string) ([]byte, bool) {
	data, found := m[key]
	return data, found
}

func (m parsedFiles) Remember(key string, data []byte) error {
	m[key] = data
	return nil
}

func TestIngestParsesOnlyNewContentOrWithNewOptions(t *testing.T) {
	memory := parsedFiles{}
	content := plainTableOf("2019,DEU,CAN,1")
	_, log := runIngestJob(t, configuredIngest(t, folder(t, "a.csv", content)), memory)
	testkit.Contains(t, log, "parsed 1 file, took 0 from the cache", "a.csv: ", "millions")

	moved := folder(t, "old/a.csv", content, "a.csv", plainTableOf("2020,DEU,CAN,2"))
	job, log := runIngestJob(t, configuredIngest(t, moved, "stages.ingest.mirror=all"), memory)
	testkit.Contains(t, log, "parsed 1 file, took 1 from the cache")
	made := outcome{t: t, tables: job.Tables}
	expectIngestedFlows(t, made, "2019 DEU>CAN 1, 2020 DEU>CAN 2")
	if got := rowsOf[results.Source](made)[1].File; got != "old/a.csv" {
		t.Errorf("the moved file is called %s", got)
	}

	_, log = runIngestJob(t, configuredIngest(t, moved, "stages.ingest.unit=thousands"), memory)
	testkit.Contains(t, log, "parsed 2 files, took 0 from the cache")
}

func TestIngestsCacheKeyHoldsOnlyWhatChangesItsResult(t *testing.T) {
	key := func(input string, set ...string) string {
		encoded, err := json.Marshal(configuredIngest(t, input, set...).Settings)
		testkit.OK(t, err)
		return string(encoded)
	}
	if key("a") != key("b", "seed=9", "stages.ingest.settle_seconds=9", "stages.ingest.imf.batch=9") {
		t.Error("the key of real data depends on the seed, or on how the files come")
	}
	if key("a") == key("a", "stages.ingest.mirror=all") {
		t.Error("the key ignores the rules")
	}
	if key("demo", "seed=8") == key("demo", "seed=9") {
		t.Error("the demo's key ignores the seed")
	}
}

func TestIngestReadsWhatItDownloadsIntoTheOutputFolder(t *testing.T) {
	service := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<StructureSpecificData><DataSet>`+
			`<Series COUNTRY="CIV" INDICATOR="XG_FOB_USD" COUNTERPART_COUNTRY="DEU" FREQUENCY="A">`+
			`<Obs TIME_PERIOD="2020" OBS_VALUE="1500000"/></Series></DataSet></StructureSpecificData>`)
	}))
	defer service.Close()

	output := t.TempDir()
	stage := configuredIngest(t, "imf",
		"output="+output,
		"stages.ingest.imf.url="+service.URL,
		"stages.ingest.imf.reporters=[CIV]",
		"stages.ingest.imf.first_year=2020",
		"stages.ingest.imf.pause_seconds=0")
	readOnly := pipeline.Env{ReadOnly: true, Log: slog.New(slog.DiscardHandler)}
	if sources, err := stage.Sources(t.Context(), readOnly); err != nil || len(sources) > 0 {
		t.Errorf("a read-only run found %v, %v", sources, err)
	}

	job, _ := runIngestJob(t, stage, nil)
	expectIngestedFlows(t, outcome{t: t, tables: job.Tables}, "2020 CIV>DEU 1.5")
	if got := job.Sources[0].Path; got != filepath.Join(output, "downloads", "imts_2020.csv.gz") {
		t.Errorf("it read %s", got)
	}
}

func TestIngestTellsThreeWarningsOfACheckAndCountsMore(t *testing.T) {
	notices := func(rows ...string) []pipeline.Notice {
		return mustExecute(t, folder(t, "a.csv", plainTableOf(rows...)), nil).notices
	}
	rows := []string{"2000,DEU,CAN,1", "2002,DEU,CAN,1", "2004,DEU,CAN,1", "2006,DEU,CAN,1", "2008,DEU,CAN,1"}

	got := notices(rows[:4]...)
	if len(got) != 3 || got[2].Message != "year_gap: There are no flows between 2000 and 2002." {
		t.Errorf("three gaps gave %q", got)
	}
	got = notices(rows...)
	want := "year_gap: There are no flows between 2006 and 2008. (3 more like it are in the checks table.)"
	if len(got) != 1 || got[0].Message != want {
		t.Errorf("four gaps gave %q", got)
	}
}

func TestIngestStopsAtAFatalCheck(t *testing.T) {
	steady := plainTableOf(testkit.World(2018, 10, 10), testkit.World(2019, 10, 10))
	mustExecute(t, folder(t, "a.csv", steady), nil, "ingest.fatal_checks=all") // it has infos, but no warning

	for _, c := range []struct{ check, content string }{
		{"world_total", steady + "2019,USA,World,9000\n"},
		{"coverage_jump", steady + testkit.World(2017, 5, 20)},
		{"total_jump", steady + testkit.World(2020, 10, 30)},
		{"incomplete_year", steady + testkit.World(2020, 7, 14)},
		{"missing_exporter", steady + testkit.World(2020, 9, 10)},
		{"lifetime", steady + "2019,USA,SUN,1\n"},
		{"year_gap", steady + testkit.World(2022, 10, 10)},
		{"suspect_unit", steady + testkit.World(2020, 10, 1e4)},
		{"suspect_unit", plainTableOf(testkit.World(2019, 10, 1e7))},
		{"mirror_gap", "year,reporter,partner,exports,imports\n2019,USA,CAN,100,\n2019,CAN,USA,,400\n"},
	} {
		dir := folder(t, "a.csv", c.content)
		made := mustExecute(t, dir, nil, "ingest.fatal_checks=conflict")
		testkit.Contains(t, made.checks(), "warning "+c.check)
		for _, fatal := range []string{c.check, "all"} {
			_, err := execute(t, dir, nil, "ingest.fatal_checks="+fatal)
			if fault.KindOf(err) != fault.Input || !strings.Contains(err.Error(), "\n  "+c.check+": ") {
				t.Errorf("%s with fatal_checks=%s gave %v", c.check, fatal, err)
			}
		}
	}
}

func TestLastPassesOverAnIncompleteYear(t *testing.T) {
	dir := folder(t, "a.csv",
		plainTableOf(testkit.World(2018, 10, 10), testkit.World(2019, 10, 10), testkit.World(2020, 4, 10)))
	for setting, want := range map[string]int{"last": 2019, "2020": 2020} {
		made := mustExecute(t, dir, []string{"estimate"}, "estimate.target_year="+setting)
		if got := rowsOf[results.Reinforcement](made)[0].TargetYear; got != want {
			t.Errorf("target_year %s came to %d", setting, got)
		}
	}
	_, err := execute(t, dir, []string{"estimate"}, "estimate.target_year=2025")
	if fault.KindOf(err) != fault.Usage {
		t.Errorf("a year outside the data gave %v", err)
	}
}
