package reports

import (
	"context"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

func sectionIDs(page shown) []string {
	return collect(page.sections(), func(s *section) string { return s.ID })
}

// without hides one of a source's tables.
func without(source table.Source, hidden string) table.Source {
	return func(name string) (table.Table, error) {
		if name == hidden {
			return table.Table{}, nil
		}
		return source(name)
	}
}

func TestAStageWithoutTablesIsLeftOut(t *testing.T) {
	wantLines(t, sectionIDs(newFixture().show(t)),
		"explorer", "corridor", "network-map", "network", "checks", "method", "glossary")
	wantLines(t, sectionIDs(fullFixture().show(t)),
		"explorer", "corridor", "network-map", "network", "forecasts", "year-surprises", "track-record",
		"urn", "reinforcement", "paper", "models",
		"changes", "checks", "method", "glossary")
}

func TestEveryRowHasACellForEveryColumnAndEveryLinkATarget(t *testing.T) {
	page := fullFixture().show(t)
	targets := sectionIDs(page)
	for _, s := range page.sections() {
		for _, b := range s.Blocks {
			if b.Table != nil {
				targets = append(targets, b.Table.ID)
				for _, row := range b.Table.Rows {
					wantCount(t, "cells in a row of "+b.Table.ID, len(row), len(b.Table.Columns))
				}
			}
		}
	}
	for _, f := range page.figures() {
		for _, row := range f.data.rows {
			wantCount(t, "values in a row of "+f.Name, len(row), len(f.data.columns))
		}
	}
	for _, c := range page.Cards {
		if c.Link != "" && !slices.Contains(targets, c.Link) {
			t.Errorf("the card %q links to %q, which is not on the page", c.Title, c.Link)
		}
	}
}

func TestBuildDrawsEveryFigureWithAZeroAboutAndPool(t *testing.T) {
	files, err := Build(t.Context(), fullFixture().source(), About{}, pipeline.Pool{})
	testkit.OK(t, err)

	want := []string{"report.html"}
	for name := range strings.FieldsSeq(`network_through_time degree_tail strength_tail s_by_country s_map likelihood
		forecast_largest_flows backtest_by_year backtest_pit surprises partner_change forecast_ks group_network
		scenarios_ks model_facts track_record
		largest_flows overview_total overview_movers overview_record overview_exporters network_map`) {
		want = append(want, "figures/"+name+".png")
		testkit.Contains(t, string(files["report.html"]), `id="figure-`+name+`"`)
	}
	slices.Sort(want)
	wantLines(t, slices.Sorted(maps.Keys(files)), want...)
	lacks(t, string(files["report.html"]), "%!", "ZgotmplZ", "Synthetic data.")
}

func TestFilesHaveTheirFormatAndCarryTitleCreditAndMark(t *testing.T) {
	f := newFixture().withSources()
	f.synthetic = true
	f.about.Title = "Trade <b>"
	f.about.Formats = []string{"svg", "png"}
	files, err := Build(t.Context(), f.source(), f.about, pipeline.Pool{})
	testkit.OK(t, err)

	wantCount(t, "files", len(files), 13)
	testkit.Contains(t, string(files["figures/network_through_time.png"][:4]), "PNG")
	testkit.Contains(t, string(files["figures/network_through_time.svg"]),
		"rose from 3 to 6", "Source: Office.", "SYNTHETIC DATA")
	testkit.Contains(t, string(files["report.html"]), "Trade &lt;b&gt;", "Synthetic data.", `"synthetic":true`)
}

func TestWorkersDoNotChangeTheReport(t *testing.T) {
	source := newFixture().withScenarios().source()
	alone, err := Build(t.Context(), source, About{}, pipeline.Pool{})
	testkit.OK(t, err)
	together, err := Build(t.Context(), source, About{}, pipeline.Pool{Workers: 2})
	testkit.OK(t, err)
	if !reflect.DeepEqual(alone, together) {
		t.Error("two workers give other files than one")
	}
}

func TestBuildSaysWhatIsWrongWithItsSource(t *testing.T) {
	noRows := fixtureOf(nil, nil)
	noCompleteYear := wideFixture(2)
	noCompleteYear.years[0].Complete = false
	otherYears := newFixture()
	otherYears.years = otherYears.years[1:]

	for _, test := range []struct {
		source table.Source
		want   string
	}{
		{nil, "the report has no source of tables; give it the tables of the stage ingest"},
		{table.Of(), "the report needs the table countries, which is missing or empty; give it the tables of"},
		{without(fullFixture().source(), "countries"), "needs the table countries"},
		{without(fullFixture().source(), "flows"), "needs the table flows"},
		{without(fullFixture().source(), "years"), "needs the table years"},
		{noRows.source(), "which is missing or empty"},
		{noCompleteYear.source(), "needs a complete year"},
		{otherYears.source(), "years and flows do not have the same years"},
	} {
		files, err := Build(t.Context(), test.source, About{}, pipeline.Pool{})
		if err == nil || files != nil {
			t.Fatalf("got %d files and the error %v, want only %q", len(files), err, test.want)
		}
		testkit.Contains(t, err.Error(), test.want)
	}
}

func TestHalfAStagesTablesGiveAnErrorRatherThanAPanic(t *testing.T) {
	source := without(newFixture().withModels().source(), results.ABCPosterior{}.TableName())
	if _, err := Build(t.Context(), source, About{}, pipeline.Pool{}); err == nil {
		t.Error("no error")
	}
}

func TestATableThatCannotBeReadFailsTheBuild(t *testing.T) {
	errBroken := errors.New("broken")
	whole := newFixture().source()
	for _, broken := range []string{"flows", "checks", "forecast"} {
		source := func(name string) (table.Table, error) {
			if name == broken {
				return table.Table{}, errBroken
			}
			return whole(name)
		}
		if _, err := Build(t.Context(), source, About{}, pipeline.Pool{}); !errors.Is(err, errBroken) {
			t.Errorf("table %s: got %v", broken, err)
		}
	}
}

func TestBuildStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, newFixture().source(), About{}, pipeline.Pool{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
