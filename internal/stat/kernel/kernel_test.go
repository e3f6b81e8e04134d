package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

// inputs makes seeded arguments for the kernels.
type inputs struct{ *rand.Rand }

func newInputs(seed int) inputs {
	return inputs{rand.New(rand.NewPCG(1, uint64(seed)))}
}

func (in inputs) floats(n int, draw func() float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = draw()
	}
	return values
}

func (in inputs) uniforms(n int) []float64 { return in.floats(n, in.Float64) }

// signed draws from (−1, 1).
func (in inputs) signed() float64 { return 2*in.Float64() - 1 }

// words returns the generator's second block of at least n words, a multiple of 2 · Lanes.
// The first two are replaced by the extremes.
func (in inputs) words(n int) []uint64 {
	var generator Generator
	for i := range 4 * Lanes {
		generator[i/Lanes][i%Lanes] = in.Uint64()
	}
	words := make([]uint64, roundUp(n, 2*Lanes))
	generator.Fill(words)
	generator.Fill(words)
	words[0], words[1] = 0, math.MaxUint64
	return words
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

func asFloats[T int32 | uint8](values ...T) []float64 {
	converted := make([]float64, len(values))
	for i, value := range values {
		converted[i] = float64(value)
	}
	return converted
}

// usePortableForms switches the vector forms off for the rest of a test.
func usePortableForms(t *testing.T) {
	chosen := useAVX2
	useAVX2 = false
	t.Cleanup(func() { useAVX2 = chosen })
}

// useNarrowForms switches AVX-512 off for the rest of a test.
func useNarrowForms(t *testing.T) {
	chosen := useAVX512
	useAVX512 = false
	t.Cleanup(func() { useAVX512 = chosen })
}

// inBothForms runs a test with the vector forms, at each width that this processor has, and with the portable ones.
func inBothForms(t *testing.T, test func(t *testing.T)) {
	t.Run("chosen", test)
	t.Run("narrow", func(t *testing.T) {
		useNarrowForms(t)
		test(t)
	})
	t.Run("portable", func(t *testing.T) {
		usePortableForms(t)
		test(t)
	})
}

// Relative tolerances between the two forms.
const (
	lastDigits = 1e-15
	// reordered allows for another order of additions, or for a cube near 0.
	reordered = 1e-13
)

// checkFormsAgree runs a kernel in both forms on the same inputs, at lengths with and without a whole vector and
// a remainder. Without AVX2 it compares the portable form with itself.
func checkFormsAgree(t *testing.T, tolerance float64, run func(in inputs, n int) []float64) {
	t.Helper()
	for _, n := range []int{1, 3, 4, 9, 23, 64, 1001, 20000} {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			got := run(newInputs(n), n)
			useNarrowForms(t)
			if !slices.Equal(got, run(newInputs(n), n)) {
				t.Error("AVX-512 and AVX2 give different bits")
			}
			usePortableForms(t)
			want := run(newInputs(n), n)

			if len(got) != len(want) {
				t.Fatalf("%d values, want %d", len(got), len(want))
			}
			for i := range want {
				testkit.Near(t, "value", got[i], want[i], tolerance)
				if t.Failed() {
					t.Fatalf("first at index %d", i)
				}
			}
		})
	}
}

func checkEqual[T comparable](t *testing.T, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
