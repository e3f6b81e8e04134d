package reports

import "testing"

func TestChangesInMarketsAreDrawnSimulatedAndExact(t *testing.T) {
	page := newFixture().withForecasts().show(t)
	f := page.figure("partner_change")
	wantLines(t, panelTitles(f), "Simulated", "Exact")
	wantLines(t, page.points(f.chart.Panels[0], ""), "-1.45,0 to -0.55,2", "2.55,0 to 3.45,1")
	wantLines(t, page.points(f.chart.Panels[1], ""), "-0.45,0 to 0.45,2", "0.55,0 to 1.45,1")
	wantLines(t, page.data("partner_change"),
		"code,country,partners_actual,partners_simulated,partners_exact,mc_error",
		"CHE,Switzerland,2,1,2,0.5",
		"DNK,Denmark,3,2,3,0.5",
		"FIN,Finland,1,4,2,0.5")
}

func TestWideBinsKeepNoChangeInTheMiddleOfABar(t *testing.T) {
	changes := []float64{-48, -2, -1, 0, 1, 2}
	panel := newChangeBins(changes).histogram("", changes)
	wantLines(t, shown{t: t}.points(panel, ""),
		"-49.35,0 to -46.65,1", "-4.35,0 to -1.65,1", "-1.35,0 to 1.35,3", "1.65,0 to 4.35,1")
}

func TestTheBandOfNoiseLiesAroundTheExactDistance(t *testing.T) {
	page := newFixture().withForecasts().withScenarios().show(t)
	panel := page.figure("scenarios_ks").chart.Panels[0]
	wantLines(t, page.points(panel, "Simulated"), "1,0.35 Denmark", "2,0.26 Switzerland")
	wantLines(t, page.points(panel, "Exact"), "1,0.24", "2,0.25")
	wantLines(t, page.points(panel, "Monte Carlo noise"), "0.5,0.225 to 1.5,0.255", "1.5,0.238 to 2.5,0.262")
	wantLines(t, page.data("scenarios_ks")[:2], "code,country,ks,ks_exact,mc_error", "DNK,Denmark,0.35,0.24,0.005")

	// A distance cannot be negative.
	nearZero := page.figure("forecast_ks").chart.Panels[0]
	wantText(t, page.points(nearZero, "Monte Carlo noise")[0], "0.5,0 to 1.5,0.032")
}
