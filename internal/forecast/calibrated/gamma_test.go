package calibrated

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mathext"

	"tradeurn/internal/testkit"
)

func TestStirlingsSeriesHoldsForEveryShape(t *testing.T) {
	for a := leastShape; a < mostShape; a *= 3 {
		logShifted := math.Log(a + 4)
		logRising := math.Log(a * (a + 1) * (a + 2) * (a + 3))
		want, _ := math.Lgamma(a)
		testkit.Within(t, "ln Γ", stirlingLogGamma(a, logShifted, logRising), want, 1e-7)
		testkit.Within(t, "ψ", stirlingDigamma(a, logShifted), mathext.Digamma(a), 1e-7)
	}
}

func TestAShapeBendsTowardItsBounds(t *testing.T) {
	shapeAt := func(logShape float64) float64 {
		shape, _ := boundedShape(math.Exp(-logShape))
		return shape
	}
	testkit.Near(t, "far below", shapeAt(-100), 0.1, 1e-12)
	testkit.Near(t, "between", shapeAt(math.Log(500)), 500, 1e-3)
	testkit.Near(t, "far above", shapeAt(100), 1e6, 1e-6)

	for _, logShape := range []float64{-3, 2, 14} {
		_, slope := boundedShape(math.Exp(-logShape))
		want := fd.Derivative(shapeAt, logShape, &fd.Settings{Formula: fd.Central})
		testkit.Near(t, "slope", slope, want, 1e-6)
	}
}

func TestAWildStepOfTheSearchKeepsTheDensityFinite(t *testing.T) {
	var logMeans, logShapes column
	copy(logMeans[:], []float64{-1000, 1000, -1000, 1000})
	copy(logShapes[:], []float64{-1000, -1000, 1000, 1000})
	logDensity := gammaLogDensity(&logMeans, &logShapes, 0, &column{})
	for i := range 4 {
		if sum := logDensity[i] + logMeans[i] + logShapes[i]; math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Errorf("case %d: %v, with derivatives %v and %v", i, logDensity[i], logMeans[i], logShapes[i])
		}
	}
}
