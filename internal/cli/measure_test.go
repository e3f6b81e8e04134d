package cli

import (
	"encoding/base64"
	"fmt"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
)

var (
	dataURL = regexp.MustCompile(`base64,[A-Za-z0-9+/=]+`)
	// The script's own dollar signs are JavaScript's. What it shows is in the page's JSON.
	script = regexp.MustCompile(`(?s)<script>.*?</script>`)
	units  = regexp.MustCompile(`tradeurn\.units[^{]*(\{.*?\})`)
)

// everyWord returns what a run's page, figures, downloads and footers say.
func (p project) everyWord() string {
	page := script.ReplaceAllString(testkit.ReadFile(p.t, p.path("out/latest/report.html")), "")
	page = strings.ReplaceAll(page, "&#43;", "+")
	words := dataURL.ReplaceAllStringFunc(page, func(url string) string {
		content, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(url, "base64,"))
		testkit.OK(p.t, err)
		return string(content)
	})
	tables, err := filepath.Glob(p.path("out/latest/tables/*.parquet"))
	testkit.OK(p.t, err)
	for _, path := range tables {
		words += units.FindStringSubmatch(testkit.ReadFile(p.t, path))[1]
	}
	return words
}

func TestNoOutputOfAnotherMeasureSpeaksOfDollars(t *testing.T) {
	for _, c := range []struct{ measure, forbidden, inFooter, onAxis string }{
		{"euros", "dollar $ USD goods", `"s_mle":"millions of euros"`, "Exports, millions of euros"},
		{"tonnes", "dollar $ USD goods money worth freight", `"variance":"tonnes, squared"`, "Exports, tonnes"},
	} {
		p := newProject(t, flows(economies[:8], 2001, 2009))
		set := []string{"--set", "stages.ingest.measure=" + c.measure, "--set", "stages.report.products=<b>wheat"}
		p.run(append(set, "--stages", "facts,estimate")...)
		// The last run has a revision to tell of, and takes its panel from the cache, where a failed run left it.
		testkit.WriteFile(t, p.dir, "data/b.csv", "year,exporter,importer,value\n2009,USA,CHN,3\n")
		first := invoke(t, p.args(append(set, "--set", "stages.estimate.prior_year=1900")...)...)
		last := p.run(set...)
		if ran := p.latest().ran(); slices.Contains(ran, "ingest") {
			t.Errorf("ran %v", ran)
		}
		checked := p.run(append(set, "check")...)

		words := p.everyWord() + first.stderr + last.stdout + last.stderr + checked.stdout
		testkit.Contains(t, words, c.inFooter, c.onAxis, "Products: &lt;b&gt;wheat.", "The largest revisions")
		for word := range strings.FieldsSeq(c.forbidden) {
			if at := strings.Index(words, word); at >= 0 {
				t.Errorf("a run in %s says: %.120s", c.measure, words[max(at-60, 0):])
			}
		}
	}
}

func TestRunsInDifferentMeasuresAreNotCompared(t *testing.T) {
	p := newProject(t, flows(economies[:4], 2001, 2002))
	p.run("--stages", "changes")
	testkit.WriteFile(t, p.dir, "data/a.csv", flows(economies[:5], 2001, 2003))
	r := p.run("--stages", "changes", "--set", "stages.ingest.measure=euros")
	testkit.Contains(t, r.stderr, "The previous run is in US dollars and this one in euros, so nothing is compared.")
	if rows := storedRows[results.Change](p); len(rows) != 1 || rows[0].Kind != results.FirstRun {
		t.Errorf("got %+v", rows)
	}
}

func storedRows[T table.Row](p project) []T {
	rows, err := table.Load[T](func(name string) (table.Table, error) {
		stored := testkit.ReadFile(p.t, p.path("out/latest/tables", name+".parquet"))
		return table.FromParquet(p.t.Context(), name, []byte(stored))
	})
	testkit.OK(p.t, err)
	return rows
}

// scaled returns a project whose flows are in kg, with an exponent after each value.
func scaled(t *testing.T, exponent int, start string) project {
	header, rows, _ := strings.Cut(flows(economies[:8], 2001, 2009), "\n")
	p := newProject(t, header+"\n"+strings.ReplaceAll(rows, "\n", fmt.Sprintf("e%d\n", exponent)))
	p.run("--stages", "facts,forecast,scenarios,backtest", "--set", "stages.ingest.measure=kg",
		"--set", "stages.forecast.start="+start, "--set", "stages.backtest.first_origin=2008")
	return p
}

// expectSame compares one figure of each row of two runs.
func expectSame[T table.Row](t *testing.T, a, b project, factor float64, figure func(T) float64) {
	t.Helper()
	want := storedRows[T](a)
	got := storedRows[T](b)
	if len(got) != len(want) || len(got) == 0 {
		t.Fatalf("%d rows against %d", len(got), len(want))
	}
	for i := range want {
		x := figure(got[i]) / factor
		y := figure(want[i])
		if !math.IsNaN(x) || !math.IsNaN(y) {
			testkit.Within(t, fmt.Sprintf("%+v", got[i]), x, y, 1e-5*math.Abs(y)+1e-9)
		}
	}
}

func TestResultsDoNotDependOnTheSizeOfAQuantitysUnit(t *testing.T) {
	const factor = 1e13
	for _, start := range []string{"shares", "flows"} {
		small := scaled(t, -4, start)
		large := scaled(t, 9, start)
		expectSame(t, small, large, 1, func(f results.Forecast) float64 { return f.MeanSimulated + f.Q95 + f.PLink })
		expectSame(t, small, large, 1, func(s results.Scenario) float64 { return s.KS })
		expectSame(t, small, large, 1, func(b results.Backtest) float64 { return b.CRPS })
		expectSame(t, small, large, factor, func(r results.Reinforcement) float64 {
			return r.SGrid + r.SMLE + r.SLow + r.SHigh + r.GridStep
		})
		expectSame(t, small, large, factor, func(r results.Reinforcement) float64 {
			return r.SLowRobust + r.SHighRobust
		})
		expectSame(t, small, large, factor, func(p results.Posterior) float64 {
			return p.Mode + p.Mean + p.Low + p.High + math.Sqrt(p.Variance)
		})
		expectSame(t, small, large, factor, func(s results.Sensitivity) float64 { return s.SGrid + s.SMLE })
		expectSame(t, small, large, factor, func(l results.Likelihood) float64 { return l.S })
		if note := storedRows[results.Reinforcement](large)[0].Note; note != "" {
			t.Errorf("the global s has the note %q", note)
		}
	}
}

func TestThePapersCutoffOfExportsIsForDollarsAlone(t *testing.T) {
	header, rows, _ := strings.Cut(flows(economies, 2001, 2001), "\n")
	p := newProject(t, header+"\n"+strings.ReplaceAll(rows, "\n", "e2\n"))
	for measure, want := range map[string]bool{"auto": true, "tonnes": false} {
		p.run("--stages", "facts", "--set", "stages.ingest.measure="+measure)
		isUsed := slices.ContainsFunc(storedRows[results.Fact](p), func(f results.Fact) bool {
			return f.Metric == "out_strength_tail_ols_cutoff" && f.Value == 110000
		})
		if isUsed != want {
			t.Errorf("with the measure %s, the cut-off is 110,000: %v", measure, isUsed)
		}
	}
}
