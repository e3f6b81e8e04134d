package imf

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/phrase"
)

// warningsName is the store's file with a sentence on each of its holes, a line each. It is an input like the years'
// files, so that results which were cached with a hole are not taken for those without. The underscore hides it from
// a run whose input is the folder.
const warningsName = "_imts_warnings.txt"

// warnings words the holes from a year on, with one sentence for all years that lack the same reporters.
func (h *holes) warnings(firstYear int) []string {
	var sentences []string
	years := h.yearsFrom(firstYear)
	for len(years) > 0 {
		reporters := h.Reporters[years[0]]
		var alike, others []int
		for _, year := range years {
			if slices.Equal(h.Reporters[year], reporters) {
				alike = append(alike, year)
			} else {
				others = append(others, year)
			}
		}
		sentences = append(sentences, fmt.Sprintf("the IMF's service sent only empty replies for %s in %s, so those "+
			"reports are missing or not revised. They will be asked for again. If the IMF has none, "+
			"leave them out with stages.ingest.imf.first_year or reporters.",
			phrase.List(reporters, reportersListed), phrase.Years(alike)))
		years = others
	}
	return sentences
}

// writeWarnings replaces the file of warnings if they have changed, and removes it if there are none.
func (s *store) writeWarnings(sentences []string) error {
	path := filepath.Join(s.dir, warningsName)
	old, err := os.ReadFile(path)
	text := strings.Join(sentences, "\n") + "\n"
	switch {
	case len(sentences) == 0 && errors.Is(err, fs.ErrNotExist), string(old) == text:
		return nil
	case len(sentences) == 0:
		return os.Remove(path)
	default:
		return atomicfile.Replace(path, []byte(text))
	}
}

// WarningFiles returns the path of a store's file of warnings, if it has one. [ReadWarnings] reads it.
func WarningFiles(dir string) []string {
	path := filepath.Join(dir, warningsName)
	if _, err := os.Stat(path); err != nil {
		return nil
	}
	return []string{path}
}

// IsWarningFile reports whether a path is one that [WarningFiles] gives.
func IsWarningFile(path string) bool { return filepath.Base(path) == warningsName }

// ReadWarnings returns a store's warnings as a file without tables.
func ReadWarnings(path string) (*raw.File, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	sentences := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' })
	return &raw.File{Name: "imf", Path: path, Warnings: sentences}, nil
}

var yearFileName = regexp.MustCompile(`^imts_\d{4}\.csv\.gz$`)

// negativesListed is how many negative flows a warning names before it counts the rest, so that it stays one line.
const negativesListed = 3

// SetAsideNegatives turns the negative flows in a store's file into a warning, and leaves any other file as it is.
// A user can correct a file of their own, but a corrected download would fail its checksum and be fetched again.
func SetAsideNegatives(file *raw.File) {
	if !yearFileName.MatchString(filepath.Base(file.Path)) {
		return
	}
	var negatives []string
	for _, batch := range file.Batches {
		batch.Observations = slices.DeleteFunc(batch.Observations, func(o raw.Observation) bool {
			reporter, partner := batch.Labels[o.Reporter].Text, batch.Labels[o.Partner].Text
			if o.Value >= 0 || !mayBeEconomy(reporter) || !mayBeEconomy(partner) {
				return false // an unallocated remainder may well be negative
			}
			flow := "exports to"
			if o.Side != raw.Exports {
				flow = "imports from"
			}
			negatives = append(negatives,
				fmt.Sprintf("%s's %s %s in %d (%g million dollars)", reporter, flow, partner, o.Year, o.Value))
			return true
		})
	}
	if len(negatives) > 0 {
		file.Warnings = append(file.Warnings, fmt.Sprintf("the IMF's service sent %s, taken as not reported: %s.",
			phrase.Count(len(negatives), "negative value"), phrase.List(negatives, negativesListed)))
	}
}

// mayBeEconomy is true of an unknown code, which becomes an economy of its own.
func mayBeEconomy(code string) bool {
	area := countries.IMF.Lookup(code)
	return area == nil || area.Kind == countries.Economy
}
