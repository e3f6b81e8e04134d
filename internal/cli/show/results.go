package show

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tradeurn/internal/sys/fault"
)

// The parts of an output folder, which docs/outputs.md describes.
const (
	latestLink   = "latest"
	partialLink  = "partial"
	runsFolder   = "runs"
	tablesFolder = "tables"
	manifestName = "manifest.json"
	extension    = ".parquet"
	// folderVersion is the latest format of a manifest whose folder is laid out so.
	folderVersion = 1
)

// stored says where a table is.
type stored struct {
	name   string
	path   string
	stage  string // that made it; empty without a manifest
	sha256 string // as published; empty without a manifest
	notice string // for whoever reads it
}

// Results are the tables in one place.
type Results struct {
	place   string
	tables  []stored          // in the order of their names
	skipped map[string]string // why, by stage
}

// IsFile reports whether an argument names a table's file, and not a table.
func IsFile(argument string) bool {
	isFilter := IsFilter(argument) && !exists(argument) // as file=trade.parquet is
	return strings.EqualFold(filepath.Ext(argument), extension) && !isFilter
}

// IsFolder reports whether an argument names a folder of results. A bare word must hold a run to count as one, since
// a folder of the user's may have a table's name.
func IsFolder(argument string) bool {
	isPath := strings.ContainsAny(argument, "/"+string(filepath.Separator)) || argument == "." || argument == ".."
	return isPath || exists(filepath.Join(argument, manifestName)) || exists(filepath.Join(argument, latestLink))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func fileTable(path string) stored {
	return stored{name: strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), path: path}
}

// Open finds the tables of an output folder, of a run's folder or of a folder of Parquet files, or takes one file.
func Open(place string) (*Results, error) {
	r := &Results{place: place, skipped: map[string]string{}}
	if IsFile(place) {
		if !exists(place) {
			return nil, fault.Usagef("there is no file %s; check the path, or give only the table's name", place)
		}
		r.tables = []stored{fileTable(place)}
		return r, nil
	}

	for _, folder := range []string{filepath.Join(place, latestLink), place} {
		if len(r.tables) > 0 {
			break
		}
		tables, err := r.tablesIn(folder)
		if err != nil {
			return nil, err
		}
		r.tables = tables
	}
	if err := r.addPartial(filepath.Join(place, partialLink)); err != nil {
		return nil, err
	}
	if len(r.tables) == 0 {
		return nil, noResults(place)
	}
	slices.SortFunc(r.tables, func(a, b stored) int { return strings.Compare(a.name, b.name) })
	return r, nil
}

// noResults knows that copying an output folder, as into a zip file, may lose its link and keep its runs.
func noResults(place string) error {
	entries, _ := os.ReadDir(filepath.Join(place, runsFolder)) // a missing folder holds none
	for _, entry := range slices.Backward(entries) {
		run := filepath.Join(place, runsFolder, entry.Name())
		if !strings.HasPrefix(entry.Name(), ".") && exists(filepath.Join(run, manifestName)) {
			return fault.Usagef("%s leads to no run; see the newest with --output %s",
				filepath.Join(place, latestLink), run)
		}
	}
	return fault.Usagef("there are no results in %s; make some, as with `tradeurn data.csv`, "+
		"or name their folder with --output", place)
}

// addPartial adds the tables that only a newer run of some stages has, and points to those that differ there.
func (r *Results) addPartial(folder string) error {
	tables, err := r.tablesIn(folder)
	for _, newer := range tables {
		k := slices.Index(r.Names(), newer.name)
		switch {
		case k < 0:
			newer.notice = fmt.Sprintf("%s is from %s, a run of only some stages", newer.name, folder)
			r.tables = append(r.tables, newer)
		case r.tables[k].sha256 != newer.sha256:
			r.tables[k].notice = fmt.Sprintf("a newer run of only some stages has another %s; see it with --output %s",
				newer.name, folder)
		}
	}
	return err
}

// manifest is the part of manifest.json that concerns a reader of tables.
type manifest struct {
	FormatVersion int                                     `json:"format_version"`
	Outputs       []struct{ Table, Stage, SHA256 string } `json:"outputs"`
	Stages        []struct{ Name, Status, Reason string } `json:"stages"`
}

// readManifest gives an empty one for a folder that has none, as one of copied tables.
func readManifest(folder string) (manifest, error) {
	var m manifest
	path := filepath.Join(folder, manifestName)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return m, nil
	}
	if err != nil {
		return m, unreadable(err)
	}
	err = json.Unmarshal(data, &m)
	if m.FormatVersion > folderVersion { // before the error: a later format need not fit the struct
		return m, laterVersion(path, m.FormatVersion, folderVersion)
	}
	if err != nil {
		return m, fault.Inputf("%s is damaged; run tradeurn again, or see the tables unchecked with --output %s",
			path, filepath.Join(folder, tablesFolder))
	}
	return m, nil
}

// tablesIn lists a folder's tables, and notes the stages that its run skipped. A missing folder has none.
func (r *Results) tablesIn(link string) ([]stored, error) {
	folder, err := filepath.EvalSymlinks(link) // once, since a run may move the link meanwhile
	if errors.Is(err, fs.ErrPermission) {
		return nil, unreadable(err)
	}
	if info, _ := os.Stat(folder); info == nil || !info.IsDir() {
		return nil, nil
	}
	m, err := readManifest(folder)
	if err != nil {
		return nil, err
	}
	for _, stage := range m.Stages {
		if stage.Status == "skipped" {
			r.skipped[stage.Name] = strings.TrimSuffix(stage.Reason, ".")
		}
	}

	if inner := filepath.Join(folder, tablesFolder); exists(inner) {
		folder = inner
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, unreadable(err)
	}
	var tables []stored
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if IsFile(path) && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			tables = append(tables, fileTable(path))
		}
	}
	return m.described(tables, folder), nil
}

// described gives a folder's tables their stages and checksums. It adds those whose files are lost, so that they are
// reported as lost, and not as unknown.
func (m manifest) described(tables []stored, folder string) []stored {
	for _, output := range m.Outputs {
		if output.Table == "" {
			continue
		}
		k := slices.IndexFunc(tables, func(s stored) bool { return s.name == output.Table })
		if k < 0 {
			k = len(tables)
			tables = append(tables, fileTable(filepath.Join(folder, filepath.Base(output.Table)+extension)))
		}
		tables[k].stage = output.Stage
		tables[k].sha256 = output.SHA256
	}
	return tables
}

// Names lists the tables.
func (r *Results) Names() []string {
	var names []string
	for _, s := range r.tables {
		names = append(names, s.name)
	}
	return names
}

// Columns lists a table's columns, or none if it cannot be read.
func (r *Results) Columns(name string) []string {
	s, err := r.find(name)
	if err != nil {
		return nil
	}
	t, err := s.outline()
	if err != nil {
		return nil
	}
	return t.names
}

func (r *Results) find(name string) (stored, error) {
	if k := indexInAnyCase(r.Names(), name); k >= 0 {
		return r.tables[k], nil
	}
	stage, _, _ := strings.Cut(name, "_") // most tables start with their stage's name
	for _, candidate := range []string{name, stage} {
		if why, isSkipped := r.skipped[candidate]; isSkipped {
			return stored{}, fault.Usagef("%s has no table %q, and its run skipped the stage %s: %s",
				r.place, name, candidate, why)
		}
	}
	return stored{}, fault.Usagef("%s has no table %q (`tradeurn show` lists them); %s",
		r.place, name, suggest(name, r.Names()))
}

// frame reads a table, or for an empty name makes the list of tables.
func (r *Results) frame(ctx context.Context, name string) (*frame, error) {
	if name == "" {
		return r.list()
	}
	s, err := r.find(name)
	if err != nil {
		return nil, err
	}
	t, err := s.load(ctx)
	if err == nil && s.notice != "" {
		t.notices = []string{s.notice}
	}
	return t, err
}

// list is a table of the tables. A damaged one has a notice and no count, so that the others can still be found.
func (r *Results) list() (*frame, error) {
	names := &column{name: "table", kind: textKind}
	rows := &column{name: "rows", kind: wholeKind}
	stages := &column{name: "stage", kind: textKind}
	columns := []*column{names, rows, stages}
	list := &frame{
		name:   "the list of tables",
		names:  []string{names.name, rows.name, stages.name},
		rows:   len(r.tables),
		decode: func(k int) (*column, error) { return columns[k], nil },
	}
	for _, s := range r.tables {
		names.addText(s.name)
		stages.addText(s.stage)
		t, err := s.outline()
		if fault.KindOf(err) == fault.Usage { // a later version's
			return nil, err
		}
		if err != nil {
			rows.values = append(rows.values, math.NaN())
			list.notices = append(list.notices, err.Error())
			continue
		}
		rows.values = append(rows.values, float64(t.rows))
		list.synthetic = list.synthetic || t.synthetic
	}
	names.sortLabels()
	stages.sortLabels()
	return list, nil
}
