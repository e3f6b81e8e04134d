package networkfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

// wantAnswers compares the file's answers with lines such as "query: quantity = value (note)".
func wantAnswers(t *testing.T, file *File, want ...string) {
	t.Helper()
	answers, err := file.Answers(t.Context())
	testkit.OK(t, err)
	var lines []string
	for _, answer := range answers {
		line := fmt.Sprintf("%s: %s = %s", answer.Query, answer.Quantity, answer.Text())
		if answer.Note != "" {
			line += " (" + answer.Note + ")"
		}
		lines = append(lines, line)
	}
	if !slices.Equal(lines, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(lines, "\n"), strings.Join(want, "\n"))
	}
}

func TestTheShippedExampleHasThePapersFigures(t *testing.T) {
	file, err := Load(filepath.Join(testkit.ModuleRoot(t), "examples", "worked_example.yaml"), nil)
	testkit.OK(t, err)
	answers, err := file.Answers(t.Context())
	testkit.OK(t, err)

	var figures []string
	for _, answer := range answers {
		figures = append(figures, answer.Text())
	}
	testkit.Contains(t, strings.Join(figures, " "),
		" 0.2962962963 ", " 0.03703703704 ", " 3.375 1 0.04 0.36 ", " 0.00864 0.0144 7 0.011 ")
}

func TestAQueryTakesWhatItLacksFromTheFile(t *testing.T) {
	file := mustLoad(t, triangle+`
threshold: 0.2
queries:
  - {kind: Removal, from: v1, to: v1}
  - {kind: removal, from: v1}
  - {kind: removal, to: v1, name: own, threshold: 1/2}`)
	wantAnswers(t, file,
		"query 1 (removal): probability that v1 → v1 is removed = 1",
		"query 2 (removal): probability that v1 → v2 is removed = 0.04",
		"query 2 (removal): probability that v1 → v3 is removed = 0.36",
		"own: probability that v2 → v1 is removed = 0.75",
		"own: probability that v3 → v1 is removed = 0.25")
}

func TestExactProbabilitiesNeedThePlainProcess(t *testing.T) {
	const query = "queries: [{kind: recurrence, name: q}]\n"
	for _, setting := range []string{"alpha: [1, 0, 1]", "beta: -0.1", "gamma: 2"} {
		_, err := mustLoad(t, triangle+query+setting).Answers(t.Context())
		wantMistake(t, err, "use `tradeurn simulate`")
	}
	wantAnswers(t, mustLoad(t, triangle+query+"beta: 0\ngamma: 0"), "q: recurrent (1 yes, 0 no) = 1")

	_, err := mustLoad(t, triangle).Answers(t.Context())
	wantMistake(t, err, "there are no queries")
}
