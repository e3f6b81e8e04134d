package stages_test

import (
	"fmt"
	"math"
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

// checkOf runs a stage's Check on what was ingested.
func checkOf(t *testing.T, made outcome, stage string) error {
	settings, err := config.Load(config.Sources{})
	testkit.OK(t, err)
	all := stages.All(settings)
	return all[slices.IndexFunc(all, func(s pipeline.Stage) bool { return s.Name == stage })].Check(
		table.Of(made.tables...))
}

// ownTrade writes Kenya's flows with twelve partners over twelve years: its exports, its imports, or both.
func ownTrade(t *testing.T, exports, imports bool) string {
	var text strings.Builder
	text.WriteString("year,reporter,partner,flow,value\n")
	for year := 2000; year < 2012; year++ {
		for j, partner := range append([]string{"UGA", "TZA"}, testkit.TenEconomies...) {
			if exports {
				fmt.Fprintf(&text, "%d,KEN,%s,export,%d\n", year, partner, 10*j+year*(j+1)%7+1)
			}
			if imports {
				fmt.Fprintf(&text, "%d,KEN,%s,import,%d\n", year, partner, 90-5*j+year*(j+2)%11)
			}
		}
	}
	return folder(t, "kenya.csv", text.String())
}

func turnoverKeys(made outcome) string {
	var keys []string
	for _, row := range rowsOf[results.Turnover](made) {
		keys = append(keys, fmt.Sprintf("%s %s %d-%d", row.Side, row.Country, row.FromYear, row.Year))
	}
	return strings.Join(keys, ", ")
}

func TestAWindowsSIsTheEstimateBetweenItsYears(t *testing.T) {
	made := mustEstimateBetween(t, urnPrior, urnTarget)
	rows := rowsOf[results.Turnover](made)
	for i, estimate := range rowsOf[results.Reinforcement](made) {
		testkit.Near(t, "s of "+estimate.Country, rows[i].SMLE, estimate.SMLE, 1e-12)
	}
	// AUT bought 50, 20 and 30, and then 120, 70 and 40.
	imports := rows[6]
	if imports.Side != results.ImportSide || imports.Country != "AUT" {
		t.Fatalf("got %s", turnoverKeys(made))
	}
	testkit.Near(t, "AUT's imports", imports.Turnover, 0.3-40.0/230, 1e-12)
}

func TestTurnoverPassesOverStrayAndIncompleteYears(t *testing.T) {
	years := []string{
		testkit.World(2009, 1, 10), testkit.World(2017, 10, 10), testkit.World(2018, 10, 10),
		testkit.World(2019, 10, 10), testkit.World(2020, 4, 10),
	}
	made := mustExecute(t, folder(t, "a.csv", plainTableOf(years...)), []string{"estimate"})
	keys := turnoverKeys(made)
	if strings.Count(keys, "2017-2019") != 22 || len(rowsOf[results.Turnover](made)) != 22 {
		t.Errorf("want the world and ten economies on each side, got %s", keys)
	}
}

func TestOneReporterHasBothSidesAndItsOwnForecasts(t *testing.T) {
	input := ownTrade(t, true, true)
	names := []string{"estimate", "forecast", "scenarios"}
	made := mustExecute(t, input, names, "forecast.samples=50")
	alone := mustExecute(t, input, names, "forecast.samples=50", "ingest.mirror=none")

	const want = "exports KEN 2000-2010, exports KEN 2001-2011, imports KEN 2000-2010, imports KEN 2001-2011"
	if got := turnoverKeys(made); got != want {
		t.Errorf("got %s", got)
	}
	results := func(made outcome) string {
		return fmt.Sprint(rowsOf[results.Reinforcement](made), rowsOf[results.Forecast](made),
			rowsOf[results.Scenario](made))
	}
	if results(made) != results(alone) {
		t.Error("the partners' flows to Kenya change its results")
	}
	if strings.Contains(urnNotices(made), "Left out") {
		t.Errorf("got the notices %q", urnNotices(made))
	}
}

func TestImportsAloneHaveATurnoverAndNoForecast(t *testing.T) {
	input := ownTrade(t, false, true)
	made := mustExecute(t, input, []string{"estimate"})
	if got := turnoverKeys(made); got != "imports KEN 2000-2010, imports KEN 2001-2011" {
		t.Errorf("got %s", got)
	}
	testkit.OK(t, checkOf(t, made, "estimate"))
	for _, stage := range []string{"forecast", "scenarios"} {
		_, err := execute(t, input, []string{"estimate", stage})
		if !fault.IsUnfit(err) || !fault.IsUnfit(checkOf(t, made, stage)) {
			t.Errorf("%s gave %v", stage, err)
		}
	}
}

func TestCheckKnowsWhenTheEstimateIsUnfit(t *testing.T) {
	others := [][]float64{3: {4: 10}, 4: {3: 20}}
	three := [][]float64{{0, 5, 6}, {7, 0, 8}}
	for want, years := range map[string]map[int][][]float64{
		"only complete year is 2000":                {2000: urnPrior},
		"at least three economies":                  {2000: {{0, 5}, {7, 0}}, 2001: {{0, 6}, {7, 0}}},
		"or set stages.estimate.prior_year to 2002": {2000: others, 2001: others, 2002: three, 2003: three},
	} {
		made, err := execute(t, urnPanel(t, years), []string{"estimate"})
		if !fault.IsUnfit(err) || fmt.Sprint(checkOf(t, made, "estimate")) != err.Error() {
			t.Fatalf("the run gave %v, and the check %v", err, checkOf(t, made, "estimate"))
		}
		testkit.Contains(t, err.Error(), want)
	}
}

func TestSharesThatOnlyTheFloorEqualsAreNotSaidToStandStill(t *testing.T) {
	prior := [][]float64{{0, 1, 1, 1}, {1, 0, 1, 0}, {1, 1, 0, 0}}
	target := [][]float64{{0, 1, 1, 1}, {1, 0, 0, 1}, {1, 1, 0, 0}}
	made := mustEstimateBetween(t, prior, target)
	rows := rowsOf[results.Reinforcement](made)
	testkit.Contains(t, rows[0].Note, "the shares differ")
	testkit.Contains(t, rows[1].Note, "the shares did not move")
	testkit.Contains(t, rows[2].Note, "the shares differ")
	if len(rowsOf[results.Posterior](made)) > 0 || !math.IsNaN(rowsOf[results.Sensitivity](made)[3].SMLE) {
		t.Error("an s on its bound has a posterior, or a sensitivity")
	}
}

// AUT sells all to BEL, and then all to CAN. BEL's equal shares make the floor and the threshold 1/2.
func TestScenariosTellTheFloorAndTheThresholdFromTheMove(t *testing.T) {
	years := map[int][][]float64{2000: {{0, 9, 0}, {4, 0, 4}}, 2001: {{0, 0, 9}, {5, 0, 5}}}
	made := mustExecute(t, urnPanel(t, years), []string{"estimate", "scenarios"}, "forecast.samples=10")
	got := rowsOf[results.Scenario](made)[0]
	for name, values := range map[string][3]float64{
		"KS": {got.KSActual, got.KSFloored, got.KSExact},
		"TV": {got.TVActual, got.TVFloored, got.TVExact},
	} {
		testkit.Near(t, name+" observed", values[0], 1, 1e-12)
		testkit.Near(t, name+" floored", values[1], 1.0/3, 1e-12)
		testkit.Near(t, name+" above the threshold", values[2], 2.0/3, 1e-12)
	}
}

func TestTooManyPairsLeaveTheEstimateAlone(t *testing.T) {
	const economies = 3200
	var text strings.Builder
	text.WriteString("year,exporter,importer,value\n")
	for i := range economies {
		fmt.Fprintf(&text, "2000,R%d,R%d,%d\n2001,R%[1]d,R%[2]d,%[4]d\n", i, (i+1)%economies, 1+i%5, 2+i%3)
	}
	input := folder(t, "ring.csv", text.String())
	made, err := execute(t, input, []string{"estimate", "forecast"}, "estimate.binary=true")
	if !fault.IsUnfit(err) || !fault.IsUnfit(checkOf(t, made, "scenarios")) {
		t.Fatalf("got %v", err)
	}
	testkit.Contains(t, err.Error(), "10,236,800 pairs, above the limit of 10,000,000")
	testkit.Contains(t, urnNotices(made), "The estimate from links is skipped")

	// Each exporter keeps its one market, though its flow changes against the floor.
	testkit.Contains(t, urnNotices(made), "The global s has no estimate: the shares did not move, so")
	if world := rowsOf[results.Turnover](made)[0]; world.Turnover != 0 || !math.IsNaN(world.SMLE) {
		t.Errorf("got %+v", world)
	}
}

// Uganda reports only in the second year, so all that is known of it in the first is what it sold to Kenya.
func TestARowSeenInPartInThePriorYearIsNotFitted(t *testing.T) {
	var text strings.Builder
	text.WriteString("year,reporter,partner,flow,value\n2000,KEN,UGA,import,9\n")
	for j, partner := range append([]string{"TZA", "RWA"}, testkit.TenEconomies...) {
		fmt.Fprintf(&text, "2000,KEN,%s,export,%d\n2001,KEN,%[1]s,export,%[3]d\n", partner, 10+j, 30-j)
		fmt.Fprintf(&text, "2001,UGA,%s,export,%d\n", partner, 5+j)
	}
	made := mustExecute(t, folder(t, "two.csv", text.String()), []string{"estimate"})
	rows := rowsOf[results.Reinforcement](made)
	kenya := find(t, rows, func(r results.Reinforcement) bool { return r.Country == "KEN" })
	testkit.Near(t, "global s", rows[0].SMLE, kenya.SMLE, 1e-9)
	testkit.Contains(t, urnNotices(made), "does not show all their exports of 2000: UGA.")
}
