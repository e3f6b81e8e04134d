package networkfile

import (
	"testing"

	"tradeurn/internal/testkit"
)

const twoRows = "links: [{from: v1, to: v2}, {from: v2, to: v3}], "

// Each row draws its link once and the rest once: 2 · 2/3 · 1/4 = 1/3, and half of that with the rest last. The link
// comes first with the chance 2/3. The paper has k = 3 and R = 2, so 3⁻² and B(3, 2) = 1/12.
func TestAJointTailOverTwoRows(t *testing.T) {
	wantAnswers(t, asking(t, "kind: joint_tail, "+twoRows+"weights: [[0, 3, 2], [2, 0, 3], [0.1, 0, 0]]"),
		"q: probability of these, given each row's total = 0.1111111111",
		"q: probability of these, given the rest = 0.02777777778",
		"q: probability of at least these, given the rest = 0.4444444444",
		"q: tail index of their sum from v1 = 1",
		"q: tail index of their sum from v2 = 1",
		"q: the paper's formula, up to a constant = 0.01234567901",
		"q: the paper's mass at these weights = 0.006944444444",
		"q: the paper's tail index from v1 = 1",
		"q: the paper's tail index from v2 = 1")
}

func TestAJointTailSaysWhatItLeavesOut(t *testing.T) {
	for weights, want := range map[string][]string{
		"[[0, 3.5, 2], [2, 0, 3], [0, 0, 0]]": {"the walk's own law is left out: the weight from v1 to v2 is 3.5"},
		"[[0, 3, 2], [1, 0, 3], [0, 0, 0]]":   {"no other link from v2 has grown; the paper's law is left out"},
	} {
		answers, err := asking(t, "kind: joint_tail, "+twoRows+"weights: "+weights).Answers(t.Context())
		testkit.OK(t, err)
		testkit.Contains(t, answers[0].Note, want...)
	}
}

// Both shares are Beta(2, 1), so the probability is (1 − 0.5²)(1 − 0.2²).
func TestAShareTail(t *testing.T) {
	const query = "kind: share_tail, links: [{from: v1, to: v2, threshold: 1/2}, {from: v2, to: v3}]"
	const answer = "q: probability that all reach their thresholds = 0.72"
	wantAnswers(t, asking(t, query, "threshold=0.2"), answer)
	wantAnswers(t, asking(t, query, "threshold=0.2", "weights=[[0, 2, 1], [1, 0, 2], [0, 0, 1]]"),
		answer+" (if the walk keeps returning to v1, v2)")
}

func TestMistakesInAJointTail(t *testing.T) {
	const shares = "kind: share_tail, threshold: 0.1, "
	cases := []struct{ query, assignment, want string }{
		{shares + "from: v1, to: v2", "s=1", "q: it takes its links as a list"},
		{shares + "links: [{from: v1, to: x}]", "s=1", `q: to of link 1 is "x"`},
		{shares + "links: [{from: x, to: v1}]", "s=1", `q: from of link 1 is "x"`},
		{shares + "links: [{from: v1, to: v2}, {from: v1, to: v2}]", "s=1", "q: links has v1 → v2 twice"},
		{shares + twoRows + chain, "s=1", "q: it takes no weights"},
		{shares + twoRows, "s=1e-9", "from v1 to v2 lies in a row that weighs 3e+09 times s"},
		{shares + twoRows, "weights=[[0, 2, 1e-200], [1, 0, 2], [2, 1, 0]]", "from v1 to v3 starts below"},
		{"kind: share_tail, " + twoRows, "s=1", "q: v1 → v2 needs a threshold"},
		{"kind: joint_tail, links: [{from: v1, to: v2, threshold: 0.1}], " + chain, "s=1", "take no threshold"},
		{"kind: joint_tail, " + twoRows + chain, "s=1", "q: the weight from v1 to v2 is 1, which is not"},
		{"kind: joint_tail, links: [{from: v1, to: v1}], " + triangle, "s=1", "from v1 to v1 starts at 0"},
		{"kind: tail, " + twoRows + chain, "s=1", "q: only the kinds joint_tail and share_tail take links"},
	}
	for _, c := range cases {
		_, err := asking(t, c.query, c.assignment).Answers(t.Context())
		wantMistake(t, err, c.want)
	}
}
