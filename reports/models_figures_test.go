package reports

import "testing"

func TestARangeThatMissesItsFactIsDrawnAsAMiss(t *testing.T) {
	page := newFixture().withModels().show(t)
	f := page.figure("model_facts")
	wantLines(t, panelTitles(f), "Density", "Clustering", "Path length")

	density := f.chart.Panels[0]
	wantLines(t, density.Y.Names, "One s", "Plus hubs")
	wantLines(t, page.points(density, "Misses it"), "0.6,0 to 0.8,0")
	wantLines(t, page.points(density, "90% range, holds it"), "0.3,1 to 0.55,1")
	wantLines(t, page.points(density, "Median"), "0.7,0", "0.45,1")
	wantLines(t, page.points(density, "Observed"), "0.5,-0.6", "0.5,1.6")
	wantLines(t, page.points(density, "Starting network")[1:], "0.2,1.375")
	wantLines(t, page.points(density, "Unfitted")[1:], "0.1,1.375 to 0.9,1.375")
	wantLines(t, page.data("model_facts")[:2],
		"model,fact,observed,q05,q50,q95,reproduced,start,prior_q05,prior_q95,verdict",
		"single,density,0.5,0.6,0.7,0.8,false,0,0,0,")
}
