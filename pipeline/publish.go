package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"time"

	"tradeurn/internal/sys/atomicfile"
)

// The parts of an output folder.
const (
	latestLink  = "latest"
	partialLink = "partial"
	runsFolder  = "runs"
	cacheFolder = "cache"
)

// A run's name starts with a serial number, so that the order of runs survives a wrong clock.
var runName = regexp.MustCompile(`^(\d{6,9})-\d{8}T\d{6}Z$`)

// symlink is replaced by tests of file systems that have no links.
var symlink = os.Symlink

func serialOf(run string) int {
	serial, _ := strconv.Atoi(runName.FindStringSubmatch(run)[1])
	return serial
}

// runNames lists the runs, oldest first.
func (r *run) runNames() []string {
	entries, _ := os.ReadDir(filepath.Join(r.Output, runsFolder)) // a missing folder holds nothing
	var names []string
	for _, entry := range entries {
		if entry.IsDir() && runName.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	slices.SortFunc(names, func(a, b string) int { return serialOf(a) - serialOf(b) })
	return names
}

// publish writes the files, then the manifest, then names the folder, then moves the link.
// Each step is on the disk before the next, so the link only ever leads to a whole run.
func (r *run) publish(m *manifest, link string) error {
	serial, names := 0, r.runNames()
	if r.previous != nil {
		names = append(names, r.previous.Run)
	}
	for _, name := range names {
		serial = max(serial, serialOf(name))
	}
	m.Run, m.Seconds = fmt.Sprintf("%06d-%s", serial+1, m.Started.Format("20060102T150405Z")), time.Since(m.Started).Seconds()
	target := filepath.Join(runsFolder, m.Run)
	write := func(dir string) error { return r.writeRun(dir, m) }
	if err := atomicfile.Swap(filepath.Join(r.Output, target), write); err != nil {
		return err
	}
	atomicfile.SyncDir(filepath.Join(r.Output, runsFolder))
	defer atomicfile.SyncDir(r.Output)
	path := filepath.Join(r.Output, link)
	return atomicfile.Swap(path, func(temporary string) error {
		if symlink(target, temporary) != nil { // Windows without the privilege, or a file system without links
			if err := write(temporary); err != nil {
				return err
			}
			return r.vacate(path, true)
		}
		return r.vacate(path, false)
	})
}

func (r *run) writeRun(dir string, m *manifest) error {
	folders := map[string]bool{dir: true}
	for _, s := range r.stages {
		done := r.finished[s.Name]
		for i, o := range done.Outputs {
			path := filepath.Join(dir, o.Path)
			folders[filepath.Dir(path)] = true
			if err := atomicfile.Create(path, done.content[i]); err != nil {
				return err
			}
		}
	}
	data, err := json.MarshalIndent(m, "", "  ")
	if err == nil {
		err = atomicfile.Create(filepath.Join(dir, manifestName), append(data, '\n'))
	}
	for folder := range folders {
		atomicfile.SyncDir(folder)
	}
	return err
}

// vacate clears what a rename cannot replace: a link that is about to become a folder, or a folder
// in the link's place, as after copying the output with its links followed.
func (r *run) vacate(path string, forFolder bool) error {
	info, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case !info.IsDir() && !forFolder:
		return nil
	case os.Remove(path) == nil:
		return nil
	}
	m, err := readManifest(path)
	if err != nil {
		return fmt.Errorf("%s is in the way: %w", path, err)
	}
	home := filepath.Join(r.Output, runsFolder, m.Run)
	if _, err := os.Stat(home); err != nil {
		return os.Rename(path, home)
	}
	aside := path + "-" + m.Run
	if err := os.Rename(path, aside); err != nil {
		return err
	}
	r.remove(aside, m)
	return nil
}
