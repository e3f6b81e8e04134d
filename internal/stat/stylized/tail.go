package stylized

import (
	"math"
	"slices"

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
	Step       func()           // called TailSteps times, as the work is done
}

// TailSteps is the number of parts in which a bootstrap is run, so that its progress shows.
const TailSteps = 10

// Tail describes the upper tail of the nodes' degrees or strengths, in whose unit the cut-offs are.
type Tail struct {
	// The paper's measure.

	OLSIndex   float64 // minus the slope of ln P(X ≥ x) on ln x
	OLSCutoff  float64 // the cut-off that was given, or else Cutoff if none was or too few nodes reach it
	OLSVerdict Verdict // on that line

	// The power law of Clauset, Shalizi and Newman (2009). All are NaN if no tail is long enough to fit.

	Cutoff     float64 // where the law starts
	Exponent   float64 // α in p(x) ∝ x^−α; the tail index is α − 1
	Points     float64 // the number of nodes at or above Cutoff
	Distance   float64 // Kolmogorov and Smirnov's, between those and the law
	BootstrapP float64 // below 0.1 speaks against a power law; NaN without replicates
	LogNormalZ float64 // Vuong's statistic against a log-normal; positive favours the power law
	LogNormalP float64 // its two-sided p-value
	Verdict    Verdict // on the law. Unless it is Informative, neither the law nor its tests are a finding
}

// OutDegreeTail measures the tail of the out-degrees, with a law on whole numbers.
func (f Facts) OutDegreeTail(options TailOptions) Tail {
	const discrete = true
	possiblePartners := float64(len(f.Nodes) - 1)
	return measureTail(f.outDegrees, discrete, possiblePartners, options)
}

// OutStrengthTail measures the tail of the out-strengths, with a continuous law.
func (f Facts) OutStrengthTail(options TailOptions) Tail {
	const discrete, noCeiling = false, 0
	return measureTail(f.outStrengths, discrete, noCeiling, options)
}

func measureTail(values []float64, discrete bool, ceiling float64, options TailOptions) Tail {
	sample := powerlaw.NewSample(values, discrete)
	tail := undefinedTail()
	fit, found := sample.Fit()
	if found {
		tail.Cutoff = fit.Cutoff
		tail.Exponent = fit.Alpha
		tail.Points = float64(fit.Points)
		tail.Distance = fit.Distance
		tail.LogNormalZ, tail.LogNormalP = sample.AgainstLogNormal(fit)
	} else {
		options.Replicates = 0
	}
	tail.BootstrapP = bootstrapP(sample, fit, options)

	tail.OLSCutoff = tail.Cutoff
	if options.OLSCutoff != 0 && sample.CountFrom(options.OLSCutoff) >= fewestForOLS {
		tail.OLSCutoff = options.OLSCutoff
	}
	if math.IsNaN(tail.OLSCutoff) {
		return tail
	}
	tail.OLSIndex = sample.TailIndexOLS(tail.OLSCutoff)

	judge := func(index, cutoff float64) Verdict {
		return TailExtent{
			Index:   index,
			Points:  float64(sample.CountFrom(cutoff)),
			Cutoff:  cutoff,
			Largest: slices.Max(values),
			Ceiling: ceiling,
		}.Verdict()
	}
	tail.OLSVerdict = judge(tail.OLSIndex, tail.OLSCutoff)
	tail.Verdict = judge(tail.Exponent-1, tail.Cutoff)
	return tail
}

// bootstrapP runs the test in parts that follow each other on one stream, and so gives the p of a single run.
// It is NaN without replicates.
func bootstrapP(sample powerlaw.Sample, fit powerlaw.Fit, options TailOptions) float64 {
	asFarOff := 0.0
	for part := range TailSteps {
		replicates := options.Replicates*(part+1)/TailSteps - options.Replicates*part/TailSteps
		if replicates > 0 {
			asFarOff += math.Round(float64(replicates) * sample.BootstrapP(fit, replicates, options.Stream))
		}
		options.Step()
	}
	return asFarOff / float64(options.Replicates)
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
		OLSVerdict: NoFit,
		Verdict:    NoFit,
	}
}
