package cli

import (
	"log/slog"
	"strings"
	"testing"

	"tradeurn/internal/cli/networkfile"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/testkit"
)

const workedExample = "../../examples/worked_example.yaml"

func TestProbGivesThePapersWorkedExample(t *testing.T) {
	printed := succeed(t, "prob", workedExample).stdout
	for figure := range strings.FieldsSeq("0.2962962963 0.03703703704 3.375 0.36 0.04 0.00864 0.0144 7 0.011") {
		testkit.Contains(t, printed, " "+figure+"\n")
	}
	asJSON := succeed(t, "prob", workedExample, "--log-format", "json").stdout
	testkit.Contains(t, asJSON, `"quantity":"probability of one walk","value":0.296296`)
	refusal := invoke(t, "prob", workedExample, "--set", "s=2").stderr
	testkit.Contains(t, refusal, "the weight from v1 to v2 is 3, which is not its starting weight")
}

func TestProbGivesALikelihoodAndJointTails(t *testing.T) {
	const likelihood = "../../examples/likelihood.yaml"
	testkit.Contains(t, succeed(t, "prob", likelihood).stdout, "0.01510665942  log-likelihood -4.192619611")
	// 2/3 · 1/3 · 1/4 · 2/3 · 3/5
	simple := succeed(t, "prob", likelihood, "--set", "beta=0", "--set", "gamma=0", "--log-format", "json").stdout
	testkit.Contains(t, simple, `"quantity":"probability of the walk","value":0.0222222222`)
	testkit.Contains(t, succeed(t, "prob", "../../examples/tails.yaml").stdout, " 0.06165413534\n", " 0.05747929688\n")
}

func TestUrnsFromRowsSeenInPartAreNamed(t *testing.T) {
	own := &panel.Panel{
		Codes: []string{"AAA", "BBB", "CCC"},
		Years: []int{2000},
		Flows: [][]panel.Flow{{{Exporter: 0, Importer: 1, Value: 2}, {Exporter: 0, Importer: 2, Value: 3}}},
	}
	var logged strings.Builder
	log := slog.New(slog.NewTextHandler(&logged, nil))
	testkit.OK(t, fillWeights(&networkfile.File{}, own, log))
	if logged.Len() > 0 {
		t.Errorf("whole rows gave %q", logged.String())
	}
	own.SetPartial(2000, panel.Partial{Exporters: []int{1, 2}})
	testkit.OK(t, fillWeights(&networkfile.File{}, own, log))
	testkit.Contains(t, logged.String(), "only part of the exports of BBB", "CCC in 2000")
}

func TestSimulateStartsFromTradeData(t *testing.T) {
	dir := t.TempDir()
	testkit.WriteFile(t, dir, "a.csv", flows(economies, 2000, 2001))
	file := testkit.WriteFile(t, dir, "data.yaml", "data: {input: a.csv, year: 2000}\nsteps: 500\ns: 40")
	succeed(t, "simulate", file, "--output", dir)
	testkit.Contains(t, testkit.ReadFile(t, dir, "walk.graphml"), `<edge source="USA" target="CHN">`)
}

func TestMistakesInANetworkAreNamed(t *testing.T) {
	dir := t.TempDir()
	for content, want := range map[string]string{
		"weights: [[0, 1], [1]]":                   "the row of v2 has 1 numbers",
		"weights: [[0, 1], [1, 0]]\nrot: v1":       "net.yaml:2: unknown key rot",
		"weights: [[0, 1], [1, -1]]":               "net.yaml:1: weights is \"-1\"",
		"weights: [[0, 1], [1, 0]]\nroot: v3":      "one of the nodes",
		"weights: [[0, 1], [0, 0]]\nsteps: 5":      "can reach v2",
		"weights: [[0, 1e-310], [1, 0]]\nsteps: 5": "use a smaller unit",
		"weights: [[0, 1], [1, 0]]\ns: [1, 2, 3]":  "3 numbers",
		"nodes: [a, b]\ndata: {input: a.csv}":      "data takes the place of nodes and weights",
	} {
		r := invoke(t, "simulate", testkit.WriteFile(t, dir, "net.yaml", content), "--output", dir)
		testkit.Contains(t, r.stderr, want)
		if r.code != 2 {
			t.Errorf("%q exited with %d", content, r.code)
		}
	}
}
