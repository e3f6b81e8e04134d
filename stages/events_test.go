package stages_test

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

var eventStages = []string{"groups", "events"}

// event finds a row by its event's name and a key such as "value USA>CAN".
func (made outcome) event(name, key string) results.Event {
	made.t.Helper()
	return find(made.t, rowsOf[results.Event](made), func(row results.Event) bool {
		return row.Name == name && row.Measure+" "+row.Exporter+">"+row.Importer == key
	})
}

func TestAnEmbargoStandsOutInItsRoles(t *testing.T) {
	embargo := func(year int, route string, value float64) float64 {
		if year == 2012 && route == "USA>DEU" {
			return value / 50
		}
		return value
	}
	made := mustExecute(t, drifting(t, 2012, embargo), eventStages, "outlook.samples=400",
		"events.list=[{name: Ban, before: 2010, after: last, exporters: [United States], importers: [eu27, DEU]}]")
	for key, role := range map[string]string{
		"value USA>DEU":        results.CorridorRole,
		"value USA>EU27":       results.CorridorRole,
		"value USA>World":      results.TotalRole,
		"value World>EU27":     results.TotalRole,
		"export_share USA>JPN": results.MarketRole,
		"import_share JPN>DEU": results.SupplierRole,
	} {
		if row := made.event("Ban", key); row.Role != role || row.Before != 2010 || row.After != 2012 {
			t.Errorf("%s is %+v", key, row)
		}
	}
	if row := made.event("Ban", "value USA>DEU"); row.Percentile > 0.01 || row.Beyond != row.Actual-row.Q05 {
		t.Errorf("the embargo is %+v", row)
	}
	for _, count := range rowsOf[results.EventSummary](made) {
		// The other markets are CAN, GBR and JPN. The EU has five suppliers beside the USA, and Germany four.
		want := map[string]int{results.MarketRole: 3, results.SupplierRole: 9, results.WorldwideRole: 30}[count.Role]
		if count.Flows != want {
			t.Errorf("counted %+v", count)
		}
		testkit.Within(t, "chance", count.ByChance, float64(want)/10, 0.01*float64(want))
	}
}

func TestTheDefaultEventsAreThoseThatTheDataSupports(t *testing.T) {
	for _, c := range []struct {
		last                  int
		setting, want, notice string
	}{
		{last: 2010, setting: "scenarios.year_a=auto", want: "[2007 to 2010 2005 to 2010]"},
		{last: 2010, setting: "scenarios={year_a: 2010, year_b: 2005}", want: "[2005 to 2010]"},
		{last: 2006, setting: "scenarios.year_a=auto", want: "[2003 to 2006]", notice: "“2001 to 2006” is passed over"},
		{last: 2010, setting: "scenarios.year_a=1990", want: "[2005 to 2010]", notice: "year_a is 1990"},
	} {
		made := mustExecute(t, drifting(t, c.last, nil), eventStages, "outlook.samples=20", c.setting)
		var names []string
		for _, row := range rowsOf[results.Event](made) {
			names = append(names, row.Name)
		}
		if got := fmt.Sprint(slices.Compact(names)); got != c.want {
			t.Errorf("%+v gave %s", c, got)
		}
		testkit.Contains(t, made.noticeText(), c.notice)
	}
	if _, err := execute(t, drifting(t, 2004, nil), eventStages); !fault.IsUnfit(err) {
		t.Errorf("five years gave %v", err)
	}
}

// Each remedy is followed, and must then work.
func TestCheckNamesTheRemedyForAnEvent(t *testing.T) {
	lateJapan := func(year int, route string, value float64) float64 {
		if year < 2007 && strings.Contains(route, "JPN") {
			return 0
		}
		return value
	}
	whole := drifting(t, 2008, lateJapan)
	partial := drifting(t, 2008, onlyCanadas)
	const years = "before: 2005, after: 2008, "
	for _, c := range []struct{ input, entry, want, mended string }{
		{whole, "before: 1990, after: 2008", "before is 1990, but the data has 2000–2008", "before: 2007, after: last"},
		{whole, "before: last, after: 2005", "let before be the earlier year", "before: 2005, after: last"},
		{whole, "before: 2002, after: 2005", "before can be 2003–2007", "before: 2003, after: 2005"},
		{whole, years + "importers: [Germny]", `importers: "Germny" is neither`, years + "importers: [Germany]"},
		{whole, years + "exporters: [USA], importers: [USA]", "USA is both", years + "exporters: [USA]"},
		{whole, years + "exporters: [JPN]", "JPN has no exports in 2005", years + "exporters: [G7]"},
		{whole, years + "importers: [JPN]", "JPN has no imports in 2005", years + "importers: [JPN, USA]"},
		{partial, years + "importers: [USA]", "as in exporters: [CAN]", years + "importers: [USA], exporters: [CAN]"},
		{whole, years + "}, {name: E, " + years, `two events called "E"`, years + "}, {name: F, " + years},
	} {
		ingested := mustExecute(t, c.input, nil)
		list := func(entry string) string { return "events.list=[{name: E, " + entry + "}]" }
		all := stagesWith(t, c.input, "stages."+list(c.entry))
		step := find(t, all, func(s pipeline.Stage) bool { return s.Name == "events" })
		err := step.Check(table.Of(ingested.tables...))
		testkit.Contains(t, fmt.Sprint(err), "stages.events.list", c.want)
		if fault.IsUnfit(err) {
			t.Errorf("%s would only be skipped", c.entry)
		}
		mustExecute(t, c.input, eventStages, "outlook.samples=10", list(c.mended))
	}
}

func TestAnIncompleteYearIsNoOutcomeUnlessAnEventNamesIt(t *testing.T) {
	fewReport := func(year int, route string, value float64) float64 {
		if year == 2008 && !strings.HasPrefix(route, "USA") {
			return 0
		}
		return value
	}
	made := mustExecute(t, drifting(t, 2008, fewReport), []string{"groups", "outlook", "events"},
		"outlook.samples=20", "events.list=[{name: E, before: 2007, after: 2008}]")
	if row := made.outlook()["value USA>CAN 2008"]; row.Origin != 2007 || !math.IsNaN(row.Outcome) {
		t.Errorf("the outlook has %+v", row)
	}
	testkit.Contains(t, made.noticeText(), "The year 2008 looks incomplete", "Coverage jumps in 2008")
}

// examplesOn runs the events of shipped examples together, with further ones, on real data.
func examplesOn(t *testing.T, data string, examples []string, further ...config.Event) outcome {
	var s config.Settings
	var groups []config.Group
	for _, example := range examples {
		var err error
		s, err = config.Load(config.Sources{
			File:  filepath.Join(testkit.ModuleRoot(t), "examples", example),
			Input: []string{testkit.RealData(t, data)},
			Set:   []string{"stages.ingest.settle_seconds=0", "stages.outlook.samples=200"},
		})
		testkit.OK(t, err)
		groups = append(groups, s.Groups...)
		further = append(further, s.Stages.Events.List...)
	}
	s.Groups = groups
	s.Stages.Events.List = further

	made := outcome{t: t}
	for _, step := range stages.All(s) {
		if step.Name == "ingest" || slices.Contains(eventStages, step.Name) {
			job := &pipeline.Job{Env: pipeline.Env{Workers: 2}, Input: table.Of(made.tables...)}
			testkit.OK(t, runAlone(t.Context(), step, job))
			made.tables = append(made.tables, job.Tables...)
		}
	}
	return made
}

func TestTheExamplesOfEventsAreValidSettings(t *testing.T) {
	for _, example := range []string{"soviet_collapse.yaml", "us_china_tariffs.yaml", "russian_oil.yaml"} {
		s, err := config.Load(config.Sources{File: filepath.Join(testkit.ModuleRoot(t), "examples", example)})
		testkit.OK(t, err)
		if len(s.Stages.Events.List) == 0 {
			t.Errorf("%s has no event", example)
		}
	}
}

func TestRealEventsStandOutAndQuietYearsDoNot(t *testing.T) {
	made := examplesOn(t, "data/imf_exports_1960_2020.csv.gz",
		[]string{"soviet_collapse.yaml", "us_china_tariffs.yaml"},
		config.Event{Name: "Ukraine", Before: "2013", After: "2016", Exporters: []string{"UKR"}},
		config.Event{Name: "Quiet", Before: "2013", After: "2014"},
		config.Event{Name: "Quiet too", Before: "2005", After: "2006"})
	for _, c := range []struct {
		name, key string
		actual    float64
	}{
		{"Finland's Soviet trade", "export_share FIN>SUN", 0.050},
		{"Soviet collapse", "export_share POL>Soviet area", 0.079},
		{"Ukraine", "export_share UKR>RUS", 0.099},
		{"China's tariffs", "export_share USA>CHN", 0.065},
	} {
		row := made.event(c.name, c.key)
		testkit.Within(t, c.key, row.Actual, c.actual, 0.0005)
		if row.Beyond >= 0 || row.Percentile > 0.05 {
			t.Errorf("%s does not stand out: %+v", c.name, row)
		}
	}

	// One year's values share one shock of the world, so the years are taken together.
	departing := map[string]float64{} // by measure: the mean of both years
	for _, count := range rowsOf[results.EventSummary](made) {
		if strings.HasPrefix(count.Name, "Quiet") {
			departing[count.Measure] += float64(count.Departures) / float64(count.Flows) / 2
		}
	}
	t.Log(departing)
	for _, measure := range []string{results.Value, results.ExportShare, results.ImportShare} {
		testkit.Within(t, "departures of "+measure, departing[measure], 0.1, 0.035)
	}
}

func TestRussiasOilStandsOut(t *testing.T) {
	made := examplesOn(t, "data/baci_crude_1995_2024.csv.gz", []string{"russian_oil.yaml"})
	india := made.event("Russia's oil to India", "export_share RUS>IND")
	if india.Percentile < 0.98 || india.Rank < 1 || india.Rank > 3 {
		t.Errorf("India: %+v", india)
	}
	if europe := made.event("The EU's embargo", "export_share RUS>EU27"); europe.Percentile > 0.02 {
		t.Errorf("the EU: %+v", europe)
	}
}
