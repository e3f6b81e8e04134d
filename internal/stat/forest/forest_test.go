package forest

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// stepProblem has four features, of which only the first matters and the last is constant.
type stepProblem struct {
	rows    [][]float64
	centres []float64 // 0 or 3, by the half in which the first feature lies
	y       []float64 // the centre plus standard normal noise
	labels  []int32   // the third in which the first feature lies
}

func newStepProblem(cases int) stepProblem {
	stream := sampling.NewStream(1)
	var p stepProblem
	for range cases {
		row := []float64{stream.Uniform(), stream.Uniform(), stream.Uniform(), 7}
		centre := 3 * math.Round(row[0])
		p.rows = append(p.rows, row)
		p.centres = append(p.centres, centre)
		p.y = append(p.y, centre+stream.Normal())
		p.labels = append(p.labels, int32(3*row[0]))
	}
	return p
}

func TestRegressionGivesTheConditionalDistribution(t *testing.T) {
	const cases = 3000
	problem := newStepProblem(cases)
	data := NewData(problem.rows)
	f, err := Regress(t.Context(), data, problem.y, Growth{Trees: 100, Pool: parallel.Pool{Workers: 2}})
	testkit.OK(t, err)

	var bias, upperQuantile, squaredError float64
	for i, centre := range problem.centres {
		neighbours := f.OutOfBag(i)
		bias += (neighbours.Mean() - centre) / cases
		upperQuantile += (neighbours.Quantile(0.8) - centre) / cases
		squaredError += math.Pow(neighbours.Mean()-problem.y[i], 2) / cases
	}
	testkit.Within(t, "bias", bias, 0, 0.06)
	testkit.Within(t, "80% quantile", upperQuantile, distuv.UnitNormal.Quantile(0.8), 0.12)
	testkit.Within(t, "out-of-bag error, which the noise bounds below", squaredError, 1.1, 0.1)

	importance := f.Importance()
	testkit.Near(t, "total importance", floats.Sum(importance), 1, 1e-15)
	if importance[0] < 0.7 || importance[3] != 0 {
		t.Errorf("importance %v", importance)
	}

	alone, err := Regress(t.Context(), data, problem.y, Growth{Trees: 100})
	testkit.OK(t, err)
	if !reflect.DeepEqual(alone.trees, f.trees) {
		t.Error("one worker grew other trees")
	}
}

func TestClassification(t *testing.T) {
	problem := newStepProblem(600)
	f, err := Classify(t.Context(), NewData(problem.rows), problem.labels, 3, Growth{Trees: 50})
	testkit.OK(t, err)

	for class, x := range []float64{0.1, 0.5, 0.9} {
		votes := f.Votes(f.At([]float64{x, 0.5, 0.5, 7}))
		if votes[class] < 0.9 || math.Abs(floats.Sum(votes)-1) > 1e-12 {
			t.Errorf("votes at %v: %v", x, votes)
		}
	}
}

func TestNeighboursAreWeightedByTheirCopiesInTheBag(t *testing.T) {
	// Two trees that are single leaves. Only the first saw case 0.
	f := &Forest{
		data:   NewData([][]float64{{0}, {0}, {0}, {0}}),
		values: []float64{10, 11, 12, 13},
		trees: []tree{
			{nodes: []node{{to: 2}}, members: []int32{0, 1}, copies: []uint8{3, 1, 0, 0}},
			{nodes: []node{{to: 2}}, members: []int32{1, 2}, copies: []uint8{0, 2, 2, 0}},
		},
	}
	for k := range f.trees {
		f.trees[k].placeOutOfBag(f.data)
	}
	check := func(what string, got Neighbours, want ...Neighbour) {
		t.Helper()
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", what, got, want)
		}
	}

	check("a new point", f.At([]float64{0}),
		Neighbour{Case: 0, Value: 10, Weight: 3.0 / 8},
		Neighbour{Case: 1, Value: 11, Weight: 1.0 / 8},
		Neighbour{Case: 1, Value: 11, Weight: 2.0 / 8},
		Neighbour{Case: 2, Value: 12, Weight: 2.0 / 8},
	)
	check("a case that one tree saw", f.OutOfBag(0),
		Neighbour{Case: 1, Value: 11, Weight: 0.5},
		Neighbour{Case: 2, Value: 12, Weight: 0.5},
	)
	check("a case that both saw", f.OutOfBag(1))
}

// If one feature tells all, a root is split on it just when it is among those tried.
func TestSplitsTryTheUsualShareOfFeatures(t *testing.T) {
	const features, trees = 36, 600
	stream := sampling.NewStream(1)
	var rows [][]float64
	var y []float64
	var labels []int32
	for i := range int32(40) {
		row := make([]float64, features)
		stream.Gammas(row, 1)
		row[features-1] = float64(i % 2)
		rows = append(rows, row)
		y = append(y, float64(i%2))
		labels = append(labels, i%2)
	}
	shareOfRoots := func(f *Forest, err error) float64 {
		testkit.OK(t, err)
		share := 0.0
		for _, grown := range f.trees {
			if grown.nodes[0].feature == features-1 {
				share += 1.0 / trees
			}
		}
		return share
	}

	data := NewData(rows)
	growth := Growth{Trees: trees}
	inRegression := shareOfRoots(Regress(t.Context(), data, y, growth))
	inClassification := shareOfRoots(Classify(t.Context(), data, labels, 2, growth))
	testkit.Within(t, "regression", inRegression, 12.0/features, 0.06)
	testkit.Within(t, "classification", inClassification, 6.0/features, 0.05)
}

func TestSeedNameAndNumberEachGiveAnotherBag(t *testing.T) {
	problem := newStepProblem(30)
	bags := map[string]bool{}
	for _, growth := range []Growth{{Trees: 2}, {Trees: 2, Seed: 1}, {Trees: 2, Name: "other"}} {
		f, err := Regress(t.Context(), NewData(problem.rows), problem.y, growth)
		testkit.OK(t, err)
		for _, grown := range f.trees {
			bags[string(grown.copies)] = true
		}
	}
	if len(bags) != 6 {
		t.Errorf("six trees have %d different bags", len(bags))
	}
}

func TestGrowthCanBeCancelled(t *testing.T) {
	problem := newStepProblem(30)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()

	_, err := Regress(ctx, NewData(problem.rows), problem.y, Growth{Trees: 2})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// BenchmarkRegress has the size of a default fit of the extended models.
func BenchmarkRegress(b *testing.B) {
	const cases, features = 2000, 54
	stream := sampling.NewStream(1)
	rows := make([][]float64, cases)
	y := make([]float64, cases)
	for i := range rows {
		rows[i] = make([]float64, features)
		stream.Normals(rows[i])
		y[i] = rows[i][0] + rows[i][1]*rows[i][2] + stream.Normal()
	}
	data := NewData(rows)
	for b.Loop() {
		_, err := Regress(b.Context(), data, y, Growth{Trees: 4})
		testkit.OK(b, err)
	}
}
