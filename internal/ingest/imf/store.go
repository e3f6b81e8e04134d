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

	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/checksum"
	"tradeurn/internal/sys/fault"
)

// formatVersion is the version of the store: state.json, and a file for each year in the layout of the IMF's portal.
const formatVersion = 1

const stateName = "state.json"

type store struct {
	dir           string
	FormatVersion int            `json:"format_version"`
	Reporters     []string       `json:"reporters"`
	Checked       time.Time      `json:"checked"`     // when the last download finished
	AskedFrom     int            `json:"asked_from"`  // the first year that it covered
	Years         map[int]string `json:"year_sha256"` // of each year's file
}

// key is an observation's reporter, indicator and partner.
type key [3]string

func openStore(dir string) (*store, error) {
	s := &store{dir: dir}
	data, err := os.ReadFile(filepath.Join(dir, stateName))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fault.Usagef("cannot read the store of downloads: %w; check stages.ingest.imf.store", err)
	}
	err = json.Unmarshal(data, s)
	if s.FormatVersion > formatVersion {
		return nil, fault.Usagef("%s has format version %d, and this program knows only %d; upgrade it", filepath.Join(dir, stateName), s.FormatVersion, formatVersion)
	}
	if err != nil || s.Years == nil { // everything is asked for again; the years' files stay until replaced
		*s = store{dir: dir, Years: map[int]string{}}
	}
	for year, hash := range s.Years {
		if data, err := os.ReadFile(s.path(year)); err != nil || checksum.Of(data) != hash {
			delete(s.Years, year)
			s.Checked, s.AskedFrom = time.Time{}, 0
		}
	}
	return s, nil
}

func (s *store) path(year int) string {
	return filepath.Join(s.dir, fmt.Sprintf("imts_%d.csv.gz", year))
}

func (s *store) years() []int { return slices.Sorted(maps.Keys(s.Years)) }

func (s *store) save() error {
	s.FormatVersion = formatVersion
	data, err := json.MarshalIndent(s, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Replace(filepath.Join(s.dir, stateName), data)
}

// read returns a year's values as text, and their file. There are none if it is missing or damaged.
func (s *store) read(year int) (values map[key]string, data []byte) {
	data, _ = os.ReadFile(s.path(year))
	unpacked, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, nil
	}
	rows, err := csv.NewReader(unpacked).ReadAll()
	if err != nil || len(rows) == 0 || !slices.Equal(rows[0], columns) {
		return nil, nil
	}
	values = map[key]string{}
	for _, row := range rows[1:] {
		values[key(row[:3])] = row[4]
	}
	return values, data
}

var columns = []string{"COUNTRY.ID", "INDICATOR.ID", "COUNTERPART_COUNTRY.ID", "TIME_PERIOD", "OBS_VALUE", "UPDATE_DATE"}

// write stores values in millions.
func (s *store) write(year int, values map[key]string, release time.Time) error {
	rows, date := [][]string{columns}, release.UTC().Format(time.RFC3339)
	for _, k := range slices.SortedFunc(maps.Keys(values), func(a, b key) int { return slices.Compare(a[:], b[:]) }) {
		rows, date = append(rows, []string{k[0], k[1], k[2], strconv.Itoa(year), values[k], date}), ""
	}
	var file bytes.Buffer
	packer := gzip.NewWriter(&file)
	if err := cmp.Or(csv.NewWriter(packer).WriteAll(rows), packer.Close()); err != nil {
		return err
	}
	s.Years[year] = checksum.Of(file.Bytes())
	return atomicfile.Replace(s.path(year), file.Bytes())
}
