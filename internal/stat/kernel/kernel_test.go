package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

// outputs runs every kernel on seeded inputs of length n.
func outputs(n int) map[string][]float64 {
	source := rand.New(rand.NewPCG(1, uint64(n)))
	floats := func(n int, draw func() float64) []float64 {
		values := make([]float64, n)
		for i := range values {
			values[i] = draw()
		}
		return values
	}
	var generator Generator
	for i := range 4 * Lanes {
		generator[i/Lanes][i%Lanes] = source.Uint64()
	}
	padded := (n + 7) &^ 7
	random, out := make([]uint64, padded), map[string][]float64{}
	generator.Fill(random)
	generator.Fill(random)
	random[0], random[1] = 0, math.MaxUint64
	for _, name := range []string{"normals", "gammas"} {
		out[name] = make([]float64, padded)
	}
	Normals(out["normals"], random)
	out["log"] = floats(n, func() float64 { return math.Exp(700 * (2*source.Float64() - 1) * math.Pow(source.Float64(), 9)) })
	Log(out["log"])
	out["exp"] = floats(n, func() float64 { return 800 * (2*source.Float64() - 1) * source.Float64() })
	Exp(out["exp"])
	out["log uniforms"] = make([]float64, n)
	LogUniforms(out["log uniforms"], random, 3)
	normals, doubts := floats(padded, source.NormFloat64), make([]uint8, padded/Lanes)
	GammaCandidates(out["gammas"], normals, random, doubts, 0.8, 1/math.Sqrt(9*0.8))
	firsts, seconds, thirds := make([]int32, n+Lanes), make([]int32, n+Lanes), make([]int32, n+Lanes)
	first, second, third := Classify(firsts, seconds, thirds, random[:n], 7, &[4][2]float64{{0.5, 0.8}, {0, 0.2}, {0.2, 0.25}, {0.8, 0.9}})
	for _, index := range slices.Concat(firsts[:first], []int32{-1}, seconds[:second], []int32{-1}, thirds[:third]) {
		out["classes"] = append(out["classes"], float64(index))
	}
	for _, doubt := range doubts {
		out["doubts"] = append(out["doubts"], float64(doubt))
	}
	out["shares"], out["partners"], out["herfindahl"] = floats(n, func() float64 { return max(source.NormFloat64(), 0) }), make([]float64, n), make([]float64, n)
	m := Shares(out["shares"], out["shares"], floats(n, source.Float64), out["partners"], out["herfindahl"], 0.1)
	counts, values := make([]int32, 99), floats(n, func() float64 { return float64(source.IntN(3)) * (1 + source.Float64()) })
	Histogram(counts, values, math.Float64bits(1), 47)
	for _, count := range counts {
		out["histogram"] = append(out["histogram"], float64(count))
	}
	gathered := make([]float64, n+Lanes)
	out["gathered"] = gathered[:Gather(gathered, values, &[3][2]float64{{0, 0}, {1.5, 2}, {3, 3.1}})]
	out["axpy"] = floats(n, source.Float64)
	AddScaled(out["axpy"], 3, out["shares"])
	width := padded - Lanes*(n%2)
	inflow, common := Overlap(floats(2*width, source.Float64), floats(2*width, source.Float64), floats(width, source.Float64), 2, 3)
	out["sums"] = []float64{m.Sum, m.Squares, m.LeastPositive, m.Most, Dot(out["shares"], out["axpy"]), inflow, common}
	return out
}

func TestVectorAndPortableFormsAgree(t *testing.T) {
	// Without AVX2 this compares the portable forms with themselves; package sample tests their distributions.
	for _, n := range []int{1, 3, 4, 9, 64, 1001, 20000} {
		got, chosen := outputs(n), useAVX2
		useAVX2 = false
		want := outputs(n)
		useAVX2 = chosen
		for name, values := range want {
			tolerance := 1e-15
			if name == "sums" || name == "gammas" { // the order of additions; a cube near 0
				tolerance = 1e-13
			}
			if len(got[name]) != len(values) {
				t.Fatalf("%s: %d values, want %d", name, len(got[name]), len(values))
			}
			for i, value := range values {
				testkit.Near(t, name, got[name][i], value, tolerance)
			}
		}
	}
}

func TestGeneratorIsXoshiro(t *testing.T) {
	// By hand from the state 1, 2, 3, 4: rotl(1+4, 23) + 1, and then rotl(7 + 6·2⁴⁵, 23) + 7.
	generator, random := Generator{{1}, {2}, {3}, {4}}, make([]uint64, 2*Lanes)
	if generator.Fill(random); random[0] != 5<<23+1 || random[Lanes] != 7<<23+6<<4+7 {
		t.Errorf("got %v", random)
	}
}
