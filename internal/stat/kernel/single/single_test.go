package single

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func seeded() *Generator {
	random := rand.New(rand.NewPCG(1, 2))
	var g Generator
	for k := range 4 * Lanes {
		g[k/Lanes][k%Lanes] = random.Uint32()
	}
	return &g
}

// uniforms starts with the least and the greatest draw.
func uniforms(g *Generator, n int) []float32 {
	draws := Make(n)
	g.Uniforms(draws[:Padded(n)])
	copy(draws, []float32{0x1p-32, 1})
	return draws
}

// agrees holds every vector form that the processor has to the portable one.
func agrees(t *testing.T, margin float64, results func(g *Generator) []float32) {
	t.Helper()
	defer func() { form = bestForm() }()
	form = portable
	want := results(seeded())
	for form = avx2; form <= bestForm(); form++ {
		for i, got := range results(seeded()) {
			testkit.Within(t, "result", float64(got), float64(want[i]), margin*max(math.Abs(float64(want[i])), 1))
		}
	}
}

func TestTheGeneratorIsXoshiro128Plus(t *testing.T) {
	var g Generator
	for word := range g {
		g[word][5] = uint32(word + 1)
	}
	draws := Make(3 * Lanes)
	g.Uniforms(draws)
	for k, random := range []uint32{5, 12295, 25178119} { // worked by hand from the state 1, 2, 3, 4
		testkit.Near(t, "draw", float64(draws[k*Lanes+5]), (float64(random>>1)+0.5)*0x1p-31, 1e-7)
	}
	agrees(t, 0, func(g *Generator) []float32 { return append(uniforms(g, 80), uniforms(g, 48)...) })
}

func TestNormalsAndPowersAgree(t *testing.T) {
	agrees(t, 1e-5, func(g *Generator) []float32 {
		radii := uniforms(g, 1024)
		angles := uniforms(g, 1024)
		Normals(radii, angles)
		return append(radii, angles...)
	})
	for _, exponents := range [][2]float32{{0, 1.5}, {3, 400}} {
		agrees(t, 1e-6, func(g *Generator) []float32 {
			values := Make(1024)
			Powers(values, uniforms(g, 1024), 0.3, &exponents)
			return values
		})
	}
}

func TestCandidatesAgree(t *testing.T) {
	law := Law{SecondChance: 0.4, LinkLimit: 0.5, LinkSlope: 0.3}
	copy(law[D:], []float32{9, 0.7, 0.11, 0.4, 0.8, 0.2, 0.6, 2.5, 2, 3})
	agrees(t, 1e-5, func(g *Generator) []float32 {
		var b Block
		for row := range b {
			g.Uniforms(b[row][:])
		}
		Normals(b[LinkRow][:], b[NormalRow][:])
		dst := Make(BlockSize)
		doubts := b.Candidates(dst, uniforms(g, BlockSize), uniforms(g, BlockSize), uniforms(g, BlockSize), &law)
		for _, bits := range doubts {
			dst = append(dst, float32(bits))
		}
		return slices.Concat(dst, b[NormalRow][:], b[FactorRow][:])
	})
}

func TestArithmeticAndOrderAgree(t *testing.T) {
	for _, n := range []int{3, 16, 37, 200} {
		agrees(t, 0, func(g *Generator) []float32 {
			a := uniforms(g, n)
			b := uniforms(g, n)
			a[2], b[2] = 0, 0
			products := Make(n)
			fractions := Make(n)
			Products(products, a, b)
			Fractions(fractions, a, b)
			scaled := Make(n)
			distances := Make(n)
			Scale(scaled, a, 3)
			Distances(distances, a, b[1:])
			Add(a, b)
			return slices.Concat(products, fractions, scaled, distances, a)
		})
		agrees(t, 0, func(g *Generator) []float32 {
			values := uniforms(g, n)
			upper := Make(n)
			ranks := make([]int32, Padded(n))
			Ranks(ranks, values)
			results := []float32{float32(CountBelow(values, values[2]))}
			for _, rank := range ranks[:n] {
				results = append(results, float32(rank))
			}
			below := Partition(values, upper, values, values[2])
			return slices.Concat(results, values[:below], upper[:n-below])
		})
	}
}
