package pipeline

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"tradeurn/internal/sys/fault"
)

// storedRun is a run on the disk.
type storedRun struct {
	*manifest
	dir string // where its files are
}

// isWhole reports whether every file is there, as it was published.
func (s storedRun) isWhole() bool {
	return !slices.ContainsFunc(s.Outputs, func(o output) bool {
		_, err := o.read(s.dir)
		return err != nil
	})
}

// findPrevious sets the run that this one follows. A link that leads to a run is believed. Without one, as after the
// folder was copied by a tool that drops or follows links, the runs themselves are asked, and latest is put right.
func (r *run) findPrevious() error {
	latest := filepath.Join(r.Output, latestLink)
	linked, err := r.readLink(latestLink)
	if err != nil {
		return err
	}
	r.previous = linked
	r.previousDir = latest
	if linked != nil && isLink(latest) {
		return nil
	}

	runs, err := r.storedRuns()
	if err != nil {
		return err
	}
	if linked != nil { // a copy, which comes after its original and so is preferred to it
		runs = append(runs, storedRun{manifest: linked, dir: latest})
		slices.SortStableFunc(runs, func(a, b storedRun) int { return serialOf(a.Run) - serialOf(b.Run) })
	}
	found, exists := newestWhole(runs)
	if !exists || found.dir == latest {
		return nil
	}

	r.previous = found.manifest
	r.previousDir = found.dir
	r.log.Warn(fmt.Sprintf("%s does not lead to the newest whole run, %s; going on from that", latest, found.Run))
	if r.Env.ReadOnly {
		return nil
	}
	err = r.point(latestLink, found.manifest, func(o output) ([]byte, error) { return o.read(found.dir) })
	if err != nil {
		return fmt.Errorf("cannot restore %s: %w; check the space and permissions of %s", latest, err, r.Output)
	}
	return nil
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

// storedRuns lists the runs that have their own manifest, oldest first. It refuses those of a later version.
func (r *run) storedRuns() ([]storedRun, error) {
	var runs []storedRun
	for _, name := range r.runNames() {
		dir := filepath.Join(r.Output, runsFolder, name)
		m, err := readManifest(dir)
		if err != nil && fault.KindOf(err) == fault.Usage {
			return nil, err
		}
		if m.isRun(name) {
			runs = append(runs, storedRun{manifest: m, dir: dir})
		}
	}
	return runs, nil
}

// newestWhole returns the run that latest would lead to, had only the whole ones been published, in their order.
// It reads the files of as few as it can.
func newestWhole(runs []storedRun) (found storedRun, exists bool) {
	for len(runs) > 0 {
		holder := 0
		for i, candidate := range runs {
			hasStage := func(name string) bool { return candidate.stage(name) != nil }
			if candidate.Complete || !runs[holder].wouldLoseTo(hasStage) {
				holder = i
			}
		}
		if runs[holder].isWhole() {
			return runs[holder], true
		}
		runs = slices.Delete(runs, holder, holder+1)
	}
	return storedRun{}, false
}
