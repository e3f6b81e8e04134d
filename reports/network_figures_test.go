package reports

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/stat/stylized"
	"tradeurn/internal/testkit"
	"tradeurn/reports/internal/chart"
)

func panelTitles(f *figure) []string {
	return collect(f.chart.Panels, func(p chart.Panel) string { return p.Title })
}

func TestEachDefinedMeasureIsFollowedThroughAllYears(t *testing.T) {
	page := newFixture().withFacts().show(t)
	f := page.figure("network_through_time")
	testkit.Contains(t, f.Alt, "from 2001 to 2005")
	wantLines(t, panelTitles(f),
		"Total trade, billions of US dollars (log scale)", "Flows", "Density", "Trade of the top ten", "Clustering")
	wantLines(t, page.points(f.chart.Panels[0], ""), "2001,0.16", "2002,0.22", "2003,0.52", "2004,2.25", "2005,9")
	wantLines(t, page.points(f.chart.Panels[1], ""), "2001,3", "2002,4", "2003,5", "2004,6", "2005,1")
	wantLines(t, page.points(f.chart.Panels[2], ""), "2001,0.25", "2002,0.33", "2003,0.83", "2004,0.5", "2005,0.05")
	wantLines(t, page.data("network_through_time")[:2], "year,metric,value", "2001,total_billions,0.16")

	for _, panel := range f.chart.Panels {
		isShare := panel.Title == "Density" || panel.Title == "Trade of the top ten"
		if panel.Y.Percent != isShare {
			t.Errorf("%s: Percent = %v", panel.Title, panel.Y.Percent)
		}
	}
}

func TestTailsDrawOnlyExporters(t *testing.T) {
	page := newFixture().withFacts().show(t)
	wantLines(t, page.points(page.figure("degree_tail").chart.Panels[0], "Exporters"),
		"3,0.333333 Denmark", "2,0.666667 Switzerland", "1,1 Finland")
	wantLines(t, page.data("strength_tail"),
		"code,country,value,share_at_or_above",
		"DNK,Denmark,2000,0.3333333333333333",
		"CHE,Switzerland,200,0.6666666666666666",
		"FIN,Finland,50,1")
}

func TestEqualValuesShareOnePoint(t *testing.T) {
	points := survivalPoints([]float64{9, 5, 5, 1})
	for i, want := range []float64{0.25, 0.75, 0.75, 1} {
		testkit.Near(t, "share at or above", points[i].Y, want, 0)
	}
}

func TestTheLeastSquaresLineIsThatOfARegression(t *testing.T) {
	const cutoff = 10
	points := survivalPoints([]float64{90, 41, 30, 14, cutoff, 3, 1})
	var logX, logY []float64
	for _, point := range points[:5] {
		logX = append(logX, math.Log(point.X))
		logY = append(logY, math.Log(point.Y))
	}
	intercept, slope := stat.LinearRegression(logX, logY, nil, false)

	ols := stylized.TailExtent{Index: -slope, Points: 5, Cutoff: cutoff, Largest: 90}
	line := tailFit{ols: ols}.lines(points)[0].Data
	testkit.Near(t, "start", line[0].X, cutoff, 0)
	testkit.Near(t, "end", line[1].X, 90, 0)
	for _, end := range line {
		testkit.Near(t, "height", end.Y, math.Exp(intercept+slope*math.Log(end.X)), 1e-12)
	}
}

func TestASteepLineStopsJustUnderTheLowestDot(t *testing.T) {
	// Two of three exporters reach 150, and the tail index is 2. So the line is 2/3 (x/150)^−2, which falls to
	// 1/3 ÷ 1.5 at x = 150 √3, long before the largest exporter's 2000.
	end := powerLawSegment(chart.Datum{X: 150, Y: 2.0 / 3}, 2, survivalPoints([]float64{2000, 200, 50}))[1]
	testkit.Near(t, "end", end.X, 150*math.Sqrt(3), 1e-12)
	testkit.Near(t, "height", end.Y, 2.0/9, 1e-12)
}

func TestMaximumLikelihoodStartsAtTheShareOfItsPoints(t *testing.T) {
	start := tailFit{mle: soundTail}.lines(survivalPoints(slices.Repeat([]float64{40}, 120)))[0].Data[0]
	testkit.Near(t, "start", start.X, soundTail.Cutoff, 0)
	testkit.Near(t, "height", start.Y, 0.25, 0)
}
