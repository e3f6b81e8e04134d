package cli

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/testkit"
)

// The test binary stands in for the program where a real process is needed.
const asProgram = "RUN_AS_TRADEURN"

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		Main()
	}
	os.Exit(m.Run())
}

// process has cron's bare environment, and another working directory.
func process(t *testing.T, args ...string) *exec.Cmd {
	self, err := os.Executable()
	testkit.OK(t, err)
	command := exec.CommandContext(t.Context(), self, args...)
	command.Env, command.Dir = []string{asProgram + "=1"}, t.TempDir()
	return command
}

type result struct {
	code           int
	stdout, stderr string
}

func invoke(t *testing.T, args ...string) result {
	var stdout, stderr strings.Builder
	code := run(t.Context(), args, nil, &stdout, &stderr)
	return result{code, stdout.String(), stderr.String()}
}

func succeed(t *testing.T, args ...string) result {
	t.Helper()
	r := invoke(t, args...)
	if r.code != 0 {
		t.Fatalf("%v exited with %d:\n%s", args, r.code, r.stderr)
	}
	return r
}

var economies = strings.Fields("USA CHN DEU JPN FRA GBR ITA CAN BRA IND MEX KOR AUS ZAF")

// flows invents the given years for the given labels.
func flows(labels []string, from, to int) string {
	rows := "year,exporter,importer,value\n"
	for year := from; year <= to; year++ {
		for i, exporter := range labels {
			for j, importer := range labels {
				value := 9000 * math.Exp(sampling.NewStream(1, i, j).Normal()+0.3*sampling.NewStream(1, year, i, j).Normal()) / float64((i+1)*(j+1))
				if i != j && (value > 40 || len(labels) < 6) {
					rows += fmt.Sprintf("%d,\"%s\",\"%s\",%.2f\n", year, strings.ReplaceAll(exporter, `"`, `""`), strings.ReplaceAll(importer, `"`, `""`), value)
				}
			}
		}
	}
	return rows
}

const quickSettings = `stages:
  ingest: {input: data, settle_seconds: 0}
  facts: {bootstrap: 20}
  forecast: {samples: 300}
  backtest: {samples: 30, first_origin: auto}
  abc: {simulations: 60, choice_simulations: 30, check_simulations: 10, steps_per_economy: 40, trees: 30}
`

// project is a folder with a configuration and invented data.
type project struct {
	t   *testing.T
	dir string
}

func newProject(t *testing.T, data string) project {
	p := project{t, t.TempDir()}
	testkit.WriteFile(t, p.dir, "pipeline.yaml", quickSettings)
	testkit.WriteFile(t, p.dir, "data/a.csv", data)
	return p
}

func (p project) path(parts ...string) string { return filepath.Join(p.dir, filepath.Join(parts...)) }

func (p project) args(more ...string) []string {
	return append([]string{"--config", p.path("pipeline.yaml")}, more...)
}

func (p project) run(more ...string) result {
	p.t.Helper()
	return succeed(p.t, p.args(more...)...)
}

type manifest struct {
	Run     string
	Outputs []struct{ Path, SHA256 string }
	Stages  []struct{ Name, Status string }
}

// latest checks that the published run is whole.
func (p project) latest() (m manifest) {
	p.t.Helper()
	testkit.OK(p.t, json.Unmarshal([]byte(testkit.ReadFile(p.t, p.path("out/latest/manifest.json"))), &m))
	for _, output := range m.Outputs {
		if checksum.Of([]byte(testkit.ReadFile(p.t, p.path("out/latest", output.Path)))) != output.SHA256 {
			p.t.Fatalf("%s is not what the manifest says", output.Path)
		}
	}
	return m
}

func (m manifest) ran() (names []string) {
	for _, s := range m.Stages {
		if s.Status == "ran" {
			names = append(names, s.Name)
		}
	}
	return names
}

func TestANewYearArrives(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2014))
	p.run()
	testkit.Contains(t, p.run().stdout, "Nothing new")
	testkit.Contains(t, p.run("--dry-run", "--set", "stages.forecast.samples=301").stdout, "estimate: would be skipped", "forecast: would run: setting samples changed from 300 to 301")
	p.run("--set", "stages.forecast.horizons=[2]")
	if ran := fmt.Sprint(p.latest().ran()); ran != "[forecast changes report]" {
		t.Errorf("a forecast setting ran %s", ran)
	}
	testkit.WriteFile(t, p.dir, "data/b.csv", flows(economies, 2015, 2015)+"2014,USA,CHN,77777\n")
	r := p.run()
	testkit.Contains(t, r.stderr, "running: b.csv is new", "parsed 1 file, took 1 from the cache")
	testkit.Contains(t, r.stdout, "Added since the last run: 2015", "Revised since the last run: 2014")
	testkit.Contains(t, testkit.ReadFile(t, p.path("out/latest/report.html")), "Added: 2015.", "Revised: 1 flow of 2014.", "$77.8 billion", "The reinforcement s ")
}

func TestASeedGivesTheSameBytesAtAnyWorkerCount(t *testing.T) {
	outputs := func(more ...string) string {
		p := newProject(t, flows(economies, 2000, 2014))
		p.run(append(more, "--set", "stages.estimate.binary=true", "--set", "stages.report.formats=svg")...)
		return fmt.Sprint(p.latest().Outputs)
	}
	if one := outputs("--workers", "1"); one != outputs("--workers", "5") || one == outputs("--set", "seed=2") {
		t.Error("the outputs depend on the workers, or not on the seed")
	}
}

func TestMistakesExitWithTheirCodeAndWriteNothing(t *testing.T) {
	p := newProject(t, flows(economies, 2000, 2003))
	bad := testkit.WriteFile(t, p.dir, "bad.csv", "year,exporter,importer,value\n2000,USA,CAN,x\n")
	oneYear := testkit.WriteFile(t, p.dir, "one.csv", flows(economies, 2000, 2000))
	for _, c := range []struct {
		args []string
		code int
		want string
	}{
		{[]string{"--sett", "x"}, 2, "unknown flag"},
		{[]string{"chek"}, 2, "did you mean check"},
		{[]string{"--workers", "0"}, 2, "at least 1"},
		{[]string{"--input", ""}, 2, "--input is empty"},
		{[]string{"--stages", "forcast"}, 2, "did you mean forecast"},
		{[]string{"--set", "stages.estimate.enabled=false"}, 2, "needs estimate"},
		{[]string{"--set", "stages.estimate.prior_year=1990"}, 2, "the data has 2000–2003"},
		{[]string{"check", "--set", "stages.scenarios.year_a=1990"}, 2, "the data has 2000–2003"},
		{[]string{"--set", "stages.forecast.samples=100000000"}, 2, "holds an exporter's draws in memory"},
		{[]string{"--input", bad}, 3, "bad.csv, line 2"},
		{[]string{"check", "--input", bad}, 3, "bad.csv, line 2"},
		{[]string{"--input", p.path("none.csv")}, 3, "none.csv"},
		{[]string{"--input", oneYear}, 3, "--stages facts,report"},
		{[]string{"--input", bad, "--log-format", "json"}, 3, `"exit_code":3`},
	} {
		r := invoke(t, p.args(c.args...)...)
		if testkit.Contains(t, r.stderr, c.want); r.code != c.code || exists(p.path("out")) {
			t.Errorf("%v exited with %d, or wrote something", c.args, r.code)
		}
	}
}

// Small, short, frozen and oddly named panels must all give a report without a hole or a NaN.
func TestAwkwardPanels(t *testing.T) {
	hostile := []string{`</script><img src=x onerror=alert(1)>`, `=HYPERLINK("a")`, strings.Repeat("Long ", 30), "中国", "a&b\x01"}
	frozen := "year,exporter,importer,value\n"
	for year := 2000; year < 2014; year++ {
		frozen += strings.ReplaceAll("Y,USA,CAN,1\nY,USA,MEX,1\nY,CAN,USA,1\nY,MEX,JPN,1\n", "Y", fmt.Sprint(year))
	}
	for name, c := range map[string]struct{ data, stages string }{
		"three by two":  {flows(economies[:3], 2000, 2001), ""},
		"hostile names": {flows(hostile, 2000, 2013), ""},
		"frozen":        {frozen, ""},
		"gaps":          {flows(economies[:11], 2000, 2000) + flows(economies[:5], 2005, 2005) + flows(economies[3:], 2010, 2010), ""},
		"one flow":      {"year,exporter,importer,value\n2000,USA,CAN,1\n", "facts,report"},
		"data alone":    {flows(economies, 2000, 2001), "ingest,report"},
		"no forecast":   {flows(economies, 2000, 2013), "backtest,scenarios,report"},
	} {
		t.Run(name, func(t *testing.T) {
			p, args := newProject(t, c.data), []string{"--set", "stages.report.formats=svg,pdf", "--set", "stages.estimate.binary=true"}
			if c.stages != "" {
				args = append(args, "--stages", c.stages)
			}
			r := p.run(args...)
			page := testkit.ReadFile(t, p.path("out/latest/report.html"))
			for word := range strings.FieldsSeq(page + " " + r.stdout + r.stderr) {
				if len(word) < 300 && (strings.Contains(word, "NaN") || strings.Contains(word, "+Inf") || strings.Contains(word, "%!")) || strings.Contains(word, "ZgotmplZ") {
					t.Errorf("the page or the log has %.100q", word)
				}
			}
			if strings.Contains(page, "<img src=x") || strings.Contains(page, "</h2>\n</section>") {
				t.Error("a label became markup, or a section is empty")
			}
		})
	}
}

func TestTheDemoIsMarkedSyntheticEverywhere(t *testing.T) {
	p := newProject(t, "")
	r := p.run("--input", "demo", "--stages", "facts,estimate,report", "--set", "stages.report.formats=svg")
	testkit.Contains(t, r.stdout, "Synthetic data", "186 economies, 1948–2000")
	marks := map[string]string{".parquet": "tradeurn.synthetic", ".svg": "SYNTHETIC DATA", ".html": "Synthetic data"}
	testkit.OK(t, filepath.WalkDir(p.path("out"), func(path string, _ fs.DirEntry, err error) error {
		if mark := marks[filepath.Ext(path)]; mark != "" && !strings.Contains(testkit.ReadFile(t, path), mark) {
			t.Errorf("%s is not marked", path)
		}
		return err
	}))
}

func TestInitCheckAndVersion(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "init")
	if r := invoke(t, "init"); r.code != 2 || !exists("pipeline.yaml") {
		t.Errorf("a second init exited with %d", r.code)
	}
	testkit.WriteFile(t, ".", "a.csv", flows(economies, 2000, 2001)+"2001,USA,SUN,5\n")
	check := []string{"check", "--input", "a.csv", "--set", "stages.ingest.settle_seconds=0"}
	testkit.Contains(t, succeed(t, check...).stdout, "warning: lifetime: Soviet Union", "taken as millions")
	if r := invoke(t, append(check, "--set", "stages.ingest.fatal_checks=all")...); r.code != 3 || exists("out") {
		t.Errorf("a fatal check exited with %d", r.code)
	}
	testkit.Contains(t, succeed(t, "version").stdout+succeed(t, "--help").stdout, "tradeurn 0.", "--dry-run", "75 try again later")
}

func TestProbAndSimulate(t *testing.T) {
	example, dir := "../../examples/worked_example.yaml", t.TempDir()
	testkit.Contains(t, succeed(t, "prob", example).stdout, " 0.2962962963\n", " 0.03703703704\n", " 3.375\n", " 0.36\n", " 0.04\n", " 0.00864\n", " 0.0144\n", " 7\n", " 0.011\n")
	testkit.Contains(t, succeed(t, "prob", example, "--log-format", "json").stdout, `"quantity":"probability of one walk","value":0.296296`)
	testkit.WriteFile(t, dir, "a.csv", flows(economies, 2000, 2001))
	succeed(t, "simulate", testkit.WriteFile(t, dir, "data.yaml", "data: {input: a.csv, year: 2000}\nsteps: 500\ns: 40"), "--output", dir)
	testkit.Contains(t, testkit.ReadFile(t, dir, "walk.graphml"), `<edge source="USA" target="CHN">`)
	for content, want := range map[string]string{
		"weights: [[0, 1], [1]]":                  "the row of v2 has 1 numbers",
		"weights: [[0, 1], [1, 0]]\nrot: v1":      "net.yaml:2: unknown key rot",
		"weights: [[0, 1], [1, -1]]":              "net.yaml:1: weights is \"-1\"",
		"weights: [[0, 1], [1, 0]]\nroot: v3":     "one of the nodes",
		"weights: [[0, 1], [0, 0]]\nsteps: 5":     "can reach v2",
		"weights: [[0, 1], [1, 0]]\ns: [1, 2, 3]": "3 numbers",
	} {
		r := invoke(t, "simulate", testkit.WriteFile(t, dir, "net.yaml", content), "--output", dir)
		if testkit.Contains(t, r.stderr, want); r.code != 2 {
			t.Errorf("%q exited with %d", content, r.code)
		}
	}
	testkit.Contains(t, invoke(t, "prob", example, "--set", "s=2").stderr, "the weight from v1 to v2 is 3, which is not its starting weight")
}
