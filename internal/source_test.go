package internal

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

// sourceFolders hold the project's own code. A clone may also hold a user's data, results and tools.
var sourceFolders = strings.Fields(".ci bench cmd config crosscheck deploy examples internal pipeline reports stages")

// sourceFiles lists the files with one of the endings, by their slash-separated paths from the module's root.
func sourceFiles(t *testing.T, endings ...string) []string {
	var paths []string
	collect := func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && entry.Name() == "out" {
			return fs.SkipDir // the results of an example
		}
		if slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(path, ending) }) {
			paths = append(paths, path)
		}
		return nil
	}
	root := os.DirFS(testkit.ModuleRoot(t))
	for _, folder := range sourceFolders {
		testkit.OK(t, fs.WalkDir(root, folder, collect))
	}
	if len(paths) == 0 {
		t.Fatalf("no file ends in %v", endings)
	}
	return paths
}

func readSource(t *testing.T, path string) string {
	return strings.ReplaceAll(testkit.ReadFile(t, testkit.ModuleRoot(t), path), "\r\n", "\n")
}
