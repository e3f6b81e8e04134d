package pipeline

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/version"
)

// formatVersion is the version of the output folder's layout and of manifest.json.
const formatVersion = 1

const manifestName = "manifest.json"

type manifest struct {
	FormatVersion  int           `json:"format_version"`
	Program        string        `json:"program"`
	ProgramVersion string        `json:"program_version"`
	Build          string        `json:"build"`
	Platform       string        `json:"platform"`
	Run            string        `json:"run"`
	Started        time.Time     `json:"started"`
	Seconds        float64       `json:"seconds"`
	Complete       bool          `json:"complete"`
	Seed           uint64        `json:"seed"`
	Settings       any           `json:"settings"`
	Inputs         []Source      `json:"inputs"`
	Outputs        []output      `json:"outputs"`
	Stages         []stageRecord `json:"stages"`
	Warnings       []Notice      `json:"warnings"`
}

type stageRecord struct {
	Name        string      `json:"name"`
	Status      string      `json:"status"`
	Reason      string      `json:"reason"`
	Seconds     float64     `json:"seconds"`
	Summary     []string    `json:"summary,omitempty"`
	Presents    bool        `json:"presents,omitempty"`
	CacheKey    string      `json:"cache_key"`
	Fingerprint fingerprint `json:"fingerprint"`
}

type output struct {
	Path   string `json:"path"`
	Stage  string `json:"stage"`
	Table  string `json:"table,omitempty"`
	Rows   *int64 `json:"rows,omitempty"`
	Bytes  int    `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// read returns the file's content in a run's folder, if it is what was published.
func (o output) read(dir string) ([]byte, error) {
	path := filepath.Join(dir, o.Path)
	data, err := os.ReadFile(path)
	if err == nil && checksum.Of(data) != o.SHA256 {
		err = fmt.Errorf("%s was changed after it was published", path)
	}
	return data, err
}

func (r *run) newManifest() *manifest {
	return &manifest{
		FormatVersion: formatVersion, Program: "tradeurn", ProgramVersion: version.Number, Build: r.build,
		Platform: runtime.GOOS + "/" + runtime.GOARCH, Started: time.Now().UTC(), Complete: r.complete,
		Seed: r.Seed, Settings: r.Settings, Inputs: []Source{}, Warnings: []Notice{},
	}
}

func (m *manifest) add(record stageRecord, e entry, sources []Source) {
	record.Summary = e.Summary
	m.Stages, m.Outputs, m.Warnings = append(m.Stages, record), append(m.Outputs, e.Outputs...), append(m.Warnings, e.Notices...)
	for _, source := range sources {
		if absolute, err := filepath.Abs(source.Path); err == nil {
			source.Path = absolute
		}
		m.Inputs = append(m.Inputs, source)
	}
}

// stage accepts a nil manifest.
func (m *manifest) stage(name string) *stageRecord {
	if m != nil {
		if i := slices.IndexFunc(m.Stages, func(s stageRecord) bool { return s.Name == name }); i >= 0 {
			return &m.Stages[i]
		}
	}
	return nil
}

// entry recovers what a stage made, without the cache.
func (m *manifest) entry(name string) *entry {
	return &entry{
		Outputs: slices.DeleteFunc(slices.Clone(m.Outputs), func(o output) bool { return o.Stage != name }),
		Notices: slices.DeleteFunc(slices.Clone(m.Warnings), func(n Notice) bool { return n.Stage != name }),
	}
}

func (m *manifest) summary() []string {
	var lines []string
	for _, record := range m.Stages {
		lines = append(lines, record.Summary...)
	}
	return lines
}

func readManifest(dir string) (*manifest, error) {
	path := filepath.Join(dir, manifestName)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var m manifest
	err = json.Unmarshal(data, &m)
	switch {
	case m.FormatVersion > formatVersion:
		return nil, fault.Usagef("%s has format version %d, and this program knows only %d; upgrade it or use another --output", path, m.FormatVersion, formatVersion)
	case err != nil || m.Program != "tradeurn" || !runName.MatchString(m.Run) ||
		slices.ContainsFunc(m.Outputs, func(o output) bool { return !filepath.IsLocal(o.Path) }):
		return nil, fmt.Errorf("%s is damaged", path)
	}
	return &m, nil
}

// readLink returns the manifest behind latest or partial, or nil if there is no usable one.
func (r *run) readLink(link string) (*manifest, error) {
	path := filepath.Join(r.Output, link)
	m, err := readManifest(path)
	if err == nil || fault.KindOf(err) == fault.Usage {
		return m, err
	}
	if info, statErr := os.Lstat(path); statErr == nil && info.Mode()&fs.ModeSymlink == 0 {
		if entries, err := os.ReadDir(path); err != nil || len(entries) > 0 {
			return nil, fault.Usagef("%s is in the way and is not a run of this program; move it or use another --output", path)
		}
	}
	if !errors.Is(err, fs.ErrNotExist) {
		r.log.Warn(err.Error() + "; going on as if there were no earlier run")
	}
	return nil, nil
}
