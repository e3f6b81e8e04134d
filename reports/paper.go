package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// paperSection repeats the paper's simulations, each beside its exact value, so that the reader can tell a finding
// from Monte Carlo noise.
func (r *report) paperSection() *section {
	s := &section{ID: "paper", Title: "The paper's forecast"}
	r.addPaperForecast(s)
	r.addScenarios(s)
	return s
}

func (r *report) addPaperForecast(s *section) {
	exporters := where(r.forecastCountries, func(c results.ForecastCountry) bool { return c.Model == results.Paper })
	if len(exporters) == 0 {
		return
	}
	var distances []distance
	for _, c := range exporters {
		distances = append(distances, distance{
			country:   c.Country,
			simulated: c.KS,
			exact:     c.KSExact,
			stdErr:    c.KSError,
		})
	}

	run := r.paperRun()
	s.textf("The paper lets each urn run for ever from its %s of %d, and averages %s such futures. "+
		"That forecast has no date.", run.Start, run.Origin, phrase.Whole(run.Samples))
	s.caution(fmt.Sprintf("Its exact mean is the starting shares, whatever s is, "+
		"but for the small weight given to missing flows. "+
		"What the simulation adds to that is Monte Carlo noise, not a prediction. "+
		"Here it moves a single share by up to %s percentage points.", phrase.Number(100*r.largestMove)))
	s.figure(r.partnerChangeFigure(exporters))

	title := fmt.Sprintf("Distance between forecast and actual shares, %d", run.Origin)
	s.figure(r.distanceFigure("forecast_ks", title, distances))
	s.figure(r.groupFigure())
}

func (r *report) addScenarios(s *section) {
	if len(r.scenarios) == 0 {
		return
	}
	yearA, yearB := r.scenarios[0].YearA, r.scenarios[0].YearB
	var distances []distance
	for _, c := range r.scenarios {
		distances = append(distances, distance{
			country:   c.Country,
			simulated: c.KS,
			exact:     c.KSExact,
			stdErr:    c.KSError,
		})
	}

	s.heading(fmt.Sprintf("Starting from %d or from %d", yearA, yearB))
	s.text("The paper reads the gap between forecasts from two years as the effect of what happened between them. " +
		"As each forecast's exact mean is its own starting year, " +
		"the gap is how far shares moved between the two, plus noise.")

	title := fmt.Sprintf("Distance between the forecasts from %d and %d", yearA, yearB)
	f := r.distanceFigure("scenarios_ks", title, distances)
	f.Caption += " A change in which flows are reported also counts as a move."
	s.figure(f)
	s.table(r.scenariosListing(yearA, yearB))
}

// scenariosListing has the largest simulated distance first.
func (r *report) scenariosListing(yearA, yearB int) *listing {
	l := newListing("scenarios", fmt.Sprintf("How far each exporter's shares moved between %d and %d", yearA, yearB),
		"Exporter", "KS, simulated", "KS, exact", "Monte Carlo error", "Exports that changed market")
	for _, c := range descending(r.scenarios, func(c results.Scenario) float64 { return c.KS }) {
		l.add(
			r.country(c.Country),
			formatted(c.KS, writeDistance),
			formatted(c.KSExact, writeDistance),
			formatted(c.KSError, writeDistance),
			percent(c.TVExact),
		)
	}
	return l
}

// partnerChanges holds the number of markets that each exporter gains in the paper's forecast; a loss is negative.
type partnerChanges struct {
	simulated []float64 // in the mean of the simulation
	exact     []float64 // in the exact mean
}

func partnerChangesOf(exporters []results.ForecastCountry) partnerChanges {
	var changes partnerChanges
	for _, c := range exporters {
		changes.simulated = append(changes.simulated, float64(c.PartnersSimulated-c.PartnersActual))
		changes.exact = append(changes.exact, c.PartnersExact-float64(c.PartnersActual))
	}
	return changes
}

func (c partnerChanges) caption() string {
	losing := where(c.simulated, func(change float64) bool { return change < 0 })
	gaining := where(c.simulated, func(change float64) bool { return change > 0 })
	keeping := where(c.simulated, func(change float64) bool { return change == 0 })
	keepingExactly := where(c.exact, func(change float64) bool { return change == 0 })

	return fmt.Sprintf("Of %s, %s lose markets in the simulation, %s gain some and %s keep their number. "+
		"Under the exact mean %s keep it; any difference between the panels is noise.",
		phrase.Count(len(c.simulated), "exporter"),
		phrase.Whole(len(losing)),
		phrase.Whole(len(gaining)),
		phrase.Whole(len(keeping)),
		phrase.Whole(len(keepingExactly)))
}

// distance is the Kolmogorov-Smirnov (KS) distance between two sets of one exporter's shares: the largest gap between
// their cumulative sums.
type distance struct {
	country   string  // the exporter's code
	simulated float64 // with the simulation's mean as the forecast
	exact     float64 // with the exact mean
	stdErr    float64 // the Monte Carlo standard error of simulated
}

const (
	// noiseErrors is how many standard errors from its exact value a simulated distance may lie and still count as
	// noise. KS is the largest of many gaps, so the usual two would be too few.
	noiseErrors = 3
	// roundingSlack lets a distance without noise count as equal to its exact value despite rounding. It is a round
	// margin, far above the rounding of a sum of shares and far below anything that the page shows.
	roundingSlack = 1e-12
)

// noise is half the width of the band around the exact value.
func (d distance) noise() float64 { return noiseErrors * d.stdErr }

func (d distance) withinNoise() bool {
	return math.Abs(d.simulated-d.exact) <= d.noise()+roundingSlack
}

func writeDistance(ks float64) string { return phrase.Fixed(ks, 4) }

// distanceCaption takes distances with the largest simulated one first.
func (r *report) distanceCaption(ranked []distance) string {
	largest := ranked[0]
	inside := where(ranked, distance.withinNoise)

	caption := fmt.Sprintf("The largest simulated distance is that of %s (%s, against an exact %s). ",
		r.name(largest.country), writeDistance(largest.simulated), writeDistance(largest.exact))
	caption += fmt.Sprintf("Grey is %d standard errors of noise around the exact value, and holds %s of %s.",
		noiseErrors, phrase.Whole(len(inside)), phrase.Count(len(ranked), "exporter"))
	return caption
}
