package powerlaw

import (
	"math"

	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
)

// mostLogExcess caps ln(x / cut-off) in a draw. It is a round number well short of 709, where x would overflow,
// as it can when α is close to 1.
const mostLogExcess = 300

// BootstrapP tests the sample's fit, as in section 4.1 of Clauset et al. It draws synthetic samples, from the fitted
// law above the cut-off and from the data below it, and returns the share whose own best fit is at least as far off
// as the data's. A value below 0.1 speaks against a power law.
func (s Sample) BootstrapP(fit Fit, replicates int, stream *sampling.Stream) float64 {
	synthetic := newSynthesiser(s, fit)
	asFarOff := 0
	for range replicates {
		// The best fit is not needed, only whether any is closer than the data's.
		_, closer := synthetic.draw(stream).search(fit.Distance, anyFit)
		if !closer {
			asFarOff++
		}
	}
	return float64(asFarOff) / float64(replicates)
}

// synthesiser draws the synthetic samples of the semiparametric bootstrap.
type synthesiser struct {
	data Sample
	fit  Fit

	// Buffers, which each draw overwrites.
	copies []int     // how often each value below the cut-off was picked
	tail   []float64 // the draws from the law
	sample Sample
	sorter ranking.Sorter
}

func newSynthesiser(data Sample, fit Fit) *synthesiser {
	n := len(data.values)
	return &synthesiser{
		data:   data,
		fit:    fit,
		copies: make([]int, n-fit.Points),
		sample: Sample{values: make([]float64, n), logValues: make([]float64, n), discrete: data.discrete},
	}
}

// draw returns a sample as large as the data, valid until the next call. Each value is one of the data's picked at
// random or, if that lies in the tail, a draw from the law instead.
func (s *synthesiser) draw(stream *sampling.Stream) Sample {
	n := len(s.data.values)
	clear(s.copies)
	s.tail = s.tail[:0]
	for range n {
		i := stream.IntN(n)
		if i < len(s.copies) {
			s.copies[i]++
		} else {
			s.tail = append(s.tail, s.fit.draw(s.data.discrete, stream))
		}
	}

	// The values below the cut-off are in order already, and their logarithms are known.
	values, logValues := s.sample.values, s.sample.logValues
	filled := 0
	for i, copies := range s.copies {
		for range copies {
			values[filled] = s.data.values[i]
			logValues[filled] = s.data.logValues[i]
			filled++
		}
	}
	s.sorter.Sort(s.tail)
	copy(values[filled:], s.tail)
	for k, value := range s.tail {
		if k > 0 && value == s.tail[k-1] {
			logValues[filled+k] = logValues[filled+k-1]
		} else {
			logValues[filled+k] = math.Log(value)
		}
	}
	return s.sample
}

// draw samples the law. The continuous one is inverted: x = q · U^(−1/(α−1)). Whole numbers come from the floor of
// that, thinned by rejection as in Devroye's (1986, X.6) sampler for the Zipf distribution.
func (f Fit) draw(discrete bool, stream *sampling.Stream) float64 {
	for {
		logExcess := -math.Log(stream.Uniform()) / (f.Alpha - 1)
		x := f.Cutoff * math.Exp(min(logExcess, mostLogExcess))
		if !discrete {
			return x
		}

		k := math.Floor(x)
		if k == f.Cutoff { // where the ratio is largest, every proposal is accepted
			return k
		}
		// The ratio at k is at least (1 + 1/q)^(−α) ≥ 1 − α/q of that at the cut-off q, which often decides at once.
		u := stream.Uniform()
		if u < 1-f.Alpha/f.Cutoff || u*f.massOverProposal(f.Cutoff) <= f.massOverProposal(k) {
			return k
		}
	}
}

// massOverProposal is proportional to k^(−α) over the chance that the continuous law falls in [k, k+1):
//
//	1 / (k (1 − (1 + 1/k)^(1−α))), which falls as k rises.
func (f Fit) massOverProposal(k float64) float64 {
	return -1 / (k * math.Expm1((1-f.Alpha)*math.Log1p(1/k)))
}
