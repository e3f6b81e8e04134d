package reports

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// partnerChangeFigure has two histograms with the same bins: of the simulated changes, and of the exact ones.
func (r *report) partnerChangeFigure(exporters []results.ForecastCountry) *figure {
	data := newDataset("code", "country", "partners_actual", "partners_simulated", "partners_exact", "mc_error")
	for _, c := range exporters {
		data.add(c.Country, r.name(c.Country), c.PartnersActual, c.PartnersSimulated, c.PartnersExact, c.PartnersError)
	}

	changes := partnerChangesOf(exporters)
	bins := newChangeBins(slices.Concat(changes.simulated, changes.exact))
	panels := []chart.Panel{
		bins.histogram("Simulated", changes.simulated),
		bins.histogram("Exact", changes.exact),
	}
	return &figure{
		Name:    "partner_change",
		Title:   changes.title(),
		Caption: changes.caption(),
		Alt:     "Two histograms of the change in each exporter's number of markets, one simulated and one exact.",
		chart:   chart.Chart{Panels: panels, Columns: 2, Height: 170},
		data:    data,
	}
}

// changeBins divides whole numbers into bins whose centres are the multiples of a width.
type changeBins struct {
	least, most float64 // of the numbers, and at least −1 and 1, so that the axis shows both a loss and a gain
	width       float64 // odd, so that a bin holds as many whole numbers on either side of its centre
}

// Both were chosen by eye.
const (
	spanPerWidening = 50   // bins grow wider by 2 for each such span of the numbers, so there are at most about 50
	barHalfWidth    = 0.45 // in widths of a bin, which keeps the bars apart
)

func newChangeBins(changes []float64) changeBins {
	least := min(slices.Min(changes), -1)
	most := max(slices.Max(changes), 1)
	return changeBins{least: least, most: most, width: 2*math.Floor((most-least)/spanPerWidening) + 1}
}

// inWords names the whole numbers of a bin.
func (b changeBins) inWords(centre float64) string {
	reach := (b.width - 1) / 2
	if reach == 0 {
		return phrase.Fixed(centre, 0)
	}
	return phrase.Fixed(centre-reach, 0) + " to " + phrase.Fixed(centre+reach, 0)
}

func (b changeBins) histogram(title string, changes []float64) chart.Panel {
	counts := map[float64]float64{} // by the centre of the bin
	for _, change := range changes {
		counts[math.Round(change/b.width)*b.width]++
	}

	bars := chart.Mark{Kind: chart.Boxes, Color: chart.Blue}
	half := barHalfWidth * b.width
	for _, centre := range slices.Sorted(maps.Keys(counts)) {
		bar := chart.Datum{X: centre - half, ToX: centre + half, ToY: counts[centre]}
		bar.Tip = phrase.Count(int(counts[centre]), "exporter") + " with a change of " + b.inWords(centre)
		bars.Data = append(bars.Data, bar)
	}

	span := []float64{b.least - b.width, b.most + b.width}
	return chart.Panel{
		Title: title,
		X:     chart.Axis{Label: "Markets gained or lost", Whole: true, Include: span},
		Y:     chart.Axis{Label: "Exporters", Whole: true},
		Marks: []chart.Mark{bars},
	}
}

// distanceLabels is how many of the largest distances are named beside their dots. It was chosen by eye.
const distanceLabels = 5

// distanceFigure ranks the simulated distances, of which there must be one, and draws each over a band of noise
// around its exact value.
func (r *report) distanceFigure(name, title string, distances []distance) *figure {
	ranked := descending(distances, func(d distance) float64 { return d.simulated })

	bands := chart.Mark{Kind: chart.Boxes, Name: "Monte Carlo noise", Color: chart.Mist}
	crosses := chart.Mark{Kind: chart.Crosses, Name: "Exact", Color: chart.Vermilion, Size: 1.6}
	dots := chart.Mark{Name: "Simulated", Color: chart.Blue, Size: 1.5}
	data := newDataset("code", "country", "ks", "ks_exact", "mc_error")
	for i, d := range ranked {
		rank := float64(i + 1)
		tip := fmt.Sprintf("%s: %s, against an exact %s",
			r.name(d.country), writeDistance(d.simulated), writeDistance(d.exact))
		dot := chart.Datum{X: rank, Y: d.simulated, Tip: tip}
		if i < distanceLabels {
			dot.Label = r.name(d.country)
		}
		dots.Data = append(dots.Data, dot)
		crosses.Data = append(crosses.Data, chart.Datum{X: rank, Y: d.exact, Silent: true})
		bands.Data = append(bands.Data, chart.Datum{
			X:      rank - 0.5,
			ToX:    rank + 0.5,
			Y:      max(d.exact-d.noise(), 0),
			ToY:    d.exact + d.noise(),
			Silent: true,
		})
		data.add(d.country, r.name(d.country), d.simulated, d.exact, d.stdErr)
	}

	const distanceLabel = "Kolmogorov-Smirnov distance: the largest gap in cumulative share"
	panel := chart.Panel{
		X:     chart.Axis{Label: "Exporters, by rank", Whole: true},
		Y:     chart.Axis{Label: distanceLabel, Include: []float64{0}},
		Marks: []chart.Mark{bands, crosses, dots},
	}
	return &figure{
		Name:    name,
		Title:   title,
		Caption: r.distanceCaption(ranked),
		Alt:     "Dot plot of each exporter's simulated distance, ranked, with its exact value and the range of noise.",
		chart:   chart.Chart{Panels: []chart.Panel{panel}, Height: 230},
		data:    data,
	}
}
