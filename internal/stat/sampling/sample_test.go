package sampling

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

var shapes = []float64{1e-13, 1e-9, 1e-6, 1e-3, 0.02, 0.06, 0.0625, 0.3, 0.999, 1, 2.5, 40, 1e3, 1e6}

const draws = 40_000

func TestStreamsDependOnSeedAndNameAlone(t *testing.T) {
	first := NewStream(1, "a", 2).Uint64()
	if NewStream(1, "a", 2).Uint64() != first {
		t.Error("the same name gave another stream")
	}
	for _, other := range []*Stream{NewStream(2, "a", 2), NewStream(1, "a2"), NewStream(1, "a", 3)} {
		if other.Uint64() == first {
			t.Error("another name gave the same stream")
		}
	}
}

func TestUniformAndNormal(t *testing.T) {
	stream := NewStream(1)
	u, z := make([]float64, 10*draws), make([]float64, 10*draws)
	for i := range u {
		u[i], z[i] = stream.Uniform(), stream.Normal()
	}
	testkit.Follows(t, "uniform", u, distuv.UnitUniform.CDF)
	testkit.Follows(t, "normal", z, distuv.UnitNormal.CDF)
}

func TestBlocksOfNormals(t *testing.T) {
	var z, sums []float64
	for stream := NewStream(1); len(z) < 25*draws; {
		block := stream.normals(blockSize)
		for i := 0; i < blockSize; i += 8 { // lanes 0 and 4 share a radius
			sums = append(sums, (block[i]+block[i+4])/math.Sqrt2)
		}
		z = append(z, block...)
	}
	testkit.Follows(t, "normals", z, distuv.UnitNormal.CDF)
	testkit.Follows(t, "sums of pairs", sums, distuv.UnitNormal.CDF)
}

func TestShortcutsAgreeWithTheExactAcceptance(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		d, stream := rapid.Float64Range(2.0/3, 30).Draw(r, "d"), NewStream(rapid.Uint64().Draw(r, "seed"))
		for range 200 {
			x, u := 2*stream.Normal(), stream.Uniform()
			v := math.Pow(1+x/math.Sqrt(9*d), 3)
			if want := v > 0 && math.Log(u) < x*x/2+d*(1-v+math.Log(v)); accepts(x/math.Sqrt(9*d), u, d) != want {
				r.Fatalf("x = %v, u = %v: want %v", x, u, want)
			}
		}
	})
}

func TestRegimesHaveTheirChances(t *testing.T) {
	stream, shocks := NewStream(1), make([]float64, 5*draws+3)
	for k := range shocks {
		shocks[k] = stream.Normal()
	}
	slices.Sort(shocks)
	lists, n := new(Regimes).Split(stream, shocks, distuv.UnitNormal.Quantile(0.3), 0.6, 0.25), float64(len(shocks))
	testkit.Within(t, "first", float64(len(lists[0]))/n, 0.3*0.75, 0.004)
	testkit.Within(t, "second", float64(len(lists[1]))/n, 0.3*0.25, 0.003)
	mean := 0.0
	for _, k := range lists[0] {
		mean += shocks[k] / float64(len(lists[0]))
	}
	testkit.Within(t, "mean shock of open draws", mean, 0.6*distuv.UnitNormal.Prob(distuv.UnitNormal.Quantile(0.3))/0.3, 0.02)
}

func TestGammaDistribution(t *testing.T) {
	for _, shape := range shapes[4:] {
		x := make([]float64, 5*draws+3)
		NewStream(2, shape).Gammas(x, shape)
		testkit.Follows(t, fmt.Sprint("shape ", shape), x, distuv.Gamma{Alpha: shape, Beta: 1}.CDF)
	}
}

// checkBeta tests draws against Beta(a, b). Mass within 1e-12 of 0 or 1 cannot be placed in a
// float64 row, so it is spread evenly over its probability (a randomised integral transform).
func checkBeta(t *testing.T, what string, x []float64, a, b float64) {
	t.Helper()
	const edge = 1e-12
	stream := NewStream(9, what)
	below, above := mathext.RegIncBeta(a, b, edge), mathext.RegIncBeta(b, a, edge)
	for i, v := range x {
		switch {
		case v < edge:
			x[i] = below * stream.Uniform()
		case v > 1-edge:
			x[i] = 1 - above*stream.Uniform()
		default:
			x[i] = mathext.RegIncBeta(a, b, v)
		}
	}
	testkit.Follows(t, what, x, distuv.UnitUniform.CDF)
}

func TestDirichletMarginalsAndSumsAreBeta(t *testing.T) {
	rows := [][]float64{shapes, shapes[:6], {0, 0.01, 0.05, 0.04, 0, 0.5}, {1e-13, 1e6, 0.05}}
	for _, shape := range shapes {
		rows = append(rows, []float64{shape, 2 * shape, 3 * shape, 0.5 * shape})
	}
	for _, alpha := range rows {
		d := NewDirichlet(alpha, NewStream(3, alpha))
		columns, pair := make([][]float64, len(alpha)), make([]float64, draws)
		for i := range draws {
			shares, _ := d.Draw()
			for j, share := range shares {
				columns[j] = append(columns[j], share)
			}
			pair[i] = shares[0] + shares[2]
		}
		total := floats.Sum(alpha)
		for j, a := range alpha {
			if a > 0 {
				checkBeta(t, fmt.Sprint(alpha, " cell ", j), columns[j], a, total-a)
			}
		}
		checkBeta(t, fmt.Sprint(alpha, " pair"), pair, alpha[0]+alpha[2], total-alpha[0]-alpha[2])
	}
}

func TestEveryDirichletDrawIsARowOfShares(t *testing.T) {
	testkit.Property(t, func(t *rapid.T) {
		alpha := rapid.SliceOfN(rapid.Float64Range(-13, 6), 1, 40).Draw(t, "log10 shapes")
		for j := range alpha {
			alpha[j] = math.Pow(10, alpha[j])
		}
		alpha = append(alpha, 0)
		d := NewDirichlet(alpha, NewStream(rapid.Uint64().Draw(t, "seed")))
		for range 300 {
			shares, cells := d.Draw()
			listed := 0.0
			for _, j := range cells {
				listed += shares[j]
			}
			valid := floats.Min(shares) >= 0 && shares[len(alpha)-1] == 0
			if !valid || !(math.Abs(floats.Sum(shares)-1) < 1e-14) || !(math.Abs(listed-1) < 1e-14) {
				t.Fatalf("shares %v, cells %v", shares, cells)
			}
		}
	})
}

func TestAliasFrequencies(t *testing.T) {
	weights := []float64{0, 5, 1, 0.01, 0, 3}
	table, stream, counts := NewAlias(weights), NewStream(4), make([]float64, len(weights))
	const n = 400_000
	for range n {
		counts[table.Pick(stream.Uint64())]++
	}
	for i, w := range weights {
		p := w / floats.Sum(weights)
		testkit.Within(t, fmt.Sprint("count ", i), counts[i], n*p, 4*math.Sqrt(n*p*(1-p)))
	}
	if weights[table.Pick(0)] == 0 {
		t.Error("picked an outcome of weight 0")
	}
}
