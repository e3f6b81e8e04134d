package settings

// ABC configures approximate Bayesian computation for the paper's extended models. See docs/abc.md.
type ABC struct {
	// Enabled includes the stage in a full run.
	Enabled bool `json:"enabled"`
	// Model is the one whose parameters are reported.
	Model string `json:"model" oneof:"single per_country beta beta_gamma"`
	// Simulations is how many networks are drawn from that model's prior.
	Simulations int `json:"simulations" range:"20..10000000"`
	// ChoiceSimulations is how many are drawn from each model's prior, to choose among the models.
	ChoiceSimulations int `json:"choice_simulations" range:"20..10000000"`
	// CheckSimulations is how many are drawn from each fitted model, to check the stylized facts.
	CheckSimulations int `json:"check_simulations" range:"10..10000000"`
	// StepsPerEconomy is a walk's length, divided by the number of economies.
	StepsPerEconomy int `json:"steps_per_economy" range:"1..10000000"`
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
	// ByGroup names the parameters that differ between groups of exporters.
	ByGroup []string `json:"by_group" oneof:"alpha beta gamma"`
	// Groups are those groups. With none, they are the regions.
	Groups []Group `json:"groups"`
}

// Priors gives each parameter's two bounds, low and high. Between them, its prior is uniform unless said otherwise.
type Priors struct {
	// Alpha is the constant reinforcement, in the flows' unit. It is uniform in its logarithm.
	Alpha []float64 `json:"alpha" range:"1e-12..1e12"`
	// Xi is the share of exports below which a link is removed. It is uniform in its logarithm.
	Xi []float64 `json:"xi" range:"1e-30..0.5"`
	// Spread is the standard deviation of ln alpha among countries.
	Spread []float64 `json:"spread" range:"0..10"`
	// Beta is the reinforcement per unit of the partner's strength, in the flows' unit.
	Beta []float64 `json:"beta" range:"-1e12..1e12"`
	// Gamma is the reinforcement per unit of the two sides' common partners, in the flows' unit.
	Gamma []float64 `json:"gamma" range:"-1e12..1e12"`
}

// Group is a set of exporters that share a parameter.
type Group struct {
	Name      string   `json:"name" required:"true" text:"prose"` // as it appears in the parameter's name
	Countries []string `json:"countries" required:"true"`         // by code or name
}
