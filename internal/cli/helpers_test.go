package cli

import (
	"encoding/json"
	"fmt"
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
	command.Env = []string{asProgram + "=1"}
	command.Dir = t.TempDir()
	return command
}

type result struct {
	code           int
	stdout, stderr string
}

func invoke(t *testing.T, args ...string) result { return invokeWith(t, nil, args...) }

func invokeWith(t *testing.T, environment []string, args ...string) result {
	var stdout, stderr strings.Builder
	code := run(t.Context(), args, environment, &stdout, &stderr)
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

// flows invents the given years for the given labels. Flows fall with both sides' place in the list, and vary by
// about 30% from year to year. Among six economies or more, the small ones are missing.
func flows(labels []string, from, to int) string {
	var rows strings.Builder
	rows.WriteString("year,exporter,importer,value\n")
	for year := from; year <= to; year++ {
		for i, exporter := range labels {
			for j, importer := range labels {
				lasting := sampling.NewStream(1, i, j).Normal()
				passing := sampling.NewStream(1, year, i, j).Normal()
				value := 9000 * math.Exp(lasting+0.3*passing) / float64((i+1)*(j+1))
				if i != j && (value > 40 || len(labels) < 6) {
					fmt.Fprintf(&rows, "%d,%s,%s,%.2f\n", year, quoted(exporter), quoted(importer), value)
				}
			}
		}
	}
	return rows.String()
}

func quoted(label string) string {
	return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
}

const quickSettings = `stages:
  ingest: {input: data, settle_seconds: 0}
  facts: {bootstrap: 20}
  forecast: {samples: 300}
  backtest: {samples: 30, first_origin: auto}
  outlook: {samples: 200, years: 2}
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
