package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func TestTheForecastIsDrawnAtTheFurthestHorizon(t *testing.T) {
	fixture := newFixture().withForecasts()
	edit(t, fixture, func(rows []results.Forecast) {
		for i := range rows {
			rows[i].Q05 = roundShare(rows[i].Q05)
			rows[i].Q50 = roundShare(rows[i].Q50)
			rows[i].Q95 = roundShare(rows[i].Q95)
		}
	})
	page := fixture.show(t)
	f := page.figure("forecast_largest_flows")
	wantText(t, f.Title,
		"By 2009 the medians move these shares by up to 5.0 percentage points, and the ranges by up to 15.0")
	testkit.Contains(t, f.Caption, "should lie in 2009, nine times out of ten, against its share in 2004.")

	panel := f.chart.Panels[0]
	wantLines(t, panel.Y.Names[:2], "Denmark to Finland", "Denmark to Switzerland")
	wantLines(t, page.points(panel, "90% range")[:2], "0.45,0 to 0.65,0", "0.1,1 to 0.3,1")
	wantLines(t, page.points(panel, "Median forecast")[:2], "0.55,0", "0.2,1")
	wantLines(t, page.points(panel, "Share in 2004")[:2], "0.6,0", "0.25,1")
	wantLines(t, page.data("forecast_largest_flows")[:2],
		"exporter,importer,share_at_origin,q05,q50,q95", "Denmark,Finland,0.6,0.45,0.55,0.65")
}

func TestSurprisesAreDrawnInBillionsFromTheMedian(t *testing.T) {
	page := newFixture().withSurprises().show(t)
	f := page.figure("surprises")
	wantText(t, f.Title, "The largest surprise of 2004 was trade from Denmark to Iceland, $200 million above its range")
	wantText(t, f.chart.Panels[0].Marks[0].Data[0].Tip, "−$20.0 million to $60.0 million")

	// Denmark's exports of 2004 are 2 billion, so a point of share is 0.02.
	panel := f.chart.Panels[0]
	wantLines(t, panel.Y.Names[:2], "Denmark to Iceland", "Denmark to Switzerland")
	wantLines(t, page.points(panel, "90% range")[:2], "-0.02,0 to 0.06,0", "-0.08,1 to 0.12,1")
	wantLines(t, page.points(panel, "Median forecast")[:2], "0,0", "0,1")
	wantLines(t, page.points(panel, "Actual, 2004")[:2], "0.26,0", "-0.18,1")
	wantLines(t, page.data("surprises")[:2],
		"exporter,importer,value_millions,beyond_millions,share,q05,q50,q95",
		"Denmark,Iceland,300,200,0.15,0.01,0.02,0.05")
}
