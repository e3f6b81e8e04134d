package pipeline

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"tradeurn/internal/sys/atomicfile"
)

func (r *run) sweep() {
	for _, folder := range []string{"", runsFolder, cacheFolder} {
		atomicfile.Sweep(filepath.Join(r.Output, folder))
	}
}

// tidy applies retention and writes the index. It changes nothing in a folder that is in order,
// and its failures are only warnings, since the results are already published.
func (r *run) tidy(published bool) {
	r.sweep()
	latest, _ := readManifest(filepath.Join(r.Output, latestLink))
	partial, _ := readManifest(filepath.Join(r.Output, partialLink))
	if latest != nil && partial != nil && serialOf(partial.Run) < serialOf(latest.Run) {
		if path := filepath.Join(r.Output, partialLink); os.Remove(path) != nil {
			r.remove(path, partial)
		}
		partial = nil
	}
	var kept []*manifest
	var keys []string
	counts, removed := map[bool]int{}, false // partial runs are counted apart, so they never push out full ones
	for _, name := range slices.Backward(r.runNames()) {
		dir := filepath.Join(r.Output, runsFolder, name)
		m, err := readManifest(dir)
		if err != nil || m.Run != name {
			continue // not provably ours
		}
		linked := latest != nil && latest.Run == name || partial != nil && partial.Run == name
		if counts[m.Complete]++; counts[m.Complete] > r.KeepRuns && !linked {
			r.remove(dir, m)
			removed = true
			continue
		}
		kept = append(kept, m)
		for _, record := range m.Stages {
			if m.Build == r.build { // another build's entries can never be used
				keys = append(keys, record.CacheKey)
			}
		}
	}
	if published || removed {
		r.cache.trim(keys)
	}
	if err := r.writeIndex(kept, latest); err != nil {
		r.log.Warn("cannot write the index of runs: " + err.Error())
	}
}

// remove deletes the files that a manifest lists, and the manifest last. Anything else stays, with its folder.
func (r *run) remove(dir string, m *manifest) {
	for _, o := range append(slices.Clone(m.Outputs), output{Path: manifestName}) {
		path := filepath.Join(dir, o.Path)
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			r.log.Warn("cannot delete an old run: " + err.Error())
			return
		}
		_ = os.Remove(filepath.Dir(path)) // succeeds once the folder is empty
	}
}
