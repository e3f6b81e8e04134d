package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

// paperShares moves no share further than Denmark's to Finland, which falls by 3 points.
func paperShares() []results.Forecast {
	shares := []results.Forecast{
		{Exporter: "CHE", Importer: "DNK", Actual: 0.9, Mean: 0.899, MeanSimulated: 0.92, MCError: 0.007},
		{Exporter: "DNK", Importer: "FIN", Actual: 0.6, Mean: 0.599, MeanSimulated: 0.57, MCError: 0.011},
		{Exporter: "DNK", Importer: "ISL", Actual: 0.15, Mean: 0.149, MeanSimulated: 0.16, MCError: 0.008},
		{Exporter: "FIN", Importer: "CHE", Mean: 0.001},
		{Exporter: "FIN", Importer: "DNK", Actual: 1, Mean: 0.998, MeanSimulated: 0.99, MCError: 0.002},
	}
	for i := range shares {
		shares[i].Model = results.Paper
	}
	return shares
}

func paperExporters() []results.ForecastCountry {
	exporters := []results.ForecastCountry{
		{Country: "CHE", PartnersActual: 2, PartnersSimulated: 1, PartnersExact: 2, KS: 0.02, KSExact: 0.001},
		{Country: "DNK", PartnersActual: 3, PartnersSimulated: 2, PartnersExact: 3, KS: 0.04, KSExact: 0.002},
		{Country: "FIN", PartnersActual: 1, PartnersSimulated: 4, PartnersExact: 2, KS: 0.01, KSExact: 0.003},
	}
	for i := range exporters {
		exporters[i].Model = results.Paper
		exporters[i].PartnersError = 0.5
		exporters[i].KSError = 0.01
	}
	return exporters
}

func (f *fixture) withScenarios() *fixture {
	rows := []results.Scenario{
		{Country: "CHE", YearA: 2001, YearB: 2003, KS: 0.26, KSExact: 0.25, KSError: 0.004, TV: 0.28, TVExact: 0.27},
		{Country: "DNK", YearA: 2001, YearB: 2003, KS: 0.35, KSExact: 0.24, KSError: 0.005, TV: 0.37, TVExact: 0.33},
	}
	rows[0].KSActual, rows[0].KSFloored, rows[0].TVActual = 0.25, 0.25, 0.37
	rows[1].KSActual, rows[1].KSFloored, rows[1].TVActual = 0.1, 0.22, 0.43
	set(f, rows...)
	return f
}

func TestThePapersForecastHasEachCauseMeasured(t *testing.T) {
	page := newFixture().withForecasts().show(t)
	testkit.Contains(t, page.text("paper"),
		"from its shares of 2004, and averages 2,000 such futures.",
		"Caution: Its exact mean is the starting shares",
		"the smallest one, moves a single share by up to 0.200 percentage points.",
		"would reduce, moves a single share by up to 2.90 percentage points.")
	testkit.Contains(t, page.figure("partner_change").Caption,
		"In the simulation, 2 exporters lose markets and 1 exporter gains markets. "+
			"Under the exact mean, 1 exporter gains markets and 2 exporters keep their number of markets.")
}

func TestEachKindOfChangeInMarketsIsCounted(t *testing.T) {
	changes := partnerChanges{simulated: []float64{-1, 1, 2, 0, 0, 0}, exact: []float64{0, 0, 0, 0, 1, -1}}
	testkit.Contains(t, changes.caption(),
		"1 exporter loses markets, 2 exporters gain markets and 3 exporters keep their number of markets.",
		"comes from the floor and the threshold.", "by noise.")

	kept := partnerChanges{simulated: []float64{0}, exact: []float64{0}}
	wantText(t, kept.caption(), "In the simulation, 1 exporter keeps its number of markets. "+
		"Under the exact mean, 1 exporter keeps its number of markets.")
}

func TestTheLargestDistanceIsTheLargestSimulatedOne(t *testing.T) {
	f := newFixture().withForecasts().show(t).figure("forecast_ks")
	wantText(t, f.Title,
		"For 2 of 3 exporters, noise is all that sets the simulated forecast from 2004 apart from the exact one")
	wantText(t, f.Caption, "The largest simulated distance is that of Denmark (0.0400, against an exact 0.0020). "+
		"Grey is 3 standard errors of noise around the exact value, and holds 2 of 3 exporters.")
}

func TestNoiseEndsAtThreeStandardErrorsOnEitherSide(t *testing.T) {
	for simulated, want := range map[float64]bool{0.469: false, 0.471: true, 0.529: true, 0.531: false} {
		d := distance{simulated: simulated, exact: 0.5, stdErr: 0.01}
		if d.withinNoise() != want {
			t.Errorf("%+v: withinNoise() = %v", d, d.withinNoise())
		}
	}

	rounded := distance{simulated: 1e-15}
	if !rounded.withinNoise() {
		t.Error("a difference of rounding counts as more than noise")
	}
}

func TestScenariosStandWithoutAForecast(t *testing.T) {
	page := newFixture().withScenarios().show(t)
	testkit.Contains(t, page.text("paper"), "\nStarting from 2001 or from 2003\n",
		"the smallest one, moves an exporter's distance by up to 0.120.",
		"observed one, moves an exporter's distance by up to 0.0200.",
		"would reduce, moves an exporter's distance by up to 0.110.")

	f := page.figure("scenarios_ks")
	wantText(t, f.Title, "The forecasts from 2001 and 2003 lie furthest apart for Switzerland")
	testkit.Contains(t, f.Caption,
		"that of Denmark (0.3500, against an exact 0.2400).",
		"holds 1 of 2 exporters. A change in which flows are reported also counts as a move.")

	testkit.Contains(t, page.listing("scenarios").Caption, "between 2001 and 2003")
	wantLines(t, page.rows("scenarios"),
		"Exporter | Distance, simulated | Distance, exact | Monte Carlo error | Distance, observed | "+
			"Exports that changed market",
		"Denmark | 0.3500 | 0.2400 | 0.0050 | 0.1000 | 43.0%",
		"Switzerland | 0.2600 | 0.2500 | 0.0040 | 0.2500 | 37.0%")
}

func TestAShareMovesByTheFloorTheThresholdAndNoise(t *testing.T) {
	const threshold = 0.05
	for share, want := range map[results.Forecast]causes{
		{Actual: 1, Mean: 0.4, MeanSimulated: 0.41}: {floor: 0.6, noise: 0.01},
		{Mean: 0.04}:               {floor: 0.04, threshold: 0.04},
		{Actual: 0.06, Mean: 0.06}: {threshold: 0.05, noise: 0.01},
	} {
		var got causes
		got.addShare(&share, threshold)
		testkit.Within(t, "floor", got.floor, want.floor, 1e-15)
		testkit.Within(t, "threshold", got.threshold, want.threshold, 1e-15)
		testkit.Within(t, "noise", got.noise, want.noise, 1e-15)
	}
	testkit.Contains(t, causes{}.lines("a share", writeMove)[0], "has no effect here.")
	testkit.Contains(t, causes{floor: nan}.lines("a share", writeMove)[0], "was not measured.")
	testkit.Contains(t, causes{floor: 1e-9}.lines("a share", writeMove)[0], "by less than 0.0100 percentage points.")
}
