package pipeline

import (
	"fmt"
	"testing"

	"tradeurn/internal/testkit"
)

func TestOnlyWhatChangedRuns(t *testing.T) {
	y := newToy(t)
	y.expect("published", "read shout show")
	before := y.snapshot()
	y.expect("unchanged", "")
	if y.snapshot() != before {
		t.Error("a run with nothing new changed the folder")
	}
	y.suffix = "!"
	y.expect("published", "shout")
	testkit.Contains(t, y.log.String(),
		`setting suffix changed from \"\" to \"!\"`, "skipped: "+reasonUnchanged, "mind the gap")
	y.input += " " // another file, the same table
	y.expect("published", "read")
	testkit.Contains(t, y.log.String(), "in.txt changed")
	y.options.Force = true
	y.expect("published", "read shout show")
}

func TestASettingThatComesOrGoesIsAChange(t *testing.T) {
	y := newToy(t)
	for _, c := range []struct {
		weights map[string]int
		want    string
	}{
		{map[string]int{"USA": 1}, "it has no earlier result"},
		{map[string]int{"USA": 1, "CAN": 2}, "running: setting CAN is new"},
		{map[string]int{"CAN": 2}, "running: setting USA is gone"},
	} {
		y.log.Reset()
		_, err := Run(t.Context(), []Stage{{Name: "weigh", Settings: c.weights, Run: y.read}}, y.options)
		testkit.OK(t, err)
		testkit.Contains(t, y.log.String(), c.want)
	}
}

func TestAStageGetsOnlyTheTablesInItsKey(t *testing.T) {
	y := newToy(t)
	stages := y.stages()
	stages[1].Reads = []string{"numbers"}
	_, err := Run(t.Context(), stages, y.options)
	testkit.Contains(t, fmt.Sprint(err), "stage shout does not declare that it reads table words")
}
