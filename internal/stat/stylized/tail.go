package stylized

import (
	"math"

	"tradeurn/internal/stat/powerlaw"
	"tradeurn/internal/stat/sampling"
)

// fewestForOLS is how many nodes must reach a given cut-off for it to be used: a round minimum for a line. A cut-off
// that suits one year, as the paper's do, can lie above nearly every node of an earlier one.
const fewestForOLS = 5

// TailOptions says how a tail is measured.
type TailOptions struct {
	OLSCutoff  float64          // where the least-squares line starts; 0 for the power law's own cut-off
	Replicates int              // of the bootstrap test; 0 leaves it out
	Stream     *sampling.Stream // for the bootstrap
}

// Tail describes the upper tail of the nodes' degrees or strengths, in whose unit the cut-offs are.
type Tail struct {
	// The paper's measure.

	OLSIndex  float64 // minus the slope of ln P(X ≥ x) on ln x
	OLSCutoff float64 // the cut-off that was given, or else Cutoff if none was or too few nodes reach it

	// The power law of Clauset, Shalizi and Newman (2009). All are NaN if no tail is long enough to fit.

	Cutoff     float64 // where the law starts
	Exponent   float64 // α in p(x) ∝ x^−α; the tail index is α − 1
	Points     float64 // the number of nodes at or above Cutoff
	Distance   float64 // Kolmogorov and Smirnov's, between those and the law
	BootstrapP float64 // below 0.1 speaks against a power law; NaN without replicates
	LogNormalZ float64 // Vuong's statistic against a log-normal; positive favours the power law
	LogNormalP float64 // its two-sided p-value
}

// OutDegreeTail measures the tail of the out-degrees, with a law on whole numbers.
func (f Facts) OutDegreeTail(options TailOptions) Tail {
	degrees := make([]float64, len(f.Nodes))
	for i, node := range f.Nodes {
		degrees[i] = float64(node.OutDegree)
	}
	const discrete = true
	return measureTail(powerlaw.NewSample(degrees, discrete), options)
}

// OutStrengthTail measures the tail of the out-strengths, with a continuous law.
func (f Facts) OutStrengthTail(options TailOptions) Tail {
	strengths := make([]float64, len(f.Nodes))
	for i, node := range f.Nodes {
		strengths[i] = node.OutStrength
	}
	const discrete = false
	return measureTail(powerlaw.NewSample(strengths, discrete), options)
}

func measureTail(sample powerlaw.Sample, options TailOptions) Tail {
	tail := undefinedTail()
	if fit, found := sample.Fit(); found {
		tail.Cutoff = fit.Cutoff
		tail.Exponent = fit.Alpha
		tail.Points = float64(fit.Points)
		tail.Distance = fit.Distance
		tail.LogNormalZ, tail.LogNormalP = sample.AgainstLogNormal(fit)
		if options.Replicates > 0 {
			tail.BootstrapP = sample.BootstrapP(fit, options.Replicates, options.Stream)
		}
	}

	tail.OLSCutoff = tail.Cutoff
	if options.OLSCutoff != 0 && sample.CountFrom(options.OLSCutoff) >= fewestForOLS {
		tail.OLSCutoff = options.OLSCutoff
	}
	if !math.IsNaN(tail.OLSCutoff) {
		tail.OLSIndex = sample.TailIndexOLS(tail.OLSCutoff)
	}
	return tail
}

func undefinedTail() Tail {
	nan := math.NaN()
	return Tail{
		OLSIndex:   nan,
		OLSCutoff:  nan,
		Cutoff:     nan,
		Exponent:   nan,
		Points:     nan,
		Distance:   nan,
		BootstrapP: nan,
		LogNormalZ: nan,
		LogNormalP: nan,
	}
}
