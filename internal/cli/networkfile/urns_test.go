package networkfile

import (
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestOneReinforcementServesAllNodes(t *testing.T) {
	cases := []struct {
		setting string
		want    []float64
	}{
		{"", []float64{1, 1, 1}},
		{"s: 2", []float64{2, 2, 2}},
		{"alpha: -2", []float64{-2, -2, -2}},
		{"alpha: [1, 2, 3]", []float64{1, 2, 3}},
	}
	for _, c := range cases {
		urns, err := mustLoad(t, triangle+c.setting).urns()
		testkit.OK(t, err)
		if !slices.Equal(urns.S, c.want) || urns.Root != 0 {
			t.Errorf("%q gives %+v", c.setting, urns)
		}
	}
}

func TestBothCommandsRefuseKeysThatDoNotFit(t *testing.T) {
	cases := []struct{ content, want string }{
		{"nodes: [a, b]", "weights is missing"},
		{triangle + "nodes: [a, b, a]", "an empty or a repeated name"},
		{triangle + `nodes: [a, b, ""]`, "an empty or a repeated name"},
		{triangle + "nodes: [a, b]", "weights has 3 rows; write one for each of the 2 nodes"},
		{"weights: [[0, 1], [1]]", "weights: the row of v2 has 1 numbers"},
		{triangle + "s: 1\nalpha: 1", "s and alpha are the same thing"},
		{triangle + "s: [1, 2]", "s or alpha has 2 numbers; write one, or one for each of the 3 nodes"},
		{triangle + "root: v4", `root is "v4"; it must be one of the nodes, such as v1`},
	}
	for _, c := range cases {
		_, err := mustLoad(t, c.content).Answers(t.Context())
		wantMistake(t, err, "net.yaml: ", c.want)
		_, err = mustLoad(t, c.content).Simulation()
		wantMistake(t, err, "net.yaml: ", c.want)
	}
}
