package calibrated

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// rowsAt fits at each origin in turn, and reports whether anything had to be fitted.
func rowsAt(ctx context.Context, t *testing.T, p *panel.Panel, origins ...int) (rows []Row, hasFitted bool) {
	t.Helper()
	horizons := []int{1, 2}
	learner := NewLearner(p, origins[0], horizons)
	for _, origin := range origins {
		models, err := learner.Fit(ctx, origin, horizons, parallel.Pool{})
		testkit.OK(t, err)
		rows = append(rows, models[0].Row(0), models[1].Row(0))
	}
	return rows, learner.hasFitted
}

func TestSharedFitsChangeNoResult(t *testing.T) {
	p := raggedPanel()
	want, _ := rowsAt(t.Context(), t, p, 6, 7, 8)
	ctx := new(SharedFits).Within(t.Context())
	rowsAt(ctx, t, p.UpTo(6), 6)
	rowsAt(ctx, t, p, 8)

	// At first only the middle origin is missing, and then none.
	for _, wantFitted := range []bool{true, false} {
		got, hasFitted := rowsAt(ctx, t, p, 6, 7, 8)
		if hasFitted != wantFitted || !reflect.DeepEqual(got, want) {
			t.Errorf("fitted: %v, want %v; got %+v, want %+v", hasFitted, wantFitted, got, want)
		}
	}
}

func TestAFitIsNotSharedWithOtherData(t *testing.T) {
	ctx := new(SharedFits).Within(t.Context())
	rowsAt(ctx, t, raggedPanel(), 8)
	for name, change := range map[string]func(p *panel.Panel){
		"an early value":    func(p *panel.Panel) { p.Flows[0][0].Value *= 2 },
		"a last value":      func(p *panel.Panel) { p.Flows[7][0].Value *= 2 },
		"a link":            func(p *panel.Panel) { p.Flows[3] = slices.Delete(p.Flows[3], 0, 1) },
		"the year of flows": func(p *panel.Panel) { p.Years[0]-- },
	} {
		p := raggedPanel()
		change(p)
		if _, hasFitted := rowsAt(ctx, t, p, 8); !hasFitted {
			t.Errorf("the fit was shared in spite of %s", name)
		}
	}
}
