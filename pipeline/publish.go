package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"tradeurn/internal/sys/atomicfile"
)

// symlink is replaced by tests of file systems that have no links.
var symlink = os.Symlink

// destination names the link that this run takes over. A partial run leaves latest alone if readers would lose by it.
func (r *run) destination() string {
	hasStage := func(name string) bool {
		return slices.ContainsFunc(r.stages, func(s Stage) bool { return s.Name == name })
	}
	if !r.complete && r.previous != nil && r.previous.wouldLoseTo(hasStage) {
		return partialLink
	}
	return latestLink
}

// wouldLoseTo reports whether this run has something for readers to open, and a stage that another run lacks.
func (m *manifest) wouldLoseTo(hasStage func(name string) bool) bool {
	presents := slices.ContainsFunc(m.Stages, func(record stageRecord) bool { return record.Presents })
	losesAStage := slices.ContainsFunc(m.Stages, func(record stageRecord) bool { return !hasStage(record.Name) })
	return presents && losesAStage
}

// publish writes the files, then the manifest, then names the folder, then moves the link.
// Each step is on the disk before the next, so the link only ever leads to a whole run.
func (r *run) publish(m *manifest, link string) error {
	m.Run = nameRun(r.nextSerial(), m.Started)
	m.Seconds = time.Since(m.Started).Seconds()
	err := atomicfile.Swap(filepath.Join(r.Output, runsFolder, m.Run), func(temporary string) error {
		return writeRun(temporary, m, r.contentOf)
	})
	if err != nil {
		return err
	}
	atomicfile.SyncDir(filepath.Join(r.Output, runsFolder))
	return r.point(link, m, r.contentOf)
}

// contentOf returns one of the files that this run's stages made.
func (r *run) contentOf(o output) ([]byte, error) {
	done := r.finished[o.Stage]
	i := slices.IndexFunc(done.Outputs, func(made output) bool { return made.Path == o.Path })
	return done.file(i)
}

// point makes a link lead to a run that is in runs/.
func (r *run) point(link string, m *manifest, content func(output) ([]byte, error)) error {
	defer atomicfile.SyncDir(r.Output)
	path := filepath.Join(r.Output, link)
	return atomicfile.Swap(path, func(temporary string) error {
		if err := symlink(filepath.Join(runsFolder, m.Run), temporary); err == nil {
			return r.vacate(path, false)
		}
		// Windows without the privilege, or a file system without links, gets a copy.
		if err := writeRun(temporary, m, content); err != nil {
			return err
		}
		return r.vacate(path, true)
	})
}

// nextSerial counts the previous run too, which may survive only as a copy in the place of latest.
func (r *run) nextSerial() int {
	last := 0
	for _, name := range r.runNames() {
		last = max(last, serialOf(name))
	}
	if r.previous != nil {
		last = max(last, serialOf(r.previous.Run))
	}
	return last + 1
}

func writeRun(dir string, m *manifest, content func(output) ([]byte, error)) error {
	folders := map[string]bool{dir: true}
	for _, o := range m.Outputs {
		data, err := content(o)
		if err != nil {
			return err
		}
		path := filepath.Join(dir, o.Path)
		folders[filepath.Dir(path)] = true
		if err := atomicfile.Create(path, data); err != nil {
			return err
		}
	}

	data, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	if err := atomicfile.Create(filepath.Join(dir, manifestName), append(data, '\n')); err != nil {
		return err
	}
	for folder := range folders {
		atomicfile.SyncDir(folder)
	}
	return nil
}

// vacate clears what a rename cannot replace: a link that is about to become a folder, or a folder
// in the link's place, as after copying the output with its links followed.
func (r *run) vacate(path string, forFolder bool) error {
	info, err := os.Lstat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	if !info.IsDir() && !forFolder {
		return nil // one link replaces another in one step
	}
	if err := os.Remove(path); err == nil {
		return nil // it was a link, or an empty folder
	}
	return r.retireCopy(path)
}

// retireCopy takes a copy of a run out of a link's place. If runs/ lacks that run, the copy moves there.
func (r *run) retireCopy(path string) error {
	m, err := readManifest(path)
	if err != nil {
		return fmt.Errorf("%s is in the way: %w", path, err)
	}
	home := filepath.Join(r.Output, runsFolder, m.Run)
	if _, err := os.Stat(home); err != nil {
		return os.Rename(path, home)
	}
	// The copy is renamed first, since files of the user's in it would stay, and keep the place taken.
	aside := path + "-" + m.Run
	if err := os.Rename(path, aside); err != nil {
		return err
	}
	r.remove(aside, m)
	return nil
}
