package changes_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
)

type flow struct {
	year               int
	exporter, importer string
	value              float64
}

// runOf returns a run whose last year is complete, with flows written as "year exporter importer value".
func runOf(lines ...string) changes.Run {
	p := &panel.Panel{}
	flows := make([]flow, len(lines))
	for i, line := range lines {
		f := &flows[i]
		if _, err := fmt.Sscan(line, &f.year, &f.exporter, &f.importer, &f.value); err != nil {
			panic(err)
		}
		p.Codes = append(p.Codes, f.exporter, f.importer)
	}
	slices.Sort(p.Codes)
	p.Codes = slices.Compact(p.Codes)

	slices.SortFunc(flows, func(a, b flow) int {
		return cmp.Or(a.year-b.year, cmp.Compare(a.exporter, b.exporter), cmp.Compare(a.importer, b.importer))
	})
	for _, f := range flows {
		if !slices.Contains(p.Years, f.year) {
			p.Years = append(p.Years, f.year)
			p.Flows = append(p.Flows, nil)
		}
		last := len(p.Years) - 1
		p.Flows[last] = append(p.Flows[last], panel.Flow{
			Exporter: int32(slices.Index(p.Codes, f.exporter)),
			Importer: int32(slices.Index(p.Codes, f.importer)),
			Value:    f.value,
		})
	}
	return changes.Run{Panel: p, LastYear: slices.Max(p.Years)}
}

// describe writes a row's kind, its fields that are set, and its two values.
func describe(row results.Change) string {
	text := row.Kind
	for _, field := range []any{row.FromYear, row.Year, row.Metric, row.Exporter, row.Importer, row.Count} {
		if field != 0 && field != "" {
			text += fmt.Sprint(" ", field)
		}
	}
	return fmt.Sprintf("%s: %.6g to %.6g", text, row.Before, row.After)
}

// expect compares the rows whose kind starts with a prefix.
func expect(t *testing.T, before, now changes.Run, prefix string, want ...string) {
	t.Helper()
	var got []string
	for _, row := range changes.Between("yesterday", before, now) {
		if row.PreviousRun != "yesterday" {
			t.Errorf("%+v does not name the previous run", row)
		}
		if strings.HasPrefix(row.Kind, prefix) {
			got = append(got, describe(row))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n  %s\nwant\n  %s", strings.Join(got, "\n  "), strings.Join(want, "\n  "))
	}
}

// Without a revision, a new year shows as itself, and as the shares that moved from the last year before it.
func ExampleBetween() {
	in2019 := []panel.Flow{{Exporter: 1, Importer: 0, Value: 10}, {Exporter: 1, Importer: 2, Value: 30}}
	in2020 := []panel.Flow{{Exporter: 1, Importer: 0, Value: 25}, {Exporter: 1, Importer: 2, Value: 25}}
	now := &panel.Panel{
		Codes: []string{"CAN", "DEU", "FRA"},
		Years: []int{2019, 2020},
		Flows: [][]panel.Flow{in2019, in2020},
	}

	rows := changes.Between("yesterday",
		changes.Run{Panel: now.UpTo(2019), LastYear: 2019},
		changes.Run{Panel: now, LastYear: 2020})
	for _, row := range rows {
		fmt.Printf("%s %d %s>%s: %v to %v\n", row.Kind, row.Year, row.Exporter, row.Importer, row.Before, row.After)
	}
	// Output:
	// year_added 2020 >: NaN to 50
	// share 2020 DEU>CAN: 0.25 to 0.5
	// share 2020 DEU>FRA: 0.75 to 0.5
}

func TestRoundingIsNoChange(t *testing.T) {
	before := runOf("2020 A B 1", "2020 A C 1")
	expect(t, before, before, "", "none: NaN to NaN")
	expect(t, before, runOf("2020 A B 1.000000000001", "2020 A C 1"), "", "none: NaN to NaN")
}

func TestYearsAndTheirRevisedFlows(t *testing.T) {
	before := runOf(
		"2017 B C 1", "2017 C B 2",
		"2018 B C 4",
		"2019 B C 10", "2019 B D 3", "2019 C B 7",
	)
	now := runOf( // A is new, so every economy has another number
		"2018 B C 4",
		"2019 A B 2", "2019 B C 11", "2019 C B 7",
		"2020 A B 5",
	)
	expect(t, before, now, "",
		"year_removed 2017 2: 3 to NaN",
		"year_revised 2019 3: 20 to 20",
		"year_added 2020 1: NaN to 5",
		"flow_revised 2019 B D: 3 to 0",
		"flow_revised 2019 A B: 0 to 2",
		"flow_revised 2019 B C: 10 to 11")

	rows := changes.Between("", before, now)
	if got := changes.YearsOf(rows, results.YearAdded); !slices.Equal(got, []int{2020}) {
		t.Errorf("the added years are %v", got)
	}
}

func TestTheSameNumbersForOtherCodesAreARevision(t *testing.T) {
	expect(t, runOf("2020 A B 1"), runOf("2020 A C 1"), "year", "year_revised 2020 2: 1 to 1")
}

func TestTwentyFlowsAndSharesAreListedButAllAreCounted(t *testing.T) {
	var before, now []string
	for i := range 25 {
		importer := fmt.Sprintf("N%02d", i)
		before = append(before, "2020 A "+importer+" 100")
		now = append(now, fmt.Sprint("2020 A ", importer, " ", 101+i*i))
	}
	rows := changes.Between("", runOf(before...), runOf(now...))
	flows := changes.YearsOf(rows, results.FlowRevised)
	shares := changes.YearsOf(rows, results.ShareMoved)
	if rows[0].Count != 25 || len(flows) != 20 || len(shares) != 20 || rows[20].Importer != "N05" {
		t.Errorf("got %+v", rows)
	}
}

// withEstimates returns a run with an s for each country, and the global one under "".
func withEstimates(year int, s map[string]float64) changes.Run {
	run := runOf("2000 A B 1")
	for country, value := range s {
		estimate := results.Reinforcement{Scope: "country", Country: country, SMLE: value, TargetYear: year}
		estimate.SLow = value / 2 // NaN where there is no estimate
		if country == "" {
			estimate.Scope = results.Global
		}
		run.Estimates = append(run.Estimates, estimate)
	}
	return run
}

func TestTheGlobalSComesFirstAndTheOthersByProportion(t *testing.T) {
	nan := math.NaN()
	before := withEstimates(2019, map[string]float64{"": 100, "A": 1000, "B": 1, "C": 9, "D": 5, "E": nan, "F": 5})
	now := withEstimates(2020, map[string]float64{"": 101, "A": 1500, "B": 2, "C": 3, "D": 5, "E": 5, "F": nan, "G": 5})
	expect(t, before, now, "",
		"s 2019 2020 s_mle: 100 to 101",
		"s 2019 2020 s_mle C: 9 to 3",
		"s 2019 2020 s_mle B: 1 to 2",
		"s 2019 2020 s_mle A: 1000 to 1500")
}

func TestTenCountriesAreListedBesideTheGlobalS(t *testing.T) {
	before := map[string]float64{"": 1}
	now := map[string]float64{"": 2}
	for i := range 15 {
		before[fmt.Sprint("N", i)] = 1
		now[fmt.Sprint("N", i)] = 3
	}
	if rows := changes.Between("", withEstimates(2020, before), withEstimates(2020, now)); len(rows) != 11 {
		t.Errorf("got %+v", rows)
	}
}

func TestTrackedFactsOfTheLastCompleteYearsAreCompared(t *testing.T) {
	before := runOf("2019 A B 1", "2020 A B 1")
	now := before
	before.LastYear = 2019
	before.Facts = []results.Fact{
		{Year: 2020, Metric: "links", Value: 99},
		{Year: 2019, Metric: "links", Value: 5},
		{Year: 2019, Metric: "density", Value: 0.5},
		{Year: 2019, Metric: "assortativity", Value: math.NaN()},
		{Year: 2019, Metric: "clustering", Value: 1},
		{Year: 2019, Metric: "untracked", Value: 1},
	}
	now.Facts = []results.Fact{
		{Year: 2020, Metric: "assortativity", Value: -0.2},
		{Year: 2020, Metric: "links", Value: 6},
		{Year: 2020, Metric: "density", Value: 0.5},
		{Year: 2020, Metric: "total", Value: 2},
		{Year: 2020, Metric: "untracked", Value: 2},
	}
	expect(t, before, now, "", "fact 2019 2020 links: 5 to 6", "fact 2019 2020 assortativity: NaN to -0.2")
}

func TestSharesAreRankedByTheMoneyThatTheyStandForNow(t *testing.T) {
	before := runOf(
		"2019 Big A 1", "2019 Big B 1",
		"2019 Small A 900",
		"2019 Steady A 1", "2019 Steady B 3",
		"2019 Gone A 1",
		"2020 Big A 1",
	)
	now := runOf(
		"2020 Big A 625", "2020 Big B 375", // an eighth of 1,000
		"2020 Small A 2", "2020 Small B 6", // three quarters of 8
		"2020 Steady A 100", "2020 Steady B 300",
		"2020 New A 1",
		"2021 Big A 1",
	)
	before.LastYear = 2019 // the years after these are incomplete
	now.LastYear = 2020
	expect(t, before, now, "share",
		"share 2019 2020 Big A: 0.5 to 0.625",
		"share 2019 2020 Big B: 0.5 to 0.375",
		"share 2019 2020 Small A: 1 to 0.25",
		"share 2019 2020 Small B: 0 to 0.75")
}
