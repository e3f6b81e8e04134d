package inputs

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// outputParts are what the program writes into an output folder.
var outputParts = []string{"latest", "partial", "runs", "cache", "downloads", "simulate", "index.html"}

// isOutput reports whether a folder is this run's output, another's, or a copy of one run.
func (s search) isOutput(dir string) bool {
	is, known := s.outputs[dir]
	if !known {
		is = isSameFile(dir, s.Output) || holdsRuns(dir) || isRun(dir)
		s.outputs[dir] = is
	}
	return is
}

// holdsRuns also knows a folder that has lost its link latest, or whose first run has not ended.
func holdsRuns(dir string) bool {
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	}
	if has("latest/manifest.json") || has(".lock") && (has("cache") || has("downloads")) {
		return true
	}
	runs, _ := os.ReadDir(filepath.Join(dir, "runs")) // a missing folder holds none
	return slices.ContainsFunc(runs, func(run os.DirEntry) bool {
		return isRun(filepath.Join(dir, "runs", run.Name()))
	})
}

// isRun reports whether a folder has this program's manifest.
func isRun(dir string) bool {
	path := filepath.Join(dir, "manifest.json")
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() { // opening a pipe would wait for ever
		return false
	}
	data, _ := os.ReadFile(path) // what cannot be read is no JSON either
	var manifest struct{ Program string }
	return json.Unmarshal(data, &manifest) == nil && manifest.Program == "tradeurn"
}

func isSameFile(a, b string) bool {
	infoA, _ := os.Stat(a)
	infoB, _ := os.Stat(b)
	return os.SameFile(infoA, infoB) // false if either is missing
}

// isWritten reports whether the program wrote a path: it is a run, or one of an output folder's parts.
func (s search) isWritten(path string) bool {
	isPart := slices.Contains(outputParts, filepath.Base(path)) && s.isOutput(filepath.Dir(path))
	return isPart || isRun(path)
}

// leadsIntoResults reports whether a path, with its links followed, lies in something that the program wrote.
// That does not count if the search began there, as that for out/downloads/*.csv does.
func (s search) leadsIntoResults(path string) bool {
	start := realPath(s.start)
	for place := realPath(path); place != filepath.Dir(place); place = filepath.Dir(place) {
		if isWithin(start, place) {
			return false
		}
		if s.isWritten(place) {
			return true
		}
	}
	return false
}

// crossesOutput reports whether a glob's wildcards went through an output folder to reach a match.
func (s search) crossesOutput(match string) bool {
	for dir := filepath.Dir(match); dir != s.start && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if s.isOutput(dir) && !isWithin(realPath(s.start), realPath(dir)) {
			return true
		}
	}
	return false
}

// holdsOnlyResults reports whether a path is what a shell makes of * or */* beside the data: an output folder with
// nothing of the user's in it, or one of its parts. The downloads are data, if they are named.
func (s search) holdsOnlyResults(path string) bool {
	path = filepath.Clean(path)
	entries, err := os.ReadDir(path)
	if err != nil || !s.isOutput(path) || isRun(path) {
		return s.isWritten(path) && filepath.Base(path) != "downloads"
	}
	return !slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		return !strings.HasPrefix(entry.Name(), ".") && !slices.Contains(outputParts, entry.Name())
	})
}

// realPath returns an absolute path without links. A broken link stays as it is.
func realPath(path string) string {
	absolute, _ := filepath.Abs(path) // fails only without a working directory
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		return resolved
	}
	return absolute
}

func isWithin(path, dir string) bool {
	relative, err := filepath.Rel(dir, path)
	return err == nil && filepath.IsLocal(relative)
}
