package pipeline

import (
	"context"
	"testing"

	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
)

type load struct {
	Weight float64 `col:"weight" unit:"tonnes"`
}

func (load) TableName() string { return "loads" }

type rate struct {
	Daily float64 `col:"daily" unit:"{loads.weight} a day"`
}

func (rate) TableName() string { return "rates" }

// weighing is a stage that makes loads in a unit, and one whose table refers to that unit.
func weighing(unit string, version int, reads ...string) []Stage {
	making := func(made Table) func(context.Context, *Job) error {
		return func(_ context.Context, job *Job) error {
			job.Tables = []Table{made}
			return nil
		}
	}
	return []Stage{
		{Name: "weigh", Settings: unit, Run: making(table.From([]load{{1}}).ReplacingInUnits("tonnes", unit))},
		{Name: "rate", Needs: []string{"weigh"}, Reads: reads, Settings: version, Run: making(table.From([]rate{{2}}))},
	}
}

func TestAUnitFollowsTheColumnThatItRefersTo(t *testing.T) {
	options := Options{Output: t.TempDir()}
	// The second run takes the loads from the cache, and in the third only their unit differs.
	for _, run := range []struct {
		unit    string
		version int
	}{{"kg", 1}, {"kg", 2}, {"litres", 2}} {
		outcome, err := Run(t.Context(), weighing(run.unit, run.version, "loads"), options)
		testkit.OK(t, err)
		stored := testkit.ReadFile(t, outcome.Folder, "tables/rates.parquet")
		testkit.Contains(t, stored, `{"daily":"`+run.unit+` a day"}`)
	}
}

func TestAUnitCannotReferToWhatIsNotRead(t *testing.T) {
	for want, stages := range map[string][]Stage{
		"does not declare that it reads table loads": weighing("kg", 1, "other"),
		"{loads.weight}, which is no column with":    weighing("", 1, "loads"),
	} {
		_, err := Run(t.Context(), stages, Options{Output: t.TempDir()})
		if err == nil {
			t.Fatalf("no error, want %q", want)
		}
		testkit.Contains(t, err.Error(), want)
	}
}
