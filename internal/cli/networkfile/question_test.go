package networkfile

import (
	"testing"

	"tradeurn/internal/testkit"
)

// asking returns a file with one query, named q, about the triangle.
func asking(t *testing.T, query string, assignments ...string) *File {
	t.Helper()
	return mustLoad(t, triangle+"queries: [{name: q, "+query+"}]", assignments...)
}

const (
	chain     = "weights: [[0, 1, 0], [1, 0, 1], [0, 1, 0]]"
	heavyOnly = "weights: [[0, 4, 0], [0, 0, 4], [4, 0, 0]]"
)

// The walks v1 v2 v1 v3 v1 and v1 v3 v1 v2 v1 each have the probability 2/3 · 1/3 · 1/4 · 2/3 = 1/27.
func TestFinite(t *testing.T) {
	wantAnswers(t, asking(t, "kind: finite, weights: [[0, 3, 2], [2, 0, 2], [3, 1, 0]]"),
		"q: steps = 4",
		"q: probability of one walk = 0.03703703704",
		"q: walks from the root = 2",
		"q: probability of the network = 0.07407407407")
}

func TestTruncated(t *testing.T) {
	want := []string{
		"q: matrices of hidden steps = 7",
		"q: probability of one walk for each matrix = 0.011",
		"q: probability of the truncated network = 0.021",
	}
	const query = "kind: truncated, threshold: 6/13, " + heavyOnly
	wantAnswers(t, asking(t, query, "steps=9"), want...)
	wantAnswers(t, asking(t, query+", steps: 9", "steps=4"), want...)
}

func TestDensityAndItsBound(t *testing.T) {
	wantAnswers(t, asking(t, "kind: density, weights: [[0, 3, 1], [1, 0, 3], [3, 1, 0]]"),
		"q: density of the limit's shares = 3.375")

	// The first row is of weights, and has the share 1. The others are of shares. So the bound is 2 · 1.8 · 1.
	wantAnswers(t, asking(t, "kind: bound, threshold: 0.2, weights: [[0, 5, 0], [0, 0, 0.9], [0.5, 0.5, 0]]"),
		"q: bound on the densities that truncate to it = 3.6")
}

func TestRemovalOfOneLink(t *testing.T) {
	wantAnswers(t, asking(t, "kind: removal, threshold: 0.2, from: v1, to: v3"),
		"q: probability that v1 → v3 is removed = 0.36",
		"q: probability that both directions are removed = 0.0144")
}

func TestLinks(t *testing.T) {
	wantAnswers(t, asking(t, "kind: directed, "+chain, "threshold=0.2"),
		"q: probability of the directed links = 0.00864")
	wantAnswers(t, asking(t, "kind: undirected, "+chain, "threshold=0.2"),
		"q: probability of the undirected links = 0.0144")
}

func TestAnEstimateHasAnErrorAndFollowsTheSeed(t *testing.T) {
	const sixNodes = "weights: [[0,1,1,1,1,1], [1,0,1,1,1,1], [1,1,0,1,1,1], " +
		"[1,1,1,0,1,1], [1,1,1,1,0,1], [1,1,1,1,1,0]]"
	estimate := func(seed string) string {
		file := mustLoad(t, sixNodes+"\nqueries: [{kind: undirected, threshold: 0.05, "+sixNodes+"}]", "seed="+seed)
		answers, err := file.Answers(t.Context())
		testkit.OK(t, err)
		return answers[0].Text()
	}
	first := estimate("1")
	testkit.Contains(t, first, "(estimated)")
	if estimate("1") != first || estimate("2") == first {
		t.Error("the estimate does not follow the seed")
	}
}

// In units of s the weight is 2 and the rest of its row 4, so ρ = 3, the mass is 3 B(2, 4) and the tail 2 B(2, 4).
func TestTail(t *testing.T) {
	wantAnswers(t, asking(t, "kind: tail, from: v1, to: v2, weights: [[0, 4, 8], [1, 0, 2], [2, 1, 0]]", "s=2"),
		"q: Yule-Simon ρ = 3",
		"q: its mass at this weight = 0.15",
		"q: its probability of a larger weight = 0.1")
}

func TestRecurrenceNamesTheTraps(t *testing.T) {
	file := asking(t, "kind: recurrence", "weights=[[0, 1, 0], [1, 0, 0], [1, 0, 0]]", "nodes=a,b,c", "root=c")
	wantAnswers(t, file, "q: recurrent (1 yes, 0 no) = 0 (from a, b the walk cannot return to c)")
}

func TestMistakesInAQuery(t *testing.T) {
	const noThreshold, noLaw = "q: it needs a threshold above 0", "q: the Yule-Simon law needs"
	cases := []struct{ query, want string }{
		{"kind: truncated", noThreshold},
		{"kind: bound", noThreshold},
		{"kind: removal", noThreshold},
		{"kind: directed", noThreshold},
		{"kind: undirected", noThreshold},
		{"kind: finite", "q: weights has 0 rows"},
		{"kind: finite, " + chain, "q: the weight from v1 to v2 is 1, which is not its starting weight 2"},
		{"kind: density, " + chain, "q: the weight from v1 to v3 is 0, where the limit has no density"},
		{"kind: truncated, threshold: 0.4, " + heavyOnly, "q: it needs the number of steps"},
		{"kind: undirected, threshold: 0.2, " + heavyOnly, "q: the weight from v2 to v1 differs from its mirror"},
		{"kind: removal, threshold: 0.2, from: x, to: y", `q: from is "x"`},
		{"kind: removal, threshold: 0.2, to: y", `q: to is "y"`},
		{"kind: tail, " + chain, `q: from is ""`},
		{"kind: tail, from: v1, " + chain, `q: to is ""`},
		{"kind: tail, from: v2, to: v1, " + chain, noLaw},
		{"kind: tail, from: v1, to: v3, " + heavyOnly, noLaw},
	}
	for _, c := range cases {
		_, err := asking(t, c.query).Answers(t.Context())
		wantMistake(t, err, c.want)
	}
}
