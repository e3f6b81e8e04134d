// Package formats recognises trade files by their content and reads their annual observations.
//
// Read takes the sheets that package tabular finds in a file, and offers each to the formats in turn.
// Most publishers' tables and all plain ones are read by pairTable, from the spellings in package headers. A layout
// of another shape has a file of its own, which starts with a sample of it. A format finds its header, claims the
// sheet with begin, goes through it with eachRow, and passes its cells to the add methods in series.go.
//
// What a figure means is worked out in one place for all of them. eachRow reads the titles (titles.go) and the
// columns that the format has not claimed: those that describe the figures (describe.go), the product (product.go),
// those that the settings name (filter.go, parts.go), and those that nothing explains (unread.go, repeats.go).
// meaning.go and unit.go put together what they say.
//
// Values come out in the unit of a panel, under the file's own labels. Resolving those, and comparing one figure
// with another, is for package reconcile.
package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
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

// tableFormats are tried in order: the more a layout demands of a sheet, the earlier it stands.
var tableFormats = []format{
	dotsSeries{},
	dotsPanel{},
	dotsWorkbook{},
	dotsMatrix{},
	sdmxCSV{},
	imtsPortal{},
	correlatesOfWar{},
	gleditsch{},
	gravity{},
	baci{},
	eurostatTSV{},
	pairTable{},
	plainMatrix{},
}

var xmlFormats = []format{sdmxXML{}}

// Options is all that the reading of a file depends on, besides its content.
type Options struct {
	// BaseName is the file's name without its folder. It can give a year or a release date, but never the format.
	BaseName string
	// Partitions are the folders of the form year=2020 that the file lies in, from the outermost.
	Partitions []string
	// Plain holds the settings for tables that no publisher's format explains.
	Plain settings.File
	// Override holds the settings for this very file. They overrule Plain, and a publisher's unit and codes.
	Override settings.File
	// Products are the starts of the product codes to keep. None means trade in all goods.
	Products []string
	// Measure chooses among the measures of a table, and applies to one that names none. It may be `auto`.
	Measure string
	// Where keeps only some rows of a table that has the columns.
	Where []settings.Condition
	// Ignore names the columns that are known not to change what a value means.
	Ignore []string
	// Sum names the columns whose rows are parts of a flow, and are added up.
	Sum []string
	// KeepsOneOfTwo says that the settings choose between two rows of one table that give the same flow.
	KeepsOneOfTwo bool
	// GravityFlow picks one of the series in CEPII's Gravity: "imf", "comtrade" or "baci".
	GravityFlow string
	// Limits bound the unpacked size, the length of a line and the number of economies.
	Limits settings.Limits
}

// Read reads a file, with a batch for each table in it. Its errors are of the kind fault.Input, and name
// the file by filePath, unless the context ends.
func Read(ctx context.Context, filePath string, content io.ReaderAt, size int64, options Options) (*raw.File, error) {
	reader := fileReader{options: options}
	if size == 0 && isPartFile(options.BaseName) {
		return &reader.file, nil
	}
	walker := tabular.Walker{
		Limits:     options.Limits,
		Skip:       IsCompanion,
		Visit:      reader.visit,
		Note:       func(sentence string) { reader.file.Notes = append(reader.file.Notes, sentence) },
		Warn:       func(sentence string) { reader.file.Warnings = append(reader.file.Warnings, sentence) },
		Partitions: options.Partitions,
	}
	err := walker.Walk(ctx, content, size)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err == nil {
		err = reader.finish()
	}
	if err != nil {
		return nil, fault.Inputf("%s: %w", placeOf(filePath, err), err)
	}
	return &reader.file, nil
}

func placeOf(filePath string, err error) string {
	if located, ok := errors.AsType[*tabular.Error](err); ok {
		return tabular.Place(filePath, located.Part, located.Line)
	}
	return filePath
}

// fileReader gathers the sheets of one file.
type fileReader struct {
	options    Options
	file       raw.File
	figures    int              // in its batches
	passedOver []*tabular.Error // why, for each sheet that no format claims, or that has nothing wanted
}

func (f *fileReader) visit(sheet *tabular.Sheet) error {
	if companionSheet.MatchString(sheet.Name) {
		return nil
	}
	r, err := f.readSheet(sheet)
	if errors.Is(err, errOtherFormat) {
		f.passedOver = append(f.passedOver, &tabular.Error{Part: sheet.Part(), Err: explainUnrecognised(sheet)})
		return nil
	}
	if unwanted, ok := errors.AsType[notWanted](err); ok {
		// It goes first, since it explains a file better than a sheet of notes does.
		f.passedOver = slices.Insert(f.passedOver, 0, &tabular.Error{Part: sheet.Part(), Err: unwanted})
		return nil
	}
	if err != nil {
		return tabular.Locate(err, sheet.Part(), 0)
	}
	f.figures += len(r.batch.Observations)
	f.file.Batches = append(f.file.Batches, r.batch)
	f.file.Notes = appendNew(f.file.Notes, r.notes...)
	f.file.Warnings = appendNew(f.file.Warnings, r.warnings...)
	f.file.NamedColumns = appendNew(f.file.NamedColumns, r.conditionsMet...)
	return nil
}

// finish judges the sheets that were passed over: an error if the file holds nothing else, and otherwise a warning.
func (f *fileReader) finish() error {
	if len(f.file.Batches) == 0 {
		if len(f.passedOver) > 0 {
			return f.passedOver[0]
		}
		return errors.New("it holds no table; download it again or remove it")
	}
	for _, sheet := range f.passedOver {
		warning := sheet.Part + " is not a trade table in a known layout, and was passed over."
		if unwanted, ok := errors.AsType[notWanted](sheet.Err); ok {
			reason, _, _ := strings.Cut(unwanted.Error(), ";") // without the remedy
			warning = sheet.Part + " was passed over: " + reason + "."
		}
		f.file.Warnings = append(f.file.Warnings, warning)
	}
	return nil
}

// readSheet reads a sheet in the first format that claims it.
func (f *fileReader) readSheet(sheet *tabular.Sheet) (*reading, error) {
	candidates := tableFormats
	if sheet.XML != nil {
		candidates = xmlFormats
	}
	heads := headersOf(sheet.Head)
	for _, candidate := range candidates {
		r, err := f.readAs(candidate, sheet, heads)
		if !errors.Is(err, errOtherFormat) {
			return r, err
		}
	}
	return nil, errOtherFormat
}

// readAs reads a sheet in one format, and again whenever that has learnt something. Nothing is learnt twice.
func (f *fileReader) readAs(candidate format, sheet *tabular.Sheet, heads []header) (*reading, error) {
	var known learnt
	for {
		r := newReading(sheet, heads, f.options)
		r.learnt = known
		r.earlierFigures = f.figures
		err := candidate.read(r)
		if err == nil {
			err = r.finish()
		}
		if !errors.Is(err, errReadAgain) {
			return r, err
		}
		known = r.learnt
		known.numbers = r.numbers
	}
}

// explainUnrecognised quotes the likeliest header: the widest of the first rows.
func explainUnrecognised(sheet *tabular.Sheet) error {
	const rowsSearched, cellsQuoted = 10, 8
	if len(sheet.Head) == 0 {
		return errors.New("it has no rows of a known layout; of XML only the IMF's SDMX data is read")
	}

	widest := sheet.Head[0]
	for _, row := range sheet.Head[:min(len(sheet.Head), rowsSearched)] {
		if row.Width() > widest.Width() {
			widest = row
		}
	}
	return fmt.Errorf("its layout is not recognised. Line %d has %.200s. "+
		"A plain table needs the headers year, exporter, importer and value; or reporter and partner, if rows are "+
		"one economy's exports or imports. Name others in stages.ingest.columns, "+
		"or pass over the file with `skip: true` under stages.ingest.files",
		widest.Line, phrase.List(widest.Filled(), cellsQuoted))
}
