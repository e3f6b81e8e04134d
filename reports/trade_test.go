package reports

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
	"tradeurn/reports/internal/packing"
)

func (f *fixture) loadedForTrade(t *testing.T) *report {
	t.Helper()
	r, err := load(f.source(), f.about)
	testkit.OK(t, err)
	return r
}

func (f *fixture) packedWithin(t *testing.T, limits tradeLimits) *packedTrade {
	t.Helper()
	packed, err := f.loadedForTrade(t).packTrade(f.source(), limits)
	testkit.OK(t, err)
	return packed
}

func TestASmallPanelIsPackedWholeButForItsIncompleteYear(t *testing.T) {
	p := newFixture().packedWithin(t, pageLimits)
	// 18 flows, 12 totals of exports and 12 of imports, and the world's own in each year.
	if !slices.Equal(p.Years, []int{2001, 2002, 2003, 2004}) || p.Flows.Rows != 18+12+12+4 || len(p.Notes) > 0 {
		t.Errorf("got the years %v, %d rows and the notes %q", p.Years, p.Flows.Rows, p.Notes)
	}
}

func TestSightsTellWhoIsThereAndSeenWhole(t *testing.T) {
	f := newFixture()
	r := f.loadedForTrade(t)
	r.panel.SetPartial(2004, panel.Partial{Exporters: []int{0}})
	p, err := r.packTrade(f.source(), pageLimits)
	testkit.OK(t, err)
	zipped, err := gzip.NewReader(bytes.NewReader(p.Sights))
	testkit.OK(t, err)
	sights, err := io.ReadAll(zipped)
	testkit.OK(t, err)
	// CHE, DNK, EST, FIN, ISL and the world, in 2003 and 2004.
	if want := []byte{7, 7, 3, 7, 3, 7, 6, 7, 2, 7, 7, 6}; !bytes.Equal(sights[12:], want) {
		t.Errorf("got %v, want %v", sights[12:], want)
	}
}

func TestALargePanelLosesOldYearsAndThenSmallFlows(t *testing.T) {
	limits := pageLimits
	limits.flows, limits.fewestYears = 25, 1 // 2004 has 14 rows, and 2003 has 11
	p := newFixture().packedWithin(t, limits)
	if !slices.Equal(p.Years, []int{2003, 2004}) || p.Thinned || !strings.Contains(p.Notes[0], "starts in 2003") {
		t.Errorf("got the years %v and the notes %q", p.Years, p.Notes)
	}

	limits.flows = 5 // Switzerland to Finland goes, at a tenth of the former's exports
	p = newFixture().packedWithin(t, limits)
	if !p.Thinned || p.Flows.Rows != 5+3+4+1 || !strings.Contains(p.Notes[1], "10.0% of both sides' trade") {
		t.Errorf("got %d rows and the notes %q", p.Flows.Rows, p.Notes)
	}
}

func TestBothReportsKeepTheLatestYears(t *testing.T) {
	f := newFixture()
	var rows []results.BothReports
	for year := 2001; year <= 2005; year++ {
		rows = append(rows, results.BothReports{Year: year, Exporter: "CHE", Importer: "DNK", ByExporter: 100})
		rows = append(rows, results.BothReports{Year: year, Exporter: "DNK", Importer: "FIN", ByExporter: 50})
	}
	set(f, rows...)
	limits := pageLimits
	limits.bothReports, limits.longReports = 5, 1
	if p := f.packedWithin(t, limits); p.BothFrom != 2003 || p.BothReports.Rows != 4+2 {
		t.Errorf("got %d rows from %d", p.BothReports.Rows, p.BothFrom)
	}
	if p := f.packedWithin(t, pageLimits); p.BothFrom != 0 || p.BothReports.Rows != 8 {
		t.Errorf("got %d rows from %d", p.BothReports.Rows, p.BothFrom)
	}
}

func TestTheExportersFigureIsStoredOnlyIfItIsNotTheFlow(t *testing.T) {
	r := newFixture().loadedForTrade(t)
	p := &tradePacker{report: r, totals: map[int]tradeTotals{2004: r.tradeTotalsOf(2004)}}
	for byExporter, want := range map[float64]float64{180: 0, 170: 170} {
		got := p.reportNumbers(2004, twoReports{from: 0, to: 1, byExporter: byExporter})[0]
		if got != packing.Round(want, packing.MostDigits) {
			t.Errorf("%v is stored as %v", byExporter, got)
		}
	}
}

func TestForecastsOfTotalsAndLargeSharesAreKeptFirst(t *testing.T) {
	f := newFixture()
	r := f.loadedForTrade(t)
	p := &tradePacker{report: r, sides: 6, limits: tradeLimits{forecasts: 2}, packed: packedTrade{Origin: 2004}}
	const smallShare, largeShare, total = 0*6 + 3, 3*6 + 1, 0*6 + 5
	kept := p.largestForecasts([]forecastRow{{flow: smallShare}, {flow: largeShare}, {flow: total}})
	if len(kept) != 2 || kept[0].flow != largeShare || kept[1].flow != total || len(p.packed.Notes) != 1 {
		t.Errorf("got %v and the notes %q", kept, p.packed.Notes)
	}
}

func TestAShareIsWrittenAlikeWithThreeDigits(t *testing.T) {
	for k := range 20_000 {
		share := math.Pow(10, -6+6*float64(k)/20_001) * 0.999
		stored, _ := strconv.ParseFloat(fmt.Sprintf("%.2e", awayFromTies(share)), 64)
		if phrase.Percent(stored) != phrase.Percent(share) || math.Abs(stored/share-1) > 0.015 {
			t.Fatalf("%v is stored as %v", share, stored)
		}
	}
}

func TestGroupsAndTheWorldAreSidesWithTheirArticles(t *testing.T) {
	f := newFixture()
	set(f,
		results.Group{Name: "EU27", Country: "DNK"},
		results.Group{Name: "EU27", Country: "FIN"},
		results.Group{Name: "Nordics", Country: "ISL"},
	)
	got := fmt.Sprint(collect(f.loadedForTrade(t).sides()[4:], func(s side) string {
		return fmt.Sprint(s.Code, "/", s.Kind, "/", s.Named, "/", s.Members)
	}))
	want := "[ISL/economy//[] EU27/group/the EU27/[DNK FIN] Nordics/group//[ISL] World/world/the world/[]]"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSuggestedCorridorsStartFromTheLargestOrTheFocus(t *testing.T) {
	f := newFixture()
	set(f,
		results.Group{Name: "Europe", Country: "FIN"},
		results.Group{Name: "EFTA", Country: "CHE"},
		results.Group{Name: "Own", Country: "DNK"},
		results.Group{Name: "Own", Country: "FIN"},
	)
	for focus, want := range map[string]string{
		"":    "[[DNK FIN] [DNK CHE] [DNK ISL] [DNK EFTA] [DNK World]]",
		"CHE": "[[CHE DNK] [CHE FIN] [DNK FIN] [CHE Own] [CHE World]]",
	} {
		f.about.Focus = focus
		if got := fmt.Sprint(f.loadedForTrade(t).suggestedCorridors()); got != want {
			t.Errorf("with the focus %q: got %s, want %s", focus, got, want)
		}
	}
}
