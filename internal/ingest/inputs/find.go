// Package inputs finds input files, hashes them, and makes sure that they are not still being written.
package inputs

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
)

// File is an input file. Find gives it its names, and Hash its size and checksum.
type File struct {
	Name   string // short, and the same from any working directory
	Path   string // where to open it
	Bytes  int64  // its size
	SHA256 string // of its content, in hexadecimal
}

// Finder expands files, folders and globs.
type Finder struct {
	Output string                 // a folder that is never input
	Skip   func(name string) bool // for files that were not named one by one
}

// Find lists the files in the order of the patterns, and by name within each. A file counts once.
func (f Finder) Find(patterns []string) ([]File, error) {
	var sources []File
	for _, pattern := range patterns {
		found, err := f.expand(pattern)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fault.Inputf("%s holds no data file; put the downloads there or correct the path", pattern)
		}
		sources = append(sources, found...)
	}
	seen, names := map[string]bool{}, map[string]int{}
	sources = slices.DeleteFunc(sources, func(s File) bool {
		path, _ := filepath.Abs(s.Path) // without a working directory, opening it fails later
		repeated := seen[path]
		if seen[path] = true; !repeated {
			names[s.Name]++
		}
		return repeated
	})
	for i, s := range sources {
		if names[s.Name] > 1 {
			path, _ := filepath.Abs(s.Path)
			sources[i].Name = filepath.ToSlash(path)
		}
	}
	return sources, nil
}

func (f Finder) expand(pattern string) ([]File, error) {
	info, err := os.Stat(pattern)
	switch {
	case err == nil && info.IsDir():
		return f.walk(pattern, "", nil)
	case err == nil && !info.Mode().IsRegular():
		return nil, fault.Inputf("%s is a pipe or a device, which cannot be read twice; save it to a file first", pattern)
	case err == nil:
		return []File{{Name: filepath.Base(pattern), Path: pattern}}, nil
	case !strings.ContainsAny(pattern, "*?["):
		return nil, unreadable(pattern, err)
	}
	matches, err := filepath.Glob(pattern)
	if err != nil {
		return nil, fault.Usagef("the input %q is not a valid pattern; use * and ? as in a shell", pattern)
	}
	if len(matches) == 0 {
		return nil, fault.Inputf("no file matches the input %s; correct the pattern", pattern)
	}
	var sources []File
	for _, match := range matches {
		found, err := f.visit(match, filepath.Base(match), nil)
		if err != nil {
			return nil, err
		}
		sources = append(sources, found...)
	}
	return sources, nil
}

func unreadable(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fault.Inputf("cannot read the input %s: %w; check the path and its permissions", path, err)
}

func (f Finder) visit(path, name string, parents []fs.FileInfo) ([]File, error) {
	info, err := os.Stat(path)
	switch {
	case strings.HasPrefix(filepath.Base(path), "."), (err != nil || !info.IsDir()) && f.Skip(name):
		return nil, nil
	case err != nil:
		return nil, unreadable(path, err)
	case info.Mode().IsRegular():
		return []File{{Name: name, Path: path}}, nil
	case !info.IsDir() || f.isOutput(path, info) || slices.ContainsFunc(parents, func(p fs.FileInfo) bool { return os.SameFile(p, info) }):
		return nil, nil
	}
	return f.walk(path, name+"/", parents)
}

func (f Finder) isOutput(dir string, info fs.FileInfo) bool {
	output, err := os.Stat(f.Output)
	_, anotherRun := os.Stat(filepath.Join(dir, "latest", "manifest.json"))
	return err == nil && os.SameFile(output, info) || anotherRun == nil
}

func (f Finder) walk(dir, prefix string, parents []fs.FileInfo) ([]File, error) {
	info, err := os.Stat(dir)
	entries, readErr := os.ReadDir(dir)
	if err = errors.Join(err, readErr); err != nil {
		return nil, unreadable(dir, err)
	}
	if f.isOutput(dir, info) {
		return nil, fault.Usagef("%s is both an input and an output folder, so results would be read as data; keep them apart, or name the files", dir)
	}
	var sources []File
	for _, entry := range entries {
		found, err := f.visit(filepath.Join(dir, entry.Name()), prefix+entry.Name(), append(parents, info))
		if err != nil {
			return nil, err
		}
		sources = append(sources, found...)
	}
	return sources, nil
}

// Hash fills in each source's size and hash. A file above the limit is refused unread.
func Hash(ctx context.Context, sources []File, limitMB float64, pool parallel.Pool) error {
	return pool.Each(ctx, len(sources), func(i int) error {
		source := &sources[i]
		file, err := os.Open(source.Path)
		if err != nil {
			return unreadable(source.Path, err)
		}
		defer file.Close()
		if info, err := file.Stat(); err == nil && float64(info.Size()) > limitMB*1e6 {
			return fault.Inputf("%s has %.1f MB; if that is right, raise stages.ingest.limits.file_mb (now %v)", source.Path, float64(info.Size())/1e6, limitMB)
		}
		source.SHA256, source.Bytes, err = checksum.OfStream(file)
		if err != nil {
			return unreadable(source.Path, err)
		}
		return nil
	})
}
