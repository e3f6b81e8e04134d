package settings

import "slices"

// ABC configures approximate Bayesian computation for the paper's extended models. See docs/abc.md.
type ABC struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// Model is the one whose parameters are reported.
	Model string `json:"model" oneof:"single per_country beta beta_gamma"`
	// StartYear is the year whose flows fill the urns. `auto`, or none, is ten years before the estimate's target year;
	// but it is the estimate's prior year if that is named, or if Priors.Alpha is given.
	StartYear Year `json:"start_year" auto:"true"`
	// Simulations is how many networks are drawn from that model's prior.
	Simulations int `json:"simulations" range:"20..10000000"`
	// ChoiceSimulations is how many are drawn from each model's prior, to choose among the models.
	ChoiceSimulations int `json:"choice_simulations" range:"20..10000000"`
	// CheckSimulations is how many are drawn from each fitted model, to check the stylized facts.
	CheckSimulations int `json:"check_simulations" range:"10..10000000"`
	// StepsPerEconomy is a walk's length, divided by the number of economies, or 0 for `auto`.
	StepsPerEconomy int `json:"steps_per_economy" range:"1..10000000" auto:"true"`
	// Trees is the size of each random forest.
	Trees int `json:"trees" range:"30..100000"`
	// Keep is the share of the simulations that rejection accepts.
	Keep float64 `json:"keep" range:"1e-6..1"`
	// PValue, if above 0, has rejection accept those whose Kolmogorov-Smirnov test gives a larger one instead.
	PValue float64 `json:"p_value" range:"0..0.999"`
	// MaxEconomies limits the network to the largest economies by trade.
	MaxEconomies int `json:"max_economies" range:"3..60000"`
	// Priors bounds the parameters.
	Priors Priors `json:"priors"`
	// Centring says whether each exporter's parameters are in proportion to its own estimated s. With `auto`, or none,
	// those are whose priors are automatic.
	Centring string `json:"centring" oneof:"auto own_s none"`
	// ByGroup names the parameters that differ between groups of exporters.
	ByGroup []string `json:"by_group" oneof:"alpha beta gamma"`
	// Groups are those groups. With none, they are the regions.
	Groups []Group `json:"groups"`
}

// The values of [ABC.Centring], besides Auto.
const (
	CentringOwnS = "own_s"
	CentringNone = "none"
)

// AreAuto reports whether a prior's bounds are left to the data.
func AreAuto(bounds []float64) bool {
	return len(bounds) == 0 || slices.Equal(bounds, []float64{0, 0})
}

// Priors gives each parameter's two bounds, low and high. Between them, its prior is uniform unless said otherwise.
// Two zeros, or no bounds, stand for `auto`.
type Priors struct {
	// Alpha is the constant reinforcement, in the flows' unit. It is uniform in its logarithm.
	Alpha []float64 `json:"alpha" range:"1e-12..1e12" auto:"true"`
	// Xi is the share of exports below which a link is removed. It is uniform in its logarithm.
	Xi []float64 `json:"xi" range:"1e-30..0.5" auto:"true"`
	// Spread is the standard deviation of ln alpha among countries, around their centres.
	Spread []float64 `json:"spread" range:"0..10" auto:"true"`
	// Beta is the reinforcement per unit of the partner's strength, in the flows' unit.
	Beta []float64 `json:"beta" range:"-1e12..1e12" auto:"true"`
	// Gamma is the reinforcement per unit of the two sides' common partners, in the flows' unit.
	Gamma []float64 `json:"gamma" range:"-1e12..1e12" auto:"true"`
}

// Group is a set of exporters that share a parameter.
type Group struct {
	Name      string   `json:"name" required:"true" text:"prose"` // as it appears in the parameter's name
	Countries []string `json:"countries" required:"true"`         // by code or name
}
