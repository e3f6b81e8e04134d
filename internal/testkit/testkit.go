// Package testkit holds helpers shared by tests.
package testkit

import (
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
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
	if limit := 2.23 / math.Sqrt(n); !(gap < limit) {
		tb.Errorf("%s: KS distance %.5f exceeds %.5f", what, gap, limit)
	}
}

// RealData returns a path under TRADEURN_TESTDATA, and skips the test where that is unset.
func RealData(tb testing.TB, path string) string {
	tb.Helper()
	root := os.Getenv("TRADEURN_TESTDATA")
	if root == "" {
		tb.Skip("TRADEURN_TESTDATA is not set")
	}
	if !filepath.IsAbs(root) {
		root = filepath.Join(ModuleRoot(tb), root)
	}
	return filepath.Join(root, path)
}

var startDir, _ = os.Getwd()

// ModuleRoot returns the folder that holds go.mod.
func ModuleRoot(tb testing.TB) string {
	tb.Helper()
	for dir := startDir; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Fatal("no go.mod above " + startDir)
	return ""
}

// WriteFile writes a file under dir, making folders as needed, and returns its path.
func WriteFile(tb testing.TB, dir, name, content string) string {
	tb.Helper()
	path := filepath.Join(dir, name)
	OK(tb, os.MkdirAll(filepath.Dir(path), 0o755))
	OK(tb, os.WriteFile(path, []byte(content), 0o644))
	return path
}

// ReadFile returns a file's content.
func ReadFile(tb testing.TB, path ...string) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	OK(tb, err)
	return string(data)
}

// Property tests are seeded; -rapid.seed=0 explores new cases.
func init() {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		panic("testkit: rapid's flags have changed")
	}
}

// Property checks a property on generated cases.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	rapid.Check(t, property)
}
