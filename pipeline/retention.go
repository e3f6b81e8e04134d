package pipeline

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"tradeurn/internal/sys/atomicfile"
)

// sweep removes what killed runs left under temporary names.
func (r *run) sweep() {
	for _, folder := range []string{"", runsFolder, cacheFolder} {
		atomicfile.Sweep(filepath.Join(r.Output, folder))
	}
}

// tidy applies retention and writes the index. It changes nothing in a folder that is in order,
// and its failures are only warnings, since the results are already published.
func (r *run) tidy(justPublished bool) {
	r.sweep()
	latest, _ := readManifest(filepath.Join(r.Output, latestLink)) // nil without a usable link
	partial, _ := readManifest(filepath.Join(r.Output, partialLink))
	if latest != nil && partial != nil && serialOf(partial.Run) < serialOf(latest.Run) {
		r.removePartialLink(partial)
		partial = nil
	}

	kept, removedAny := r.removeOldRuns(latest, partial)
	if justPublished || removedAny {
		r.cache.trim(r.usableKeys(kept))
	}
	if err := r.writeIndex(kept, latest); err != nil {
		r.log.Warn("cannot write the index of runs: " + err.Error())
	}
}

func (r *run) removePartialLink(partial *manifest) {
	path := filepath.Join(r.Output, partialLink)
	if err := os.Remove(path); err != nil {
		r.remove(path, partial) // it is a copy, not a link
	}
}

// removeOldRuns keeps the newest runs and those that a link leads to, and returns them, newest first.
func (r *run) removeOldRuns(latest, partial *manifest) (kept []*manifest, removedAny bool) {
	// Partial runs are counted apart, so that they never push out full ones.
	countByCompleteness := map[bool]int{}
	for _, name := range slices.Backward(r.runNames()) {
		dir := filepath.Join(r.Output, runsFolder, name)
		m, _ := readManifest(dir)
		if !m.isRun(name) {
			// Its files are not provably ours. But a kill just after a manifest's deletion leaves its folder empty.
			_ = os.Remove(dir)
			continue
		}
		countByCompleteness[m.Complete]++
		recent := countByCompleteness[m.Complete] <= r.KeepRuns
		if recent || latest.isRun(name) || partial.isRun(name) {
			kept = append(kept, m)
			continue
		}
		r.remove(dir, m)
		removedAny = true
	}
	return kept, removedAny
}

// usableKeys lists the cache keys of the runs that this build made. Another build's can never be asked for.
func (r *run) usableKeys(runs []*manifest) []string {
	var keys []string
	for _, m := range runs {
		if m.Build != r.build {
			continue
		}
		for _, record := range m.Stages {
			keys = append(keys, record.CacheKey)
		}
	}
	return keys
}

// remove deletes the files that a manifest lists, and the manifest last. Anything else stays, with its folder.
func (r *run) remove(dir string, m *manifest) {
	for _, o := range append(slices.Clone(m.Outputs), output{Path: manifestName}) {
		if err := os.Remove(filepath.Join(dir, o.Path)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			r.log.Warn("cannot delete an old run: " + err.Error())
			return
		}
		removeEmptyParents(dir, o.Path)
	}
}

// removeEmptyParents deletes the folders that held a file, up to and including dir, as far as they are empty.
func removeEmptyParents(dir, file string) {
	for folder := file; folder != "."; {
		folder = filepath.Dir(folder)
		_ = os.Remove(filepath.Join(dir, folder)) // succeeds once the folder is empty
	}
}
