// Package inputs finds input files, hashes them, and makes sure that they are not still being written.
//
// A run calls [Finder.Find], then [Hash], whose sums tell it what is new, then [Settle], and then [Read] for each
// file that it has not cached. The package knows nothing of what the files hold.
package inputs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tradeurn/internal/sys/fault"
)

// File is an input file. Find gives it its names, and Hash its size and checksum.
type File struct {
	Name   string // the end of its path, with its partition folders; the same from any working directory
	Path   string // where to open it
	Bytes  int64  // its size
	SHA256 string // of its content, in hexadecimal
}

// Finder expands files, folders and globs.
type Finder struct {
	// Output is a folder that is never input. Nor is any other that holds the results of a run.
	Output string
	// Skip says by a file's Name whether to pass it over. It is not asked about a file that is named outright.
	Skip func(name string) bool
}

const wildcards = "*?["

// search is the expansion of one pattern.
type search struct {
	Finder
	start   string          // the folder that the pattern names outright: itself, or the part before any wildcard
	outputs map[string]bool // by folder, what isOutput has found
}

// Find lists the files in the order of the patterns, and by name within each. A file counts once.
// A pattern that gives no file is an error, unless it names results beside other inputs, as a shell's * does.
func (f Finder) Find(patterns []string) ([]File, error) {
	var files []File
	s := search{Finder: f, outputs: map[string]bool{}}
	if others := slices.DeleteFunc(slices.Clone(patterns), s.holdsOnlyResults); len(others) > 0 {
		patterns = others
	}
	for _, pattern := range patterns {
		found, err := s.expand(pattern)
		if err != nil {
			return nil, err
		}
		found = withoutReplaced(found)
		if len(found) == 0 {
			return nil, fault.Inputf("%s holds no data file, and results are read only if named outright; "+
				"put the downloads there or correct the path", pattern)
		}
		for _, file := range found {
			files = append(files, file.withPartitions())
		}
	}
	files = withoutRepeats(files)
	makeNamesUnique(files)
	return files, nil
}

// withoutRepeats keeps the first mention of each path.
func withoutRepeats(files []File) []File {
	var kept []File
	seen := map[string]bool{}
	for _, file := range files {
		path := file.absolutePath()
		if !seen[path] {
			seen[path] = true
			kept = append(kept, file)
		}
	}
	return kept
}

// makeNamesUnique puts folders in front of the names that files share, until they differ.
func makeNamesUnique(files []File) {
	for lengthened := true; lengthened; {
		uses := map[string]int{}
		for _, file := range files {
			uses[file.Name]++
		}
		lengthened = false
		for i, file := range files {
			if uses[file.Name] > 1 {
				files[i].Name, _ = file.withFolder()
				lengthened = lengthened || files[i].Name != file.Name
			}
		}
	}
}

func (f File) absolutePath() string {
	path, _ := filepath.Abs(f.Path) // fails only without a working directory, and then opening the file fails too
	return path
}

// expand lists the files of one pattern. A path that exists is not a glob, whatever characters it has.
func (s search) expand(pattern string) ([]File, error) {
	s.start = pattern
	info, err := os.Stat(pattern)
	switch {
	case err != nil && strings.ContainsAny(pattern, wildcards):
		return s.glob(pattern)
	case err != nil:
		return nil, unreadable(pattern, err)
	case info.IsDir():
		return s.walk(pattern, "", nil)
	case !info.Mode().IsRegular():
		return nil, fault.Inputf("%s is a pipe or a device, which cannot be read twice; save it to a file first",
			pattern)
	default:
		return []File{{Name: filepath.Base(pattern), Path: pattern}}, nil
	}
}

func (s search) glob(pattern string) ([]File, error) {
	matches, err := filepath.Glob(pattern)
	if err != nil {
		return nil, fault.Usagef("the input %q is not a valid pattern; use * and ? as in a shell", pattern)
	}
	if len(matches) == 0 {
		return nil, fault.Inputf("no file matches the input %s; correct the pattern", pattern)
	}
	for strings.ContainsAny(s.start, wildcards) {
		s.start = filepath.Dir(s.start)
	}
	var files []File
	for _, match := range matches {
		if s.crossesOutput(match) || s.leadsIntoResults(match) {
			continue
		}
		found, err := s.visit(match, nameOfMatch(pattern, match), nil)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

// walk lists the files in and below a folder, with a prefix before their names.
// It follows symbolic links, so it keeps the folders above it, to notice a loop.
func (s search) walk(dir, prefix string, ancestors []fs.FileInfo) ([]File, error) {
	info, err := os.Stat(dir)
	if err != nil {
		return nil, unreadable(dir, err)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, unreadable(dir, err)
	}
	if s.isOutput(dir) {
		return nil, fault.Usagef("%s is both an input and an output folder, so results would be read as data; "+
			"keep them apart, or name the files", dir)
	}

	ancestors = append(ancestors, info)
	var files []File
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if entry.Type()&fs.ModeSymlink != 0 && s.leadsIntoResults(path) {
			continue
		}
		found, err := s.visit(path, prefix+entry.Name(), ancestors)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

// visit lists the files at a path that was come across rather than named, and so may be passed over.
func (s search) visit(path, name string, ancestors []fs.FileInfo) ([]File, error) {
	if strings.HasPrefix(filepath.Base(path), ".") {
		return nil, nil
	}
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		isLoop := slices.ContainsFunc(ancestors, func(above fs.FileInfo) bool { return os.SameFile(above, info) })
		if isLoop || s.isOutput(path) {
			return nil, nil
		}
		return s.walk(path, name+"/", ancestors)
	}

	switch {
	case s.Skip(name): // before the error, since an unfinished download may be gone by now
		return nil, nil
	case err != nil:
		return nil, unreadable(path, err)
	case !info.Mode().IsRegular():
		return nil, nil
	default:
		return []File{{Name: name, Path: path}}, nil
	}
}

// unreadable names the path once, though err may name it too.
func unreadable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fault.Inputf("cannot read the input %s: %w; check the path and its permissions", path, err)
}
