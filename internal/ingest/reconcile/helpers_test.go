package reconcile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/formats"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/reconcile"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// The tests write their files as users have them, and spell out each threshold rather than use its constant, since
// docs/data.md promises the figure. All values are invented.

// plain returns a plain table with rows of year, exporter, importer and value.
func plain(rows ...string) string {
	return "year,exporter,importer,value\n" + strings.Join(rows, "\n") + "\n"
}

// portal returns a table of the IMF's portal with rows of reporter, indicator, partner, year and value.
// The indicators are XG_FOB_USD for exports, and MG_FOB_USD and MG_CIF_USD for imports.
func portal(rows ...string) string {
	return "COUNTRY.ID,INDICATOR.ID,COUNTERPART_COUNTRY.ID,TIME_PERIOD,OBS_VALUE\n" + strings.Join(rows, "\n") + "\n"
}

// comtrade returns a table of UN Comtrade with rows made by comtradeRow.
func comtrade(rows ...string) string {
	return "typeCode,freqCode,period,reporterCode,reporterISO,flowCode,partnerCode,partnerISO,partner2Code," +
		"cmdCode,customsCode,motCode,cifvalue,fobvalue,primaryValue\n" + strings.Join(rows, "\n") + "\n"
}

func comtradeRow(year, exporter, importer int, product string, millions int) string {
	return fmt.Sprintf("C,A,%d,%d,,X,%d,,0,%s,C00,0,,,%d000000", year, exporter, importer, product, millions)
}

// defaults returns the shipped settings.
func defaults() settings.Ingest {
	return settings.Ingest{
		Mirror:    "missing",
		CIFFactor: 1.06,
		Conflicts: "newest",
		Limits:    settings.Limits{UnpackedMB: 10, WorkbookMB: 10, LineKB: 100, Economies: 5000},
	}
}

// withCodes returns the shipped settings with a scheme for plain tables.
func withCodes(scheme string) settings.Ingest {
	rules := defaults()
	rules.Codes = scheme
	return rules
}

// read parses files, which it names a.csv, b.csv and so on, in the folder data.
func read(t *testing.T, rules settings.Ingest, contents ...string) []*raw.File {
	t.Helper()
	options := formats.Options{
		Plain:    settings.File{Codes: rules.Codes, Columns: rules.Columns},
		Products: rules.Products,
		Limits:   rules.Limits,
	}
	var files []*raw.File
	for i, content := range contents {
		name := fmt.Sprintf("%c.csv", 'a'+i)
		file, err := formats.Read(t.Context(), name, strings.NewReader(content), int64(len(content)), options)
		testkit.OK(t, err)
		file.Name = name
		file.Path = "data/" + name
		files = append(files, file)
	}
	return files
}

// outcome is what Assemble returned.
type outcome struct {
	reconcile.Data
	t   *testing.T
	err error
}

func assemble(t *testing.T, rules settings.Ingest, contents ...string) outcome {
	t.Helper()
	return assembleFiles(t, rules, read(t, rules, contents...))
}

func assembleFiles(t *testing.T, rules settings.Ingest, files []*raw.File) outcome {
	data, err := reconcile.Assemble(t.Context(), files, rules, parallel.Pool{Workers: 2})
	return outcome{Data: data, t: t, err: err}
}

// expectFlows compares the panel with flows written as "2020 USA>CAN 1.5", with * after a mirrored one.
func (o outcome) expectFlows(want ...string) {
	o.t.Helper()
	testkit.OK(o.t, o.err)
	var got []string
	for i, year := range o.Panel.Years {
		for _, flow := range o.Panel.Flows[i] {
			exporter, importer := o.Panel.Codes[flow.Exporter], o.Panel.Codes[flow.Importer]
			text := fmt.Sprintf("%d %s>%s %.9g", year, exporter, importer, flow.Value)
			if flow.Mirror {
				text += "*"
			}
			got = append(got, text)
		}
	}
	expectLines(o.t, got, want)
}

// findings writes those of one check as "warning 2020 USA: message", leaving out a year or a country that is not set.
func (o outcome) findings(check string) []string {
	o.t.Helper()
	testkit.OK(o.t, o.err)
	var lines []string
	for _, c := range o.Checks {
		if c.Check != check {
			continue
		}
		subject := c.Severity
		if c.Year != 0 {
			subject += fmt.Sprint(" ", c.Year)
		}
		if c.Country != "" {
			subject += " " + c.Country
		}
		lines = append(lines, subject+": "+c.Message)
	}
	return lines
}

// expectFindings compares all the findings of a check, in order.
func (o outcome) expectFindings(check string, want ...string) {
	o.t.Helper()
	expectLines(o.t, o.findings(check), want)
}

// expectWarning says whether a check must find anything.
func (o outcome) expectWarning(check string, want bool) {
	o.t.Helper()
	if got := o.findings(check); (len(got) > 0) != want {
		o.t.Errorf("%s found %q; want a warning: %v", check, got, want)
	}
}

func (o outcome) expectError(kind fault.Kind, parts ...string) {
	o.t.Helper()
	if fault.KindOf(o.err) != kind {
		o.t.Fatalf("got %v, want an error of kind %d", o.err, kind)
	}
	testkit.Contains(o.t, o.err.Error(), parts...)
}

func (o outcome) expectCountry(want results.Country) {
	o.t.Helper()
	testkit.OK(o.t, o.err)
	if !slices.Contains(o.Countries, want) {
		o.t.Errorf("%+v is missing from %+v", want, o.Countries)
	}
}

func expectLines(t *testing.T, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n  %s\nwant\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}
