// Package formats recognises trade files by their content and reads their annual observations.
// Each format has a file of its own.
package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// format is one layout of trade data.
type format interface {
	// read fills the reading's batch. It returns errOtherFormat if the sheet is not in this layout.
	read(r *reading) error
}

var errOtherFormat = errors.New("another format")

// The more a layout demands of a sheet, the earlier it is tried.
var tables = []format{
	dotsSeries{}, dotsPanel{}, dotsWorkbook{}, dotsMatrix{}, sdmxCSV{}, imtsPortal{}, comtrade{}, comtradeLegacy{}, wits{},
	correlatesOfWar{}, gleditsch{}, gravity{}, baci{}, plainTable{}, plainMatrix{},
}

// Options is all that the reading of a file depends on, besides its content.
type Options struct {
	BaseName    string
	Plain       settings.File // for tables that no publisher's format explains
	Override    settings.File // set for this very file
	Products    []string
	GravityFlow string
	Limits      settings.Limits
}

// Read reads a file. Its errors name it by filePath.
func Read(ctx context.Context, filePath string, content io.ReaderAt, size int64, options Options) (*raw.File, error) {
	file := &raw.File{}
	var unknown []*tabular.Error
	walker := tabular.Walker{Limits: options.Limits, Skip: IsCompanion}
	walker.Visit = func(sheet *tabular.Sheet) error {
		if companionSheet.MatchString(sheet.Name) {
			return nil
		}
		batch, err := readSheet(sheet, options, file)
		if errors.Is(err, errOtherFormat) {
			unknown = append(unknown, &tabular.Error{Part: sheet.Part(), Err: explainUnknown(sheet)})
			return nil
		}
		file.Batches = append(file.Batches, batch)
		return tabular.Locate(err, sheet.Part(), 0)
	}
	err := walker.Walk(ctx, content, size)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
	case len(file.Batches) == 0 && len(unknown) > 0:
		err = unknown[0]
	case len(file.Batches) == 0:
		err = errors.New("it holds no table; download it again or remove it")
	}
	if err != nil {
		place := filePath
		if located, ok := errors.AsType[*tabular.Error](err); ok {
			place = tabular.Place(filePath, located.Part, located.Line)
		}
		return nil, fault.Inputf("%s: %w", place, err)
	}
	for _, part := range unknown {
		file.Warnings = append(file.Warnings, fmt.Sprintf("%s is not a trade table in a known layout, and was passed over.", part.Part))
	}
	return file, nil
}

func readSheet(sheet *tabular.Sheet, options Options, file *raw.File) (*raw.Batch, error) {
	candidates := tables
	if sheet.XML != nil {
		candidates = []format{sdmxXML{}}
	}
	var headers []header
	for _, row := range sheet.Head {
		headers = append(headers, headerOf(row))
	}
	for _, f := range candidates {
		r := newReading(sheet, headers, options)
		err := f.read(r)
		if errors.Is(err, errReadAgain) {
			evidence := r.numbers
			r = newReading(sheet, headers, options)
			r.numbers = evidence
			err = f.read(r)
		}
		if errors.Is(err, errOtherFormat) {
			continue
		}
		if err == nil {
			err = r.finish()
		}
		file.Notes = append(file.Notes, r.notes...)
		return r.batch, err
	}
	return nil, errOtherFormat
}

func explainUnknown(sheet *tabular.Sheet) error {
	if len(sheet.Head) == 0 {
		return errors.New("it has no rows of a known layout; of XML only the IMF's SDMX data is read")
	}
	widest := sheet.Head[0]
	for _, row := range sheet.Head[:min(len(sheet.Head), 10)] {
		if row.Width() > widest.Width() {
			widest = row
		}
	}
	return fmt.Errorf("its layout is not recognised. Line %d has %.200s. A plain table needs the headers year, exporter, importer and value; name others in stages.ingest.columns, or pass over the file with `skip: true` under stages.ingest.files",
		widest.Line, phrase.List(widest.Filled(), 8))
}

var (
	companionSheet = regexp.MustCompile(`(?i)^\s*(in-cell metadata|country codes|notes?|read ?me|metadata|about|sources?|contents?)\s*$`)
	companionFile  = regexp.MustCompile(`(?i)^([._]|~\$|readme|licen[cs]e|codebook|(country|product)_codes|national_cow|countries_v\d|label_.*_v\d|thumbs\.db$|desktop\.ini$)` +
		`|(\.(md|pdf|docx?|rtf|png|jpe?g|svg|ya?ml|py|ipynb|r|do|sh|log|sha256|md5|bak|tmp|part|partial|crdownload|download|filepart)|~)$`)
)

// IsCompanion reports whether a name is that of a file that lies beside data but is none: a document,
// a code list, a hidden file, or a download in progress.
func IsCompanion(name string) bool {
	return companionFile.MatchString(path.Base(name)) || strings.HasPrefix(name, "__MACOSX/")
}
