package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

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

// startDir is taken before any test can change the working directory.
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
