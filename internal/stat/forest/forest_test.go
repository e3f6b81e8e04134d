package forest

import (
	"math"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// step has y = 0 or 3 by the first feature, plus standard normal noise. The other features are idle.
func step(n int) (rows [][]float64, y []float64, labels []int32) {
	stream := sampling.NewStream(1)
	for range n {
		row := []float64{stream.Uniform(), stream.Uniform(), stream.Uniform(), 7}
		rows, y, labels = append(rows, row), append(y, 3*math.Round(row[0])+stream.Normal()), append(labels, int32(3*row[0]))
	}
	return rows, y, labels
}

func TestRegressionGivesTheConditionalDistribution(t *testing.T) {
	rows, y, _ := step(3000)
	f, err := Regress(t.Context(), NewData(rows), y, Growth{Trees: 100, Pool: parallel.Pool{Workers: 2}})
	testkit.OK(t, err)
	var mean, upper, squares float64
	for i, row := range rows {
		neighbours, centre := f.OutOfBag(i), 3*math.Round(row[0])
		mean, upper, squares = mean+neighbours.Mean()-centre, upper+neighbours.Quantile(0.8)-centre, squares+math.Pow(neighbours.Mean()-y[i], 2)
	}
	testkit.Within(t, "bias", mean/3000, 0, 0.06)
	testkit.Within(t, "80% quantile", upper/3000, distuv.UnitNormal.Quantile(0.8), 0.12)
	testkit.Within(t, "out-of-bag error, which the noise bounds below", squares/3000, 1.1, 0.1)
	if importance := f.Importance(); importance[0] < 0.7 || importance[3] != 0 {
		t.Errorf("importance %v", importance)
	}
	alone, err := Regress(t.Context(), NewData(rows), y, Growth{Trees: 100})
	if err != nil || !reflect.DeepEqual(alone.trees, f.trees) {
		t.Errorf("one worker grew other trees (%v)", err)
	}
}

func TestClassification(t *testing.T) {
	rows, _, labels := step(600)
	f, err := Classify(t.Context(), NewData(rows), labels, 3, Growth{Trees: 50})
	testkit.OK(t, err)
	for class, x := range []float64{0.1, 0.5, 0.9} {
		if votes := f.Votes(f.At([]float64{x, 0.5, 0.5, 7})); votes[class] < 0.9 || math.Abs(floats.Sum(votes)-1) > 1e-12 {
			t.Errorf("votes at %v: %v", x, votes)
		}
	}
}
