package reports

import (
	"testing"

	"tradeurn/internal/data/results"
	"tradeurn/internal/testkit"
)

func (f *fixture) withSurprises() *fixture {
	surprises := []results.Surprise{
		{Exporter: "DNK", Importer: "ISL", Value: 300, Beyond: 200, Share: 0.15, Q05: 0.01, Q50: 0.02, Q95: 0.05},
		{Exporter: "DNK", Importer: "CHE", Value: 500, Beyond: -100, Share: 0.25, Q05: 0.3, Q50: 0.34, Q95: 0.4},
		{Exporter: "CHE", Importer: "DNK", Value: 180, Beyond: 0.5, Share: 0.9, Q05: 0.7, Q50: 0.8, Q95: 0.8975},
		{Exporter: "CHE", Importer: "FIN", Value: 20, Beyond: -0.4, Share: 0.1, Q05: 0.102, Q50: 0.2, Q95: 0.3},
	}
	for i, before := range []float64{0, 0.333, 0.75, 0.25} {
		surprises[i].Before = before
		surprises[i].Origin = 2003
		surprises[i].Outside = 12
		surprises[i].OutsideByChance = 9.6
		surprises[i].Year = 2004
	}
	set(f, surprises...)
	return f
}

func TestASurpriseLiesOnTheSideOfItsSign(t *testing.T) {
	wantLines(t, newFixture().withSurprises().show(t).card("surprises").Lines,
		"Trade from Denmark to Iceland was $300 million. That is $200 million above its forecast range.",
		"Trade from Denmark to Switzerland was $500 million. That is $100 million below its forecast range.",
		"Trade from Switzerland to Denmark was $180 million. That is $500,000 above its forecast range.",
		"In all, 12 flows fell outside their ranges; chance alone would give about 10.")
}

func TestEverySurpriseIsListed(t *testing.T) {
	page := newFixture().withSurprises().show(t)
	testkit.Contains(t, page.text("year-surprises"), "from the years up to 2003. In all, 12")
	wantCount(t, "rows", len(page.listing("surprises").Rows), 4)
	wantLines(t, page.rows("surprises")[:3],
		"Exporter | Market | Beyond the range | Value | Share in 2004 | Forecast range | Share in 2003 | Corridor",
		"Denmark | Iceland | $200 million | $300 million | 15.0% | 1.0% to 5.0% | 0.0% | Over time",
		"Denmark | Switzerland | −$100 million | $500 million | 25.0% | 30.0% to 40.0% | 33.3% | Over time")
}

func TestOneSurpriseIsSingular(t *testing.T) {
	wantText(t, surprisesAgainstChance(results.Surprise{Outside: 1, OutsideByChance: 0.2}),
		"In all, 1 flow fell outside its range; chance alone would give fewer than one on average.")
}
