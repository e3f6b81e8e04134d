package backtest

import (
	"maps"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
)

const (
	// AutoFirst stands for a first origin that is not named. It comes before every year.
	AutoFirst = 0
	// autoOrigins is how many of the latest origins are then scored: a decade.
	autoOrigins = 10
)

// Plan says what to score.
type Plan struct {
	// Origins gives the horizons to score from each origin, which must be among their [UsableOrigins].
	Origins map[int][]int
	// SurpriseHorizon is the horizon at which the panel's last year is searched for surprises; 0 for no search.
	SurpriseHorizon int

	Samples int    // draws for each model, exporter, origin and horizon
	Seed    uint64 // the run's seed, from which every stream is derived
	GridMax int    // the largest s on the grid of the paper's models
	// ScaleGrid lets each origin choose the grid's step, by dirichlet.GridStep. Otherwise the step is 1.
	ScaleGrid bool

	// observe, if set, lets a test see each forecast's draws before they are scored. Any goroutine may call it.
	observe func(model Model, origin, horizon int, exporter string, draws *ensemble.Draws)
}

// YearsNeeded returns how many years in a row give one usable origin: a horizon and the fewest steps to fit on, and
// another horizon to the outcome.
func YearsNeeded(horizon int) int {
	return calibrated.FewestSteps + 2*horizon
}

// UsableOrigins lists the years from which every model can be fitted and the outcome is known.
func UsableOrigins(p *panel.Panel, horizon int) []int {
	var usable []int
	for _, year := range p.Years {
		if p.Has(year+horizon) && calibrated.CanFit(p.Years, year, horizon) {
			usable = append(usable, year)
		}
	}
	return usable
}

// ChooseOrigins returns the usable origins from first to last. With [AutoFirst], it keeps the latest ten.
func ChooseOrigins(usable []int, first, last int) []int {
	var chosen []int
	for _, year := range usable {
		if first <= year && year <= last {
			chosen = append(chosen, year)
		}
	}
	if first == AutoFirst {
		return chosen[max(len(chosen)-autoOrigins, 0):]
	}
	return chosen
}

// SurpriseHorizon returns the first of the horizons at which the panel's last year can be forecast, or 0 if none.
func SurpriseHorizon(p *panel.Panel, horizons []int) int {
	for _, horizon := range horizons {
		if slices.Contains(UsableOrigins(p, horizon), lastYear(p)-horizon) {
			return horizon
		}
	}
	return 0
}

func lastYear(p *panel.Panel) int {
	return p.Years[len(p.Years)-1]
}

// fits returns the horizons to fit at each origin: those to score, and that of the surprises.
func (plan Plan) fits(lastYear int) map[int][]int {
	fits := map[int][]int{}
	maps.Copy(fits, plan.Origins)
	origin := lastYear - plan.SurpriseHorizon
	if plan.SurpriseHorizon > 0 && !slices.Contains(fits[origin], plan.SurpriseHorizon) {
		fits[origin] = append(slices.Clone(fits[origin]), plan.SurpriseHorizon)
	}
	return fits
}
