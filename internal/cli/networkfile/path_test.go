package networkfile

import "testing"

// The first step has the chance 2/3. Every node's shares in and out sum to 2, so it adds 1 + 2β = 2 balls.
// Then come 1/3, and 4/5.
func TestTheLikelihoodOfAPath(t *testing.T) {
	want := []string{"q: steps = 3", "q: probability of the walk = 0.1777777778 (log-likelihood -1.727220948)"}
	wantAnswers(t, asking(t, "kind: walk, path: [v1, v2, v1, v2]", "beta=0.5"), want...)
	wantAnswers(t, asking(t, "kind: walk, path: [v2, v3, v2, v3]", "beta=0.5"), want...)
	wantAnswers(t, asking(t, "kind: walk, traversals: [[0, 2, 0], [1, 0, 0], [0, 0, 0]]", "beta=0.5"),
		"q: steps = 3",
		"q: walks from the root = 1",
		"q: probability of the traversals, in any order = 0.1777777778 (log-likelihood -1.727220948)")
	wantAnswers(t, asking(t, "kind: walk, path: [v1, v2, v2, v2]"),
		"q: steps = 3",
		"q: probability of the walk = 0 (step 2, v2 → v2, has no starting weight)")
}

func TestMistakesInAWalk(t *testing.T) {
	cases := []struct{ query, assignment, want string }{
		{"kind: walk", "s=1", "q: it needs a path of at least two nodes"},
		{"kind: walk, path: [v1, x]", "s=1", `q: node 2 of path is "x"`},
		{"kind: walk, path: [v1, v2]", "root=v2", "q: path starts at v1, but root is v2"},
		{"kind: walk, path: [v1, v2]", "beta=[[1, 2]]", "beta has 1 rows"},
		{"kind: walk, path: [v1, v2]", "weights=[[0, 1e-310], [1, 0]]", "the weights of v1 sum to less than"},
		{"kind: walk, path: [v1, v2], traversals: [[1]]", "s=1", "remove one"},
		{"kind: walk, traversals: [[1]]", "s=1", "q: traversals has 1 rows"},
		{"kind: walk, " + chain, "s=1", "q: it takes no weights"},
		{"kind: finite, path: [v1, v2]", "s=1", "q: only the kind walk takes path"},
		{"kind: finite, " + chain, "gamma=1", "ask for the kind walk"},
	}
	for _, c := range cases {
		_, err := asking(t, c.query, c.assignment).Answers(t.Context())
		wantMistake(t, err, c.want)
	}
}
