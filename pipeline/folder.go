package pipeline

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"tradeurn/internal/sys/fault"
)

// The parts of an output folder.
const (
	latestLink   = "latest"  // to the run that readers should open
	partialLink  = "partial" // to a newer run of only some stages
	runsFolder   = "runs"
	cacheFolder  = "cache"
	lockName     = ".lock"
	indexName    = "index.html"
	manifestName = "manifest.json" // in each run's folder
)

// filePermissions leaves it to the user's umask who may read and write.
const filePermissions = 0o666

// A run's name starts with a serial number, so that the order of runs survives a wrong clock.
var runName = regexp.MustCompile(`^(\d{6,9})-\d{8}T\d{6}Z$`)

func nameRun(serial int, started time.Time) string {
	return fmt.Sprintf("%06d-%s", serial, started.Format("20060102T150405Z"))
}

// serialOf takes a name that runName matches.
func serialOf(name string) int {
	serial, _ := strconv.Atoi(runName.FindStringSubmatch(name)[1])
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

// readLink returns the manifest behind latest or partial, or nil if there is no usable one.
func (r *run) readLink(link string) (*manifest, error) {
	path := filepath.Join(r.Output, link)
	m, err := readManifest(path)
	switch {
	case err == nil:
		return m, nil
	case fault.KindOf(err) == fault.Usage: // a later version's
		return nil, err
	case isOccupied(path):
		return nil, fault.Usagef(
			"%s is in the way and is not a run of this program; move it or use another --output", path)
	case !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR):
		r.log.Warn(err.Error() + "; going on without that run")
	}
	return nil, nil
}

// isOccupied reports whether replacing path would destroy something: it is a folder that holds anything, or a file
// that is more than the remains of a link.
func isOccupied(path string) bool {
	info, err := os.Lstat(path)
	if err != nil || info.Mode()&fs.ModeSymlink != 0 {
		return false
	}
	if info.Mode().IsRegular() {
		return !isFlattenedLink(path, info.Size())
	}
	entries, err := os.ReadDir(path)
	return err != nil || len(entries) > 0
}

// isFlattenedLink reports whether a file is what an archive or a checkout makes of a link where it cannot have one:
// an empty file, or one that holds the link's target.
func isFlattenedLink(path string, size int64) bool {
	const longest = 64 // more than any target takes, and spares reading a large file
	if size > longest {
		return false
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return false
	}
	target := strings.ReplaceAll(strings.TrimSpace(string(content)), `\`, "/")
	name, inRuns := strings.CutPrefix(target, runsFolder+"/")
	return size == 0 || inRuns && runName.MatchString(name)
}

func isMissing(path string) bool {
	_, err := os.Lstat(path)
	return errors.Is(err, fs.ErrNotExist)
}
