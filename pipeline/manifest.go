package pipeline

import (
	"encoding/json"
	"fmt"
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

// programName tells our manifests from other programs' files of the same name.
const programName = "tradeurn"

// manifest is manifest.json, which docs/outputs.md describes. Keys are only ever added.
type manifest struct {
	FormatVersion  int             `json:"format_version"`
	Program        string          `json:"program"`
	ProgramVersion string          `json:"program_version"`
	Build          string          `json:"build"` // the hash of the executable
	Platform       string          `json:"platform"`
	Run            string          `json:"run"` // the name of its folder
	Started        time.Time       `json:"started"`
	Seconds        float64         `json:"seconds"`
	Complete       bool            `json:"complete"` // false for a run of only some stages
	Seed           uint64          `json:"seed"`
	Settings       json.RawMessage `json:"settings"` // as written, since a float64 cannot hold every seed
	Inputs         []Source        `json:"inputs"`
	Outputs        []output        `json:"outputs"`
	Stages         []stageRecord   `json:"stages"`
	Warnings       []Notice        `json:"warnings"`
}

// stageRecord says how a run came by a stage's result.
type stageRecord struct {
	Name        string      `json:"name"`
	Status      string      `json:"status"` // stageRan, stageCached or stageSkipped
	Reason      string      `json:"reason"`
	Seconds     float64     `json:"seconds"`
	Summary     []string    `json:"summary,omitempty"`
	Presents    bool        `json:"presents,omitempty"`
	CacheKey    string      `json:"cache_key"`
	Fingerprint fingerprint `json:"fingerprint"`
}

// The statuses of a stageRecord.
const (
	stageRan     = "ran"
	stageCached  = "cached"
	stageSkipped = "skipped" // the data is too little for it
)

// output is a file in a run's folder.
type output struct {
	Path   string `json:"path"` // slash-separated, from that folder
	Stage  string `json:"stage"`
	Table  string `json:"table,omitempty"` // empty unless it is one
	Rows   *int64 `json:"rows,omitempty"`  // of a table; a pointer, so that 0 is written
	Bytes  int    `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// read returns the file's content in a run's folder, if it is what was published.
func (o output) read(dir string) ([]byte, error) {
	path := filepath.Join(dir, o.Path)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if checksum.Of(data) != o.SHA256 {
		return nil, fmt.Errorf("%s was changed after it was published", path)
	}
	return data, nil
}

// indexOfTable returns −1 if no output is that table.
func indexOfTable(outputs []output, name string) int {
	return slices.IndexFunc(outputs, func(o output) bool { return o.Table == name })
}

func (r *run) newManifest() *manifest {
	settings, _ := json.Marshal(r.Settings) // checkOptions has tried this
	return &manifest{
		FormatVersion:  formatVersion,
		Program:        programName,
		ProgramVersion: version.Number,
		Build:          r.build,
		Platform:       runtime.GOOS + "/" + runtime.GOARCH,
		Started:        time.Now().UTC(),
		Complete:       r.complete,
		Seed:           r.Seed,
		Settings:       settings,
		Inputs:         []Source{}, // [] in JSON, not null
		Warnings:       []Notice{},
	}
}

// add records a finished stage.
func (m *manifest) add(record stageRecord, made entry, sources []Source) {
	record.Summary = made.Summary
	if made.Unfit != "" {
		record.Status = stageSkipped
		record.Reason = made.Unfit
	}
	m.Stages = append(m.Stages, record)
	m.Outputs = append(m.Outputs, made.Outputs...)
	m.Warnings = append(m.Warnings, made.Notices...)
	for _, source := range sources {
		if absolute, err := filepath.Abs(source.Path); err == nil {
			source.Path = absolute
		}
		m.Inputs = append(m.Inputs, source)
	}
}

// stage returns the record of a stage, or nil. It accepts a nil manifest.
func (m *manifest) stage(name string) *stageRecord {
	if m == nil {
		return nil
	}
	i := slices.IndexFunc(m.Stages, func(s stageRecord) bool { return s.Name == name })
	if i < 0 {
		return nil
	}
	return &m.Stages[i]
}

// isRun reports whether this is the manifest of the run of that name. It accepts a nil manifest.
func (m *manifest) isRun(name string) bool {
	return m != nil && m.Run == name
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

// readManifest gives a usage error for a later format, and an unclassified one for a missing or damaged file.
func readManifest(dir string) (*manifest, error) {
	path := filepath.Join(dir, manifestName)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var m manifest
	err = json.Unmarshal(data, &m)
	// The version comes before the error: a later format need not fit this struct.
	if m.FormatVersion > formatVersion {
		return nil, fault.Usagef(
			"%s has format version %d, and this program knows only %d; upgrade it or use another --output",
			path, m.FormatVersion, formatVersion)
	}
	if err != nil || !m.isSound() {
		return nil, fmt.Errorf("%s is damaged", path)
	}
	return &m, nil
}

// isSound reports whether the manifest is ours and names only paths in its folder. Retention deletes by those paths.
func (m *manifest) isSound() bool {
	escapes := slices.ContainsFunc(m.Outputs, func(o output) bool { return !filepath.IsLocal(o.Path) })
	return m.Program == programName && runName.MatchString(m.Run) && !escapes
}
