package stages

import (
	"fmt"
	"math"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
	"tradeurn/internal/urn/walk"
	"tradeurn/pipeline"
)

// urnTruth is a model with its parameters, of which the stage is told nothing.
type urnTruth struct {
	model                      string
	alpha, spread, beta, gamma float64
}

// panelFrom invents a year of gravity-like flows within and between blocs, and walks from them to a second.
func (truth urnTruth) panelFrom(t *testing.T, stream *sampling.Stream) data {
	t.Helper()
	const n, blocs, stepsPerEconomy, threshold = 30, 5, 200, 2e-3
	start := network.NewMatrix(n)
	final := network.NewMatrix(n)
	s := walk.Reinforcement{Beta: walk.Constant(n, truth.beta), Gamma: walk.Constant(n, truth.gamma)}
	p := &panel.Panel{Years: []int{2000, 2010}}
	for i := range n {
		p.Codes = append(p.Codes, fmt.Sprint("E", i))
		s.Alpha = append(s.Alpha, truth.alpha*math.Exp(truth.spread*stream.Normal()))
		for j := range n {
			start.Row(i)[j] = 1e4 * math.Exp(stream.Normal()) / math.Pow(float64((i+1)*(j+1)), 0.9)
			if i%blocs == j%blocs {
				start.Row(i)[j] *= 5
			}
		}
		start.Row(i)[i] = 0
	}
	testkit.OK(t, new(walk.Walker).Run(t.Context(), final, start, s, 0, n*stepsPerEconomy, stream))
	walk.Truncate(final, threshold)

	for _, year := range []network.Matrix{start, final} {
		var flows []panel.Flow
		for c, value := range year.Cells {
			if value > 0 {
				flows = append(flows, panel.Flow{Exporter: int32(c / n), Importer: int32(c % n), Value: value})
			}
		}
		p.Flows = append(p.Flows, flows)
	}
	return data{Panel: p, all: p, last: 2010}
}

func TestABCRecoversEachModelWithoutAWarning(t *testing.T) {
	in := inferenceWith(t,
		"abc={model: single, simulations: 300, choice_simulations: 300, check_simulations: 20, trees: 60}")
	for _, truth := range []urnTruth{
		{model: "single", alpha: 20},
		{model: "per_country", alpha: 20, spread: 1},
		{model: "beta", alpha: 20, spread: 1, beta: -3},
		{model: "beta_gamma", alpha: 20, spread: 1, beta: -3, gamma: 60},
	} {
		t.Run(truth.model, func(t *testing.T) {
			job := &pipeline.Job{}
			testkit.OK(t, in.run(t.Context(), job, truth.panelFrom(t, sampling.NewStream(1))))
			checkJobNotices(t, job)
			testkit.Contains(t, job.Summary[0]+".", "2000 to 2010: "+truth.model+".")
			testkit.Contains(t, job.Summary[1], "passes the joint check")

			posteriors, err := table.Load[results.ABCChosen](table.Of(job.Tables...))
			testkit.OK(t, err)
			values := map[string]float64{"alpha": truth.alpha, "xi": 2e-3, "beta": truth.beta, "gamma": truth.gamma}
			for _, p := range posteriors {
				// The spread is around the estimated centres, and so not the truth's.
				value, known := values[p.Parameter]
				holds := p.Q05 <= value && value <= p.Q95
				if p.Model != truth.model || p.Method == results.ABCForest && known && !holds {
					t.Errorf("the truth is %v, against %+v", value, p)
				}
			}
		})
	}
}
