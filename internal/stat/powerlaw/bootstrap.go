package powerlaw

import (
	"math"
	"slices"

	"tradeurn/internal/stat/sampling"
)

// BootstrapP tests the fit. It returns the share of synthetic samples, drawn from the fitted law
// above the cut-off and from the data below it, whose own best fit is at least as far off as the
// data's. A value below 0.1 speaks against a power law.
func (s Sample) BootstrapP(fit Fit, replicates int, stream *sampling.Stream) float64 {
	n, body := len(s.x), len(s.x)-fit.Points
	synthetic := Sample{make([]float64, 0, n), make([]float64, 0, n), s.discrete}
	picked, worse := make([]int, body), 0
	var drawn []float64
	for range replicates {
		drawn = drawn[:0]
		clear(picked)
		for range n {
			if i := stream.IntN(n); i < body {
				picked[i]++
			} else {
				drawn = append(drawn, fit.draw(s.discrete, stream))
			}
		}
		synthetic.x, synthetic.logX = synthetic.x[:0], synthetic.logX[:0]
		for i, times := range picked {
			for range times {
				synthetic.x, synthetic.logX = append(synthetic.x, s.x[i]), append(synthetic.logX, s.logX[i])
			}
		}
		slices.Sort(drawn)
		for _, v := range drawn {
			synthetic.x, synthetic.logX = append(synthetic.x, v), append(synthetic.logX, math.Log(v))
		}
		if _, closer := synthetic.scan(fit.Distance, true); !closer {
			worse++
		}
	}
	return float64(worse) / float64(replicates)
}

// draw samples the law. Whole numbers come from the floor of the continuous law, thinned by
// rejection as in Devroye's (1986, X.6) sampler for the Zipf distribution.
func (f Fit) draw(discrete bool, stream *sampling.Stream) float64 {
	// Proportional to k^(−α) over the chance that the continuous law falls in [k, k+1); it falls with k.
	excess := func(k float64) float64 { return -1 / (k * math.Expm1((1-f.Alpha)*math.Log1p(1/k))) }
	for {
		x := f.Cutoff * math.Exp(min(-math.Log(stream.Uniform())/(f.Alpha-1), 300))
		if !discrete {
			return x
		}
		if k := math.Floor(x); k == f.Cutoff || stream.Uniform()*excess(f.Cutoff) <= excess(k) {
			return k
		}
	}
}
