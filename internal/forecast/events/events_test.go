package events

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/outlook"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

// invented has the years 2000 to 2010 among A, B, C, … Flows wander a little. change gives the value of a flow such as
// "AB", or 0 for none.
func invented(economies int, change func(year int, route string, value float64) float64) *panel.Panel {
	p := &panel.Panel{}
	for node := range economies {
		p.Codes = append(p.Codes, string(rune('A'+node)))
	}
	for year := 2000; year <= 2010; year++ {
		var flows []panel.Flow
		for i, exporter := range p.Codes {
			for j, importer := range p.Codes {
				noise := sampling.NewStream(1, year, i, j).Normal()
				value := change(year, exporter+importer, 100*math.Exp(0.05*noise))
				if i != j && value > 0 {
					flows = append(flows, panel.Flow{Exporter: int32(i), Importer: int32(j), Value: value})
				}
			}
		}
		p.Years = append(p.Years, year)
		p.Flows = append(p.Flows, flows)
	}
	return p
}

func only(code string) []Side { return []Side{{Name: code, Nodes: []int{int(code[0] - 'A')}}} }

func mustStudy(t *testing.T, p *panel.Panel, events ...Event) []Findings {
	findings, err := Study(t.Context(), p, events, 200, 1, parallel.Pool{})
	testkit.OK(t, err)
	return findings
}

func (f Findings) of(t *testing.T, m outlook.Measure, route string) Comparison {
	t.Helper()
	k := slices.IndexFunc(f.Comparisons, func(c Comparison) bool {
		return c.Measure == m && c.Exporter+c.Importer == route
	})
	if k < 0 {
		t.Fatalf("%s has no %s", route, m)
	}
	return f.Comparisons[k]
}

func (f Findings) count(role Role) Count {
	return f.Counts[slices.IndexFunc(f.Counts, func(n Count) bool { return n.Role == role })] // values come first
}

// E is succeeded by F in 2010, in which D reports no exports.
func TestStatesThatEndBeginOrFallSilentAreNotJudged(t *testing.T) {
	p := invented(6, func(year int, route string, value float64) float64 {
		gone := map[bool]byte{false: 'F', true: 'E'}[year == 2010]
		if route[0] == gone || route[1] == gone || year == 2010 && route[0] == 'D' {
			return 0
		}
		return value
	})
	f := mustStudy(t, p, Event{Before: 2009, After: 2010, Exporters: only("A"), Importers: only("B")})[0]

	if c := f.of(t, outlook.ExportShare, "AE"); c.Gap != AbsentAfter || c.Actual != 0 || c.Rank != 0 || c.departs() {
		t.Errorf("the state that ended: %+v", c)
	}
	newcomer := f.of(t, outlook.ExportShare, "AF")
	if newcomer.Gap != AbsentBefore || !math.IsNaN(newcomer.Q50) || !math.IsNaN(newcomer.Percentile) {
		t.Errorf("its successor: %+v", newcomer)
	}
	sales := p.ExportsOf(2010, 0)
	testkit.Near(t, "its share", newcomer.Actual, sales[3].Value/panel.Total(sales), 1e-12)
	if c := f.of(t, outlook.Value, "DB"); c.Gap != UnseenAfter || !math.IsNaN(c.Actual) {
		t.Errorf("the silent one: %+v", c)
	}

	if n := f.count(Market); n.Flows != 2 || n.Unjudged != 1 {
		t.Errorf("of C, D and E as markets: %+v", n)
	}
	if n := f.count(Worldwide); n.Flows != 9 || n.Unjudged != 11 {
		t.Errorf("of twenty pairs, nine are from A, B or C and not to E: %+v", n)
	}
}

func TestAFlowFromNothingIsRankedButNotCounted(t *testing.T) {
	p := invented(5, func(year int, route string, value float64) float64 {
		switch {
		case route == "CD" && year == 2010:
			return 5000
		case route == "AC" && year == 2010:
			return 500
		case route == "CD" || route == "AC" || route == "AB":
			return 0
		default:
			return value
		}
	})
	f := mustStudy(t, p, Event{Before: 2009, After: 2010, Exporters: only("A"), Importers: only("B")})[0]
	if c := f.of(t, outlook.Value, "CD"); c.Rank != 1 || c.Role != Worldwide || c.AtBefore != 0 {
		t.Errorf("the largest departure: %+v", c)
	}
	if c := f.of(t, outlook.Value, "AC"); c.Rank != 2 || c.Role != Market {
		t.Errorf("the new market: %+v", c)
	}
	share := f.of(t, outlook.ExportShare, "CD")
	sales := panel.Total(p.ExportsOf(2010, 2))
	testkit.Near(t, "a share's distance", share.Beyond, (share.Actual-share.Q95)*sales, 1e-12)
	if f.count(Worldwide).Flows != 17 || f.count(Market).Flows != 2 {
		t.Errorf("counted %+v", f.Counts)
	}

	// Nothing was likely and nothing happened, which is the middle of the forecast and not its lower end.
	if c := f.of(t, outlook.Value, "AB"); c.departs() || c.Percentile < 0.25 || c.Percentile > 0.5 {
		t.Errorf("the corridor without trade: %+v", c)
	}
}

func TestCountsAreThoseOfTheListedFlows(t *testing.T) {
	p := invented(12, func(year int, route string, value float64) float64 {
		if year < 2010 {
			return value
		}
		return value * math.Exp(0.5*sampling.NewStream(2, route).Normal())
	})
	f := mustStudy(t, p, Event{Before: 2009, After: 2010, Exporters: only("A")})[0]
	var want Count
	var ranks []int
	for _, c := range f.Comparisons {
		if c.Measure == outlook.Value && c.Role == Market {
			want.Flows++
			if c.Actual < c.Q05 {
				want.Below++
			}
			if c.Actual < c.Q05 || c.Actual > c.Q95 {
				want.Departures++
			}
		}
		if c.Measure == outlook.Value && c.Role == Worldwide {
			ranks = append(ranks, c.Rank)
		}
	}
	got := f.count(Market)
	if got.Flows != 11 || got.Departures != want.Departures || got.Below != want.Below || want.Below == 0 {
		t.Errorf("counted %+v, and listed %+v", got, want)
	}
	all := f.count(Worldwide)
	if all.Departures <= largestListed || !slices.IsSorted(ranks) || slices.Max(ranks) > largestListed {
		t.Errorf("of %d departures, these are listed: %v", all.Departures, ranks)
	}
}

func TestWhatNeverMovesNeverDeparts(t *testing.T) {
	p := invented(5, func(_ int, route string, _ float64) float64 { return float64(route[0]) / float64(route[1]) })
	group := []Side{{Name: "ABC", Nodes: []int{0, 1, 2}}}
	for _, c := range mustStudy(t, p, Event{Before: 2008, After: 2010, Importers: group})[0].Comparisons {
		if c.Beyond != 0 {
			t.Errorf("%+v", c)
		}
	}
}

func TestSharingAFitChangesNoFinding(t *testing.T) {
	p := invented(5, func(_ int, _ string, value float64) float64 { return value })
	events := []Event{
		{Before: 2007, After: 2010, Exporters: only("A")},
		{Before: 2008, After: 2009},
		{Before: 2007, After: 2008, Exporters: only("B"), Importers: only("C")},
	}
	for k, together := range mustStudy(t, p, events...) {
		if alone := mustStudy(t, p, events[k])[0]; fmt.Sprint(alone) != fmt.Sprint(together) {
			t.Errorf("event %d differs when it is alone", k)
		}
	}
}

func TestOnlyMoreThanRoundingIsADeparture(t *testing.T) {
	for outcome, want := range map[float64]float64{99: -1, 99.9999: 0, 150: 0, 200.0001: 0, 200.5: 0.5} {
		if got := beyond(outlook.Figure{Q05: 100, Q95: 200, Outcome: outcome}); got != want {
			t.Errorf("%g lies %g beyond 100 to 200", outcome, got)
		}
	}
}
