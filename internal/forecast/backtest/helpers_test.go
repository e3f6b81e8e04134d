package backtest

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"sync"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// tabulate makes a panel of the years from 2000 to last. A value of 0 is no flow.
func tabulate(codes []string, last int, value func(year, i, j int) float64) *panel.Panel {
	p := &panel.Panel{Codes: codes}
	for year := 2000; year <= last; year++ {
		var flows []panel.Flow
		for i := range codes {
			for j := range codes {
				flow := panel.Flow{Exporter: int32(i), Importer: int32(j), Value: value(year, i, j)}
				if i != j && flow.Value > 0 {
					flows = append(flows, flow)
				}
			}
		}
		p.Years = append(p.Years, year)
		p.Flows = append(p.Flows, flows)
	}
	return p
}

// lastShared is the last year that all invented panels have in common.
const lastShared = 2010

// invent makes a panel from 2000 to 2013 whose years after lastShared depend on future.
// In any future but 0, a new economy comes first in order.
func invent(future uint64) *panel.Panel {
	codes := []string{"B", "C", "D", "E", "F", "G", "H"}
	if future > 0 {
		codes = slices.Insert(codes, 0, "A")
	}
	return tabulate(codes, 2013, func(year, i, j int) float64 {
		from, to := codes[i], codes[j]
		if year <= lastShared && (from == "A" || to == "A") {
			return 0
		}
		stream := sampling.NewStream(future*uint64(max(year-lastShared, 0)), year, from, to)
		if stream.Uniform() >= 0.9 {
			return 0
		}
		return math.Exp(float64(to[0]-'A') + 0.3*stream.Normal())
	})
}

// forecastKey names one forecast of a backtest.
type forecastKey struct {
	model           Model
	origin, horizon int
	exporter        string
}

// runAndWatch runs a plan, and also returns the draws of every forecast, cell by cell.
func runAndWatch(t *testing.T, p *panel.Panel, plan Plan, workers int) (Result, map[forecastKey][][]float64) {
	t.Helper()
	var mutex sync.Mutex
	seen := map[forecastKey][][]float64{}
	plan.observe = func(model Model, origin, horizon int, exporter string, draws *ensemble.Draws) {
		mutex.Lock()
		defer mutex.Unlock()
		seen[forecastKey{model: model, origin: origin, horizon: horizon, exporter: exporter}] = cellsOf(draws)
	}
	result, err := Run(t.Context(), p, plan, parallel.Pool{Workers: workers})
	testkit.OK(t, err)
	return result, seen
}

func cellsOf(draws *ensemble.Draws) [][]float64 {
	cells := make([][]float64, draws.Cells)
	for j := range cells {
		cells[j] = slices.Clone(draws.Cell(j))
	}
	return cells
}

// checkFields compares two structs of numbers field by field, but for rounding.
func checkFields[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	number := func(v reflect.Value) float64 {
		if v.CanInt() {
			return float64(v.Int())
		}
		return v.Float()
	}
	for k := range reflect.TypeFor[T]().NumField() {
		name := fmt.Sprint(what, ": ", reflect.TypeFor[T]().Field(k).Name)
		testkit.Within(t, name, number(reflect.ValueOf(got).Field(k)), number(reflect.ValueOf(want).Field(k)), 1e-12)
	}
}
