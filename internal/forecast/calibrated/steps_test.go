package calibrated

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func TestAStepNeedsBothItsYearsByTheOrigin(t *testing.T) {
	years := []int{1, 2, 3, 5, 6, 7, 8}
	for _, c := range []struct {
		origin, horizon int
		want            []int
	}{
		{8, 1, []int{1, 2, 5, 6, 7}},
		{6, 1, []int{1, 2, 5}},
		{5, 1, []int{1, 2}},
		{7, 2, []int{1, 3, 5}},
		{8, 8, nil},
	} {
		if got := stepStarts(years, c.origin, c.horizon); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
		if got := CanFit(years, c.origin, c.horizon); got != (len(c.want) >= 3) {
			t.Errorf("%+v: CanFit is %v", c, got)
		}
	}
}

func TestOnlyTheLatestStepsAndTheirJumpsCount(t *testing.T) {
	// Every year doubles or halves the number of flows.
	p := inventPanel(7, 30, func(year, i, j int) float64 {
		return descriptive.Indicator(year%2 == 0 || i < j)
	})
	starts := stepStarts(p.Years, 28, 5)
	if len(starts) != 20 || starts[0] != 4 {
		t.Errorf("the steps start in %v, want 4 to 23", starts)
	}
	if jumps := CoverageJumps(p, 28, 2); len(jumps) != 24 {
		t.Errorf("two years ahead rests on the fit for five, but has jumps in %v", jumps)
	}
	// The jump into year 4 lies before the first step.
	if jumps := CoverageJumps(p, 28, 5); len(jumps) != 24 || jumps[0] != 5 {
		t.Errorf("jumps in %v, want 5 to 28", jumps)
	}
}

func TestAnOutcomeIsUnknownOnlyIfItsExporterIsSilent(t *testing.T) {
	values := [][]float64{{0, 1, 3}, {0, 0, 0}, {5, 0, 0}}
	later := outcomesIn(inventPanel(3, 1, func(_, i, j int) float64 { return values[i][j] }), 1)
	for _, c := range []struct {
		flow  trainingFlow
		share float64
		known bool
	}{
		{trainingFlow{exporter: 0, importer: 2}, 0.75, true},
		{trainingFlow{exporter: 1, importer: 2}, 0, false},
		{trainingFlow{exporter: 2, importer: 1}, 0, true},
		{trainingFlow{exporter: 0, importer: 1}, 0.25, true},
	} {
		if share, known := later.share(&c.flow); share != c.share || known != c.known {
			t.Errorf("%d to %d: got %v, %v", c.flow.exporter, c.flow.importer, share, known)
		}
	}
}

func TestJumpsAreFoundWhereYearsAreMissing(t *testing.T) {
	// The number of flows doubles in the second of the years, and halves in the fifth.
	p := inventPanel(7, 6, func(year, i, j int) float64 {
		return descriptive.Indicator(i < j || 2 <= year && year < 5)
	})
	for _, c := range []struct{ years, want []int }{
		{years: []int{1960, 1965, 1970, 1975, 1980, 1985}, want: []int{1965, 1980}},
		{years: []int{1960, 1965, 1970, 1975, 1990, 1995}, want: []int{1965}}, // no step spans 1975 to 1990
	} {
		p.Years = c.years
		if got := CoverageJumps(p, c.years[5], 5); !slices.Equal(got, c.want) {
			t.Errorf("among %v: got %v", c.years, got)
		}
	}
}

func TestSharesThatNeverMovedAreForecastToStay(t *testing.T) {
	for movesIn, wantStill := range map[int]bool{3: false, 9: true} {
		p := inventPanel(4, 9, func(year, i, j int) float64 {
			return float64(year)*math.Pow(3, float64(j)) + descriptive.Indicator(year == movesIn && i == 2)
		})
		models, err := NewLearner(p, 8, []int{1}).Fit(t.Context(), 8, []int{1}, parallel.Pool{})
		testkit.OK(t, err)

		row := models[0].Row(0)
		var draws ensemble.Draws
		new(Simulator).Draw(&draws, row, 20, sampling.NewStream(1))
		stays := slices.Equal(draws.Cell(1), slices.Repeat(row.Actual[1:2], 20))
		if stays != wantStill {
			t.Errorf("with a move in year %d, %v is drawn as %v", movesIn, row.Actual[1], draws.Cell(1))
		}
	}
}
