package reports

import (
	"image/color"
	"slices"
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
	"tradeurn/reports/internal/chart"
	"tradeurn/reports/internal/worldmap"
)

func markNames(marks []chart.Mark) []string {
	return collect(marks, func(m chart.Mark) string { return m.Name })
}

func TestEstimatesAreDrawnByRank(t *testing.T) {
	page := newFixture().withEstimates().show(t)
	panel := page.figure("s_by_country").chart.Panels[0]
	wantLines(t, page.points(panel, "No exports in 2001"), "1,40.4 Finland")
	wantLines(t, page.points(panel, "Estimate"), "2,1 Denmark", "3,0.99 Switzerland")
	wantLines(t, page.points(panel, "95% interval"), "1,12 to 1,95", "2,0.5 to 2,2", "3,0.4 to 3,1.9")
	wantLines(t, page.points(panel, "All together"), "1,2.346", "3,2.346")
	wantLines(t, page.data("s_by_country")[:2],
		"code,country,s_mle,s_low,s_high,s_grid,flat_prior", "FIN,Finland,40.4,12,95,41,true")
}

func TestEachShadeIsThatOfItsEntryInTheKey(t *testing.T) {
	classes := newShading([]float64{900, 500, 260, 90, 44, 12, 7.1, 3, 0.52, 0.1})
	key := classes.key()
	wantLines(t, markNames(key), "below 0.5", "0.5 to 7", "7 to 40", "40 to 300", "300 and more")

	for value, class := range map[float64]int{0.49: 0, 0.5: 1, 6.9: 1, 7: 2, 44: 3, 260: 3, 300: 4, 900: 4} {
		if classes.colour(value) != chart.Ramp[class] || key[class].Color != chart.Ramp[class] {
			t.Errorf("%g does not have the colour of %q", value, key[class].Name)
		}
	}
}

func TestAnEstimateFromAFlatPriorDoesNotMoveTheMapsClasses(t *testing.T) {
	f := newFixture().withEstimates()
	wantLines(t, markNames(f.show(t).figure("s_map").chart.Key),
		"below 1", "1 and more", "no exports in 2001", "no estimate")

	edit(t, f, func(rows []results.Reinforcement) { rows[4].FlatPrior = false })
	wantLines(t, markNames(f.show(t).figure("s_map").chart.Key), "below 1", "1 to 40", "40 and more", "no estimate")
}

func TestOnlyEconomiesAreMapped(t *testing.T) {
	f := newFixture().withEstimates()
	f.countries[0].Region = ""
	page := f.show(t)
	wantLines(t, slices.Sorted(slices.Values(page.data("s_map")[1:])), "DNK,Denmark,1", "FIN,Finland,40.4")

	f.countries[1].Region = ""
	lacks(t, f.show(t).text("reinforcement"), "s_map")
}

func TestTheLikelihoodIsDrawnNearItsPeak(t *testing.T) {
	page := newFixture().withEstimates().show(t)
	f := page.figure("likelihood")
	testkit.Contains(t, f.Alt, "highest at 2.35.")
	wantLines(t, page.points(f.chart.Panels[0], "Any s"), "0.79,-48", "2.346,0", "7,-25")
	wantLines(t, page.points(f.chart.Panels[0], "Whole numbers"), "7,-25")
	wantLines(t, page.data("likelihood")[:2], "s,log_likelihood,on_grid", "0.78,-60,false")
}

func TestEachEconomyIsShadedByItsOwnS(t *testing.T) {
	shapes, err := worldmap.Shapes()
	testkit.OK(t, err)
	colours := map[string]color.Color{"CHE": chart.Ramp[0], "DNK": chart.Ramp[1], "FIN": chart.Silver}
	wantDrawing(t, newFixture().withEstimates().show(t).figure("s_map"), chart.Map(shapes, colours))
}
