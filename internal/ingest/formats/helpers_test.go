package formats

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular/tabulartest"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

const (
	plainHeader = "year,exporter,importer,value\n"
	plainCSV    = plainHeader + "2020,CIV,DEU,1234.5\n2020,DEU,CIV,7\n"
	// twoFlows is what plainCSV holds, and most other cases too.
	twoFlows = "2020 CIV>DEU 1234.5, 2020 DEU>CIV 7"
)

var testLimits = settings.Limits{UnpackedMB: 1e4, WorkbookMB: 10, LineKB: 64, Economies: 500}

// sample returns a file of testdata.
func sample(tb testing.TB, name string) string {
	tb.Helper()
	return testkit.ReadFile(tb, "testdata", name)
}

// lines joins the lines of a text file.
func lines(rows ...string) string { return strings.Join(rows, "\n") + "\n" }

// read reads content under a name that says nothing about it. Options that the configuration requires
// are filled in.
func read(t *testing.T, content string, options Options) (*raw.File, error) {
	options.Limits = cmp.Or(options.Limits, testLimits)
	options.GravityFlow = cmp.Or(options.GravityFlow, "imf")
	return Read(t.Context(), "data.bin", strings.NewReader(content), int64(len(content)), options)
}

func mustRead(t *testing.T, content string, options Options) *raw.File {
	t.Helper()
	file, err := read(t, content, options)
	testkit.OK(t, err)
	return file
}

// firstBatch reads content and returns its first table.
func firstBatch(t *testing.T, content string, options Options) *raw.Batch {
	t.Helper()
	return mustRead(t, content, options).Batches[0]
}

// observations writes what a file holds, with the reporter first: "2020 CIV>DEU 7" for exports,
// "2020 CIV<DEU 7 CIF" for imports, and "#18" after a product's value.
func observations(file *raw.File) string {
	layouts := [raw.Sides]string{
		raw.Exports:    "%d %s>%s %.9g",
		raw.ImportsFOB: "%d %s<%s %.9g FOB",
		raw.ImportsCIF: "%d %s<%s %.9g CIF",
	}
	var all []string
	for _, batch := range file.Batches {
		for _, o := range batch.Observations {
			reporter, partner := batch.Labels[o.Reporter], batch.Labels[o.Partner]
			text := fmt.Sprintf(layouts[o.Side], o.Year, reporter.Text, partner.Text, o.Value)
			if o.Product > 0 {
				text += " #" + batch.Products[o.Product-1]
			}
			all = append(all, text)
		}
	}
	return strings.Join(all, ", ")
}

// skipped counts what a file's batches have passed over.
type skipped struct{ subAnnual, blank, breakdowns int }

func skippedIn(file *raw.File) skipped {
	var counts skipped
	for _, batch := range file.Batches {
		counts.subAnnual += batch.SubAnnual
		counts.blank += batch.Blank
		counts.breakdowns += batch.Breakdowns
	}
	return counts
}

// readable is a file that must be read without a warning.
type readable struct {
	content string
	options Options
	want    string // as observations writes it
	skipped skipped
}

func expectRead(t *testing.T, cases map[string]readable) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			file := mustRead(t, c.content, c.options)
			if got := observations(file); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			if got := skippedIn(file); got != c.skipped {
				t.Errorf("passed over %+v, want %+v", got, c.skipped)
			}
			if len(file.Warnings) > 0 {
				t.Errorf("warned: %q", file.Warnings)
			}
		})
	}
}

// refused is a file that must be refused as bad input, by name.
type refused struct {
	content string
	options Options
	want    []string // parts of the message: the place, the value and the remedy
}

func expectRefused(t *testing.T, cases map[string]refused) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			_, err := read(t, c.content, c.options)
			if fault.KindOf(err) != fault.Input {
				t.Fatalf("got %v, want an input error", err)
			}
			testkit.Contains(t, err.Error(), append(c.want, "data.bin")...)
		})
	}
}

// forAll returns options with the settings for all plain tables, and forFile with those for this very file.
func forAll(file settings.File) Options  { return Options{Plain: file} }
func forFile(file settings.File) Options { return Options{Override: file} }

func products(codes ...string) Options { return Options{Products: codes} }

func sheet(name string, rows ...[]any) tabulartest.Sheet {
	return tabulartest.Sheet{Name: name, Rows: rows}
}
