package reports

import "testing"

func TestEachModelsErrorIsDrawnUnderItsNameAndHorizon(t *testing.T) {
	page := newFixture().withRecord().show(t)
	f := page.figure("backtest_by_year")
	wantLines(t, panelTitles(f), "1 year ahead", "5 years ahead")
	wantLines(t, page.points(f.chart.Panels[0], "Calibrated"), "2002,0.625", "2003,0.8")
	wantLines(t, page.points(f.chart.Panels[0], "The paper's"), "2003,3")
	wantLines(t, page.points(f.chart.Panels[1], "Calibrated"), "1999,0.84")
	wantLines(t, page.data("backtest_by_year")[:2],
		"model,horizon,origin,crps,score,coverage90", "calibrated,1,2002,0.0625,0.625,0.9")
}

func TestThePITIsTheCalibratedModelsAgainstAUniformOne(t *testing.T) {
	page := newFixture().withRecord().show(t)
	f := page.figure("backtest_pit")
	wantLines(t, panelTitles(f), "1 year ahead", "5 years ahead")
	wantLines(t, page.points(f.chart.Panels[0], ""), "0.025,0 to 0.475,0.45", "0.525,0 to 0.975,0.55")
	wantLines(t, page.points(f.chart.Panels[0], "Honest forecasts"), "0,0.5", "1,0.5")
	wantLines(t, page.data("backtest_pit"), "horizon,low,high,share", "1,0,0.5,0.45", "1,0.5,1,0.55", "5,0,1,1")
}
