package kernel

import (
	"math"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestGeneratorIsXoshiro(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		var generator Generator
		for word := range generator {
			generator[word][0] = uint64(word + 1)
		}
		random := make([]uint64, 2*Lanes)
		generator.Fill(random)

		// By hand from the state 1, 2, 3, 4: rotl(1+4, 23) + 1, and then rotl(7 + 6·2⁴⁵, 23) + 7.
		if random[0] != 5<<23+1 || random[Lanes] != 7<<23+6<<4+7 {
			t.Errorf("got %v", random)
		}
	})
}

func TestFormsOfTheGeneratorAgree(t *testing.T) {
	got := newInputs(1).words(64)
	usePortableForms(t)
	checkEqual(t, "words", got, newInputs(1).words(64))
}

func TestUniformStaysInsideTheUnitInterval(t *testing.T) {
	testkit.Near(t, "least", Uniform(0), 0x1p-53, 0)
	testkit.Near(t, "middle", Uniform(1<<63), 0.5+0x1p-53, 0)
	testkit.Near(t, "greatest", Uniform(math.MaxUint64), 1-0x1p-53, 0)
}

func TestFormsOfLogUniformsAgree(t *testing.T) {
	checkFormsAgree(t, lastDigits, func(in inputs, n int) []float64 {
		logs := make([]float64, n)
		LogUniforms(logs, in.words(n), 3)
		return logs
	})
}

// Package sampling tests the distributions of normal and Gamma draws.
func TestFormsOfNormalsAgree(t *testing.T) {
	checkFormsAgree(t, lastDigits, func(in inputs, n int) []float64 {
		random := in.words(n)
		normals := make([]float64, len(random))
		Normals(normals, random)
		return normals
	})
}

// gammaCandidates runs the kernel at Marsaglia and Tsang's d and the c that goes with it.
func gammaCandidates(normals []float64, random []uint64, d float64) (candidates []float64, doubts []uint8) {
	candidates = make([]float64, len(normals))
	doubts = slices.Repeat([]uint8{0xff}, len(normals)/8) // what was there must not matter
	GammaCandidates(candidates, normals, random, doubts, d, 1/math.Sqrt(9*d))
	return candidates, doubts
}

func TestFormsOfGammaCandidatesAgree(t *testing.T) {
	checkFormsAgree(t, reordered, func(in inputs, n int) []float64 {
		random := in.words(n)
		candidates, doubts := gammaCandidates(in.floats(len(random), in.NormFloat64), random, 0.8)
		return append(candidates, asFloats(doubts...)...)
	})
}

func TestUndoubtedCandidatesPassTheExactTest(t *testing.T) {
	inBothForms(t, func(t *testing.T) {
		const n, d = 4000, 0.8
		in := newInputs(1)
		normals := in.floats(n, in.NormFloat64)
		random := in.words(n)
		candidates, doubts := gammaCandidates(normals, random, d)

		doubted := 0
		for i, x := range normals {
			if doubts[i/8]>>(i%8)&1 != 0 {
				doubted++
				continue
			}
			v := candidates[i] / d
			u := float64(Digit(random, i)+1) / Digits // the largest with that digit
			accepted := math.Log(u) < x*x/2+d*(1-v+math.Log(v))
			if !accepted {
				t.Fatalf("x = %v with u = %v was not doubted", x, u)
			}
		}
		if doubted > n/10 {
			t.Errorf("%d of %d are in doubt, which saves too little work", doubted, n)
		}
	})
}
