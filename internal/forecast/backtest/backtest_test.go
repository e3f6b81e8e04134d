package backtest

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

const origin = 2010

// invent makes a panel whose years after the origin depend on future. In one future, a new economy comes first in order.
func invent(future uint64) *panel.Panel {
	p := &panel.Panel{Codes: []string{"B", "C", "D", "E", "F", "G", "H"}}
	if future > 0 {
		p.Codes = slices.Insert(p.Codes, 0, "A")
	}
	for year := 2000; year <= 2013; year++ {
		var flows []panel.Flow
		for i, from := range p.Codes {
			for j, to := range p.Codes {
				stream := sampling.NewStream(future*uint64(max(year-origin, 0)), year, from, to)
				if i != j && (year > origin || from != "A" && to != "A") && stream.Uniform() < 0.9 {
					flows = append(flows, panel.Flow{Exporter: int32(i), Importer: int32(j), Value: math.Exp(float64(to[0]-'A') + 0.3*stream.Normal())})
				}
			}
		}
		p.Years, p.Flows = append(p.Years, year), append(p.Flows, flows)
	}
	return p
}

func TestNothingAfterAnOriginReachesItsForecast(t *testing.T) {
	forecasts := func(future uint64, origins map[int][]int) (map[string][32]byte, float64) {
		var mutex sync.Mutex
		seen := map[string][32]byte{}
		plan := Plan{Origins: origins, Samples: 30, GridMax: 200, Observe: func(model, from, horizon int, exporter string, draws *ensemble.Draws) {
			var values []float64
			for j := range draws.Cells {
				values = append(values, draws.Cell(j)...)
			}
			if mutex.Lock(); from == origin {
				seen[fmt.Sprint(model, horizon, exporter)] = sha256.Sum256(fmt.Append(nil, values))
			}
			mutex.Unlock()
		}}
		rounds, _, err := Run(t.Context(), invent(future), plan, parallel.Pool{Workers: 1 + int(future)})
		testkit.OK(t, err)
		at := slices.IndexFunc(rounds, func(r Round) bool { return r.Origin == origin })
		return seen, rounds[at].Tallies[0][Calibrated].All().CRPS
	}
	one, oneScore := forecasts(0, map[int][]int{origin: {1, 3}})
	other, otherScore := forecasts(1, map[int][]int{origin - 4: {1}, origin: {1, 3}, origin + 2: {1}})
	if len(one) != Models*2*7 || !maps.Equal(one, other) {
		t.Errorf("%d forecasts, which changed with the later years", len(one))
	}
	if oneScore == otherScore {
		t.Error("the later years did not change the score, so the test shows nothing")
	}
}

func TestAPlantedShockIsTheFirstSurprise(t *testing.T) {
	p := invent(0)
	shocked := &p.ExportsOf(2013, 2)[0]
	shocked.Value = 5000
	_, surprises, err := Run(t.Context(), p, Plan{Origins: map[int][]int{}, Samples: 50, GridMax: 200, Surprise: 1}, parallel.Pool{})
	testkit.OK(t, err)
	if s := surprises[0]; s.Exporter != 2 || s.Importer != int(shocked.Importer) || s.Beyond() < 4000 || s.Beyond() > 5000 {
		t.Errorf("got %+v", s)
	}
}
