package probability

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

func curveOf(middle float64, logLikelihood func(s float64) float64) *Curve {
	curve := &Curve{middle: middle}
	for k := range curve.logLikelihoods {
		curve.logLikelihoods[k] = logLikelihood(curve.s(float64(k)))
	}
	return curve
}

// A likelihood that is normal in ln s has the interval ± 1.96 standard deviations.
func TestPeakOfANormalLikelihood(t *testing.T) {
	const s, sd = 70, 0.5
	curve := curveOf(3, func(at float64) float64 { return -50 - math.Pow(math.Log(at/s)/sd, 2)/2 })
	peak := must(curve.Peak(0.95))
	testkit.Near(t, "maximum", peak.S, s, 1e-3)
	testkit.Near(t, "low", peak.Low, s*math.Exp(-1.96*sd), 1e-3)
	testkit.Near(t, "high", peak.High, s*math.Exp(1.96*sd), 1e-3)
}

func TestALikelihoodThatFallsOnOneSideDoesNotLocateS(t *testing.T) {
	const drop = 1.9207 // half of χ²'s 95% quantile
	falling := must(curveOf(1, func(s float64) float64 { return -s }).Peak(0.95))
	testkit.Near(t, "high", falling.High, drop, 0.01)
	if falling.Bounded() || !math.IsNaN(falling.S) || !math.IsNaN(falling.Low) {
		t.Errorf("falling: %+v", falling)
	}

	rising := must(curveOf(1, func(s float64) float64 { return -1 / s }).Peak(0.95))
	testkit.Near(t, "low", rising.Low, 1/drop, 0.01)
	if rising.Bounded() || !math.IsNaN(rising.S) || !math.IsNaN(rising.High) {
		t.Errorf("rising: %+v", rising)
	}
}

func TestABinaryFitRecoversS(t *testing.T) {
	const n, s, threshold, middle = 60, 3.0, 1e-5, 1
	stream := sampling.NewStream(4)
	var rows []*Curve
	for range 40 {
		weights := make([]float64, n)
		for j := range weights {
			weights[j] = math.Exp(float64(stream.IntN(9) - 5))
		}
		shapes := floats.ScaleTo(make([]float64, n), 1/s, weights)
		shares, _ := sampling.NewDirichlet(shapes, stream).Draw()
		links := make([]bool, n)
		for j, share := range shares {
			links[j] = share >= threshold
		}
		rows = append(rows, rowCurve(weights, links, threshold, middle))
	}

	peak := must(BinaryFit{middle: middle}.Joint(rows).Peak(0.99))
	covers := peak.Low < s && s < peak.High
	if !covers || peak.High >= 1.5*peak.Low {
		t.Errorf("got %+v", peak)
	}
}
