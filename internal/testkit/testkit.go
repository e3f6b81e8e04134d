// Package testkit holds helpers shared by tests: assertions, files, seeded properties and invented trade.
//
// It imports no other package of the project, so the tests of any may use it.
package testkit

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// Near fails the test unless got is within a relative tolerance of want.
func Near(tb testing.TB, what string, got, want, tolerance float64) {
	tb.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		tb.Errorf("%s = %.17g, want %.17g within %g relative", what, got, want, tolerance)
	}
}

// Within fails the test unless got is within an absolute margin of want.
func Within(tb testing.TB, what string, got, want, margin float64) {
	tb.Helper()
	if !(math.Abs(got-want) <= margin) {
		tb.Errorf("%s = %.10g, want %.10g ± %.3g", what, got, want, margin)
	}
}

// Contains fails the test unless text holds every part.
func Contains(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			tb.Errorf("%q is missing from:\n%.3000s", part, text)
		}
	}
}

// OK stops the test on an error.
func OK(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// Follows applies the Kolmogorov-Smirnov test at a level of about 1e-4. It sorts the draws.
func Follows(tb testing.TB, what string, draws []float64, cdf func(float64) float64) {
	tb.Helper()
	slices.Sort(draws)
	n, gap := float64(len(draws)), 0.0
	for i, x := range draws {
		p := cdf(x)
		gap = max(gap, p-float64(i)/n, float64(i+1)/n-p)
	}
	const critical = 2.23 // Kolmogorov's P(√n gap > x) ≈ 2 exp(−2x²) is 1e-4 here
	if limit := critical / math.Sqrt(n); !(gap < limit) {
		tb.Errorf("%s: KS distance %.5f exceeds %.5f", what, gap, limit)
	}
}
