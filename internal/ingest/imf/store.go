package imf

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/gofrs/flock"

	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
)

// formatVersion is the version of the store's format. Users keep their stores across releases, so a change to the
// names of its files, the keys of state.json or the columns of a year's file needs a new one. A further file or key
// does not, if the store is right without it.
const formatVersion = 1

const (
	stateName = "state.json"
	holesName = "_holes.json"
	lockName  = ".lock"
)

// store is a folder with a file for each year, and state.json, which holds the exported fields.
//
// A year's file is written before the state that lists it. After a crash between the two, the year is missing from
// the state or fails its checksum, and is asked for again.
type store struct {
	dir   string
	holes *holes // nil if the store has no record of them

	// FormatVersion is that of the program that saved the state; 0 in a new store.
	FormatVersion int `json:"format_version"`
	// Reporters are the codes of the economies that were asked for, sorted.
	Reporters []string `json:"reporters"`
	// Version is that of the dataflow that was asked for; empty for the latest.
	Version string `json:"dataflow_version,omitempty"`
	// Checked is when the last download that finished was begun; zero if there is none to trust.
	Checked time.Time `json:"checked"`
	// AskedFrom is the earliest year that a finished download covered; 0 if there is none to trust.
	AskedFrom int `json:"asked_from"`
	// Years holds the SHA-256 sum of each stored year's file.
	Years map[int]string `json:"year_sha256"`
}

// lockStore makes the folder, takes it for this process alone, and clears away what a crashed writer left there.
// Closing the lock gives the folder back.
func lockStore(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fault.Usagef("cannot make the store of downloads: %w; check stages.ingest.imf.store", err)
	}
	lock := flock.New(filepath.Join(dir, lockName))
	locked, err := lock.TryLock()
	if err != nil {
		return nil, fault.Usagef("cannot lock the store of downloads: %w; check stages.ingest.imf.store", err)
	}
	if !locked {
		return nil, fault.Retryf("another run is downloading into %s; try again later", dir)
	}
	atomicfile.Sweep(dir)
	return lock, nil
}

// openStore reads the state, and keeps in it only the years whose files are whole. It writes nothing.
func openStore(dir string) (*store, error) {
	s := &store{dir: dir}
	data, err := os.ReadFile(s.statePath())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Usagef("cannot read the store of downloads: %w; check stages.ingest.imf.store", err)
	}

	// The version is looked at even if the rest cannot be decoded, which is just what a newer format may cause.
	err = json.Unmarshal(data, s)
	if s.FormatVersion > formatVersion {
		return nil, fault.Usagef("%s has format version %d, and this program knows only %d; upgrade it",
			s.statePath(), s.FormatVersion, formatVersion)
	}
	if err != nil || s.Years == nil {
		// Everything is asked for again. The years' files stay until they are replaced.
		s = &store{dir: dir, Years: map[int]string{}}
	}
	if len(s.Years) > 0 {
		s.holes = readHoles(filepath.Join(dir, holesName))
	}
	s.forgetDamagedYears()
	return s, nil
}

// forgetDamagedYears also forgets the last download, so that the next run does not take the store for fresh.
func (s *store) forgetDamagedYears() {
	for year, sum := range s.Years {
		data, err := os.ReadFile(s.yearPath(year))
		if err != nil || checksum.Of(data) != sum {
			delete(s.Years, year)
			s.Checked = time.Time{}
			s.AskedFrom = 0
		}
	}
}

// save writes the holes and then the state, so that no year is listed without its holes.
func (s *store) save() error {
	s.FormatVersion = formatVersion
	if err := writeJSON(filepath.Join(s.dir, holesName), s.holes); err != nil {
		return err
	}
	return writeJSON(s.statePath(), s)
}

func writeJSON(path string, value any) error {
	data, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Replace(path, data)
}

func (s *store) statePath() string { return filepath.Join(s.dir, stateName) }

func (s *store) yearPath(year int) string {
	return filepath.Join(s.dir, fmt.Sprintf("imts_%d.csv.gz", year))
}

// years returns the stored years in order.
func (s *store) years() []int { return slices.Sorted(maps.Keys(s.Years)) }

func (s *store) has(year int) bool {
	_, stored := s.Years[year]
	return stored
}

// series is one reporter's exports, or one kind of its imports, with all partners.
type series struct {
	reporter, indicator string
}

// key tells the figures of one year apart.
type key struct {
	series
	partner string
}

func (k key) compare(other key) int {
	return cmp.Or(
		cmp.Compare(k.reporter, other.reporter),
		cmp.Compare(k.indicator, other.indicator),
		cmp.Compare(k.partner, other.partner),
	)
}

// figures are one year's values in millions of US dollars, as the text that is stored.
type figures map[key]string

// A year's file is gzipped CSV in the long layout of the IMF's portal, so that it is read like any other input.
const (
	reporterColumn = iota
	indicatorColumn
	partnerColumn
	yearColumn
	valueColumn
	releaseColumn // filled in the first row only
)

var header = []string{
	reporterColumn:  "COUNTRY.ID",
	indicatorColumn: "INDICATOR.ID",
	partnerColumn:   "COUNTERPART_COUNTRY.ID",
	yearColumn:      "TIME_PERIOD",
	valueColumn:     "OBS_VALUE",
	releaseColumn:   "UPDATE_DATE",
}

// readYear returns a year's figures and the bytes of their file, whether or not the state lists it.
// Both are nil if the file is missing or damaged.
func (s *store) readYear(year int) (figures, []byte) {
	file, err := os.ReadFile(s.yearPath(year))
	if err != nil {
		return nil, nil
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(file))
	if err != nil {
		return nil, nil
	}
	rows, err := csv.NewReader(unpacked).ReadAll()
	if err != nil || len(rows) == 0 || !slices.Equal(rows[0], header) {
		return nil, nil
	}

	values := figures{}
	for _, row := range rows[1:] {
		of := series{reporter: row[reporterColumn], indicator: row[indicatorColumn]}
		values[key{series: of, partner: row[partnerColumn]}] = row[valueColumn]
	}
	return values, file
}

// writeYear replaces a year's file. The state lists it from the next save.
func (s *store) writeYear(year int, values figures, release time.Time) error {
	rows := [][]string{header}
	date := release.UTC().Format(time.RFC3339)
	for _, k := range slices.SortedFunc(maps.Keys(values), key.compare) {
		rows = append(rows, []string{
			reporterColumn:  k.reporter,
			indicatorColumn: k.indicator,
			partnerColumn:   k.partner,
			yearColumn:      strconv.Itoa(year),
			valueColumn:     values[k],
			releaseColumn:   date,
		})
		date = ""
	}

	var file bytes.Buffer
	packer := gzip.NewWriter(&file)
	if err := csv.NewWriter(packer).WriteAll(rows); err != nil {
		return err
	}
	if err := packer.Close(); err != nil {
		return err
	}
	s.Years[year] = checksum.Of(file.Bytes())
	return atomicfile.Replace(s.yearPath(year), file.Bytes())
}
