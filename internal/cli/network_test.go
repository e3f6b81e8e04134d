package cli

import (
	"strings"
	"testing"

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
		"weights: [[0, 1], [1]]":                  "the row of v2 has 1 numbers",
		"weights: [[0, 1], [1, 0]]\nrot: v1":      "net.yaml:2: unknown key rot",
		"weights: [[0, 1], [1, -1]]":              "net.yaml:1: weights is \"-1\"",
		"weights: [[0, 1], [1, 0]]\nroot: v3":     "one of the nodes",
		"weights: [[0, 1], [0, 0]]\nsteps: 5":     "can reach v2",
		"weights: [[0, 1], [1, 0]]\ns: [1, 2, 3]": "3 numbers",
		"nodes: [a, b]\ndata: {input: a.csv}":     "data takes the place of nodes and weights",
	} {
		r := invoke(t, "simulate", testkit.WriteFile(t, dir, "net.yaml", content), "--output", dir)
		testkit.Contains(t, r.stderr, want)
		if r.code != 2 {
			t.Errorf("%q exited with %d", content, r.code)
		}
	}
}
