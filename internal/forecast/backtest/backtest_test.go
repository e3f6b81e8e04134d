package backtest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"testing"

	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// The second run also has other origins, another number of workers, and another numbering of the economies.
func TestNothingAfterAnOriginReachesItsForecast(t *testing.T) {
	forecasts := func(future uint64, origins map[int][]int) (map[forecastKey][][]float64, float64) {
		plan := Plan{Origins: origins, Samples: 30, GridMax: 200}
		result, seen := runAndWatch(t, invent(future), plan, 1+int(future))
		maps.DeleteFunc(seen, func(key forecastKey, _ [][]float64) bool { return key.origin != lastShared })
		at := slices.IndexFunc(result.rounds, func(r round) bool { return r.origin == lastShared })
		return seen, result.rounds[at].entries[0].tallies[Calibrated].all().crps
	}
	one, oneScore := forecasts(0, map[int][]int{lastShared: {1, 3}})
	other, otherScore := forecasts(1, map[int][]int{lastShared - 4: {1}, lastShared: {1, 3}, lastShared + 2: {1}})

	const horizons, exporters = 2, 7
	if len(one) != int(Models)*horizons*exporters || !reflect.DeepEqual(one, other) {
		t.Errorf("%d forecasts, which changed with the later years", len(one))
	}
	if oneScore == otherScore {
		t.Error("the later years did not change the score, so the test shows nothing")
	}
}

func TestRunScoresWhatIsPlannedAndNoMore(t *testing.T) {
	var progress []string
	pool := parallel.Pool{Progress: func(done, total int) {
		progress = append(progress, fmt.Sprint(done, "/", total))
	}}
	plan := Plan{Origins: map[int][]int{2009: {2}, 2008: {1, 2}}, SurpriseHorizon: 1, Samples: 20, GridMax: 9, Seed: 5}
	result, err := Run(t.Context(), invent(0), plan, pool)
	testkit.OK(t, err)

	var scored []string
	for _, r := range result.rounds {
		scored = append(scored, fmt.Sprint(r.origin, "+", r.horizon))
	}
	// The third origin, 2012, is fitted only for the surprises.
	testkit.Contains(t, fmt.Sprint(scored, progress), "[2008+1 2008+2 2009+2] [1/3 2/3 3/3]")
	if result.seed != 5 || result.economies != 7 {
		t.Errorf("the gain would be resampled among %d economies, with the seed %d", result.economies, result.seed)
	}
}

func TestOnlyExportersWithExportsInBothYearsAreScored(t *testing.T) {
	p := tabulate([]string{"A", "B", "C", "D"}, 2007, func(year, i, j int) float64 {
		silent := year == 2005 && i == 0 || year == 2006 && i == 2 || year == 2007 && i != 2
		if silent {
			return 0
		}
		return float64(1 + (year+i+j)%3)
	})
	result, _ := runAndWatch(t, p, Plan{Origins: map[int][]int{2005: {1}, 2006: {1}}, Samples: 20, GridMax: 200}, 1)

	if len(result.rounds) != 1 {
		t.Fatalf("%d rounds, but nobody exports in both 2006 and 2007", len(result.rounds))
	}
	var exporters []int
	for _, e := range result.rounds[0].entries {
		exporters = append(exporters, e.exporter)
	}
	if !slices.Equal(exporters, []int{1, 3}) {
		t.Errorf("scored %v", exporters)
	}
}

func TestAnEmptyPlanScoresNothing(t *testing.T) {
	result, _ := runAndWatch(t, invent(0), Plan{}, 1)
	if result.Records(1) != nil || result.Surprises != nil {
		t.Errorf("got %+v", result)
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := Run(ctx, invent(0), Plan{Origins: map[int][]int{2010: {1}}, Samples: 20}, parallel.Pool{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
