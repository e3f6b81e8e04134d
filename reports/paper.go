package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// paperSection repeats the paper's simulations, each beside its exact value, so that the reader can tell a finding
// from what the floor, the threshold and Monte Carlo noise make.
func (r *report) paperSection() *section {
	s := &section{ID: "paper", Title: "Does the paper's forecast foresee anything?", Short: "Its forecast"}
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
	s.caution("Its exact mean is the starting shares with their zeros filled in, whatever s is. " +
		"So what differs from the actual shares is no prediction. It has three causes:")
	s.list(r.shareMoves.lines("a single share", writeMove))
	if len(r.estimates) > 0 && !r.globalEstimate().Estimated() {
		s.text("As s has no estimate, the urns take the best value on its grid all the same. " +
			"The size of the noise rests on that choice.")
	}
	s.figure(r.partnerChangeFigure(exporters))

	s.text(distanceInWords)
	s.figure(r.distanceFigure("forecast_ks", noiseTitle(distances, run.Origin), distances))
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
		"As each forecast only repeats its starting year, the gap is how far the shares moved between the two, " +
		"but for three effects of the method:")
	s.list(scenarioCauses(r.scenarios).lines("an exporter's distance", phrase.Number))
	if r.foundOfPaperForecast() == "" {
		s.text(distanceInWords)
	}

	f := r.distanceFigure("scenarios_ks", r.scenariosTitle(distances, yearA, yearB), distances)
	f.Caption += " A change in which flows are reported also counts as a move."
	s.figure(f)
	s.table(r.scenariosListing(yearA, yearB))
}

// scenariosListing has the largest simulated distance first.
func (r *report) scenariosListing(yearA, yearB int) *listing {
	l := newListing("scenarios", fmt.Sprintf("How far each exporter's shares moved between %d and %d", yearA, yearB),
		"Exporter", "Distance, simulated", "Distance, exact", "Monte Carlo error", "Distance, observed",
		"Exports that changed market")
	for _, c := range descending(r.scenarios, func(c results.Scenario) float64 { return c.KS }) {
		l.add(
			r.country(c.Country),
			formatted(c.KS, writeDistance),
			formatted(c.KSExact, writeDistance),
			formatted(c.KSError, writeDistance),
			formatted(c.KSActual, writeDistance),
			percent(c.TVActual),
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

// title counts the exporters whose number of markets changes.
func (c partnerChanges) title() string {
	changed := func(changes []float64) string {
		moved := where(changes, func(change float64) bool { return change != 0 })
		return howManyOf(len(moved), len(changes), "exporter")
	}
	return fmt.Sprintf("The simulation changes the number of markets for %s, and its exact mean for %s",
		changed(c.simulated), changed(c.exact))
}

func (c partnerChanges) caption() string {
	caption := fmt.Sprintf("In the simulation, %s. Under the exact mean, %s.",
		describeChanges(c.simulated), describeChanges(c.exact))
	if slices.ContainsFunc(c.exact, func(change float64) bool { return change != 0 }) {
		caption += " A change under the exact mean comes from the floor and the threshold."
	}
	if !slices.Equal(c.simulated, c.exact) {
		caption += " The simulation differs from it by noise."
	}
	return caption
}

// describeChanges counts the exporters that lose, gain and keep markets, and leaves out a kind that none does.
func describeChanges(changes []float64) string {
	var clauses []string
	for _, kind := range []struct {
		sign      int
		one, many string
	}{
		{-1, "loses markets", "lose markets"},
		{1, "gains markets", "gain markets"},
		{0, "keeps its number of markets", "keep their number of markets"},
	} {
		count := len(where(changes, func(change float64) bool { return cmp.Compare(change, 0) == kind.sign }))
		if count == 1 {
			clauses = append(clauses, "1 exporter "+kind.one)
		} else if count > 1 {
			clauses = append(clauses, phrase.Count(count, "exporter")+" "+kind.many)
		}
	}
	return phrase.List(clauses, len(clauses))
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

const distanceInWords = "The paper compares two sets of an exporter's shares by the Kolmogorov-Smirnov distance: " +
	"the largest gap between them as they are summed, market by market. It is 0 if they are equal, and at most 1."

func noiseTitle(distances []distance, origin int) string {
	return fmt.Sprintf("For %s, noise is all that sets the simulated forecast from %d apart from the exact one",
		howManyOf(len(where(distances, distance.withinNoise)), len(distances), "exporter"), origin)
}

// scenariosTitle goes by the exact distances, which have no noise.
func (r *report) scenariosTitle(distances []distance, yearA, yearB int) string {
	furthest := descending(distances, func(d distance) float64 { return d.exact })[0]
	switch {
	case !(furthest.exact >= leastMoveQuoted): // or undefined
		return fmt.Sprintf("The exact forecasts from %d and %d show no distance to speak of", yearA, yearB)
	case len(distances) == 1:
		return fmt.Sprintf("The forecasts for %s from %d and %d lie %s apart",
			r.named(furthest.country), yearA, yearB, writeDistance(furthest.exact))
	default:
		return fmt.Sprintf("The forecasts from %d and %d lie furthest apart for %s",
			yearA, yearB, r.named(furthest.country))
	}
}

func writeDistance(ks float64) string { return phrase.Fixed(ks, 4) }

// distanceCaption takes distances with the largest simulated one first.
func (r *report) distanceCaption(ranked []distance) string {
	largest := ranked[0]
	inside := where(ranked, distance.withinNoise)
	if len(ranked) == 1 {
		return fmt.Sprintf("The simulated distance of %s is %s, against an exact %s. "+
			"Grey is %d standard errors of noise around the exact value.",
			r.named(largest.country), writeDistance(largest.simulated), writeDistance(largest.exact), noiseErrors)
	}

	caption := fmt.Sprintf("The largest simulated distance is that of %s (%s, against an exact %s). ",
		r.named(largest.country), writeDistance(largest.simulated), writeDistance(largest.exact))
	caption += fmt.Sprintf("Grey is %d standard errors of noise around the exact value, and holds %s of %s.",
		noiseErrors, phrase.Whole(len(inside)), phrase.Count(len(ranked), "exporter"))
	return caption
}
