package abc

import "math"

// Model is one of four nested forms of the reinforcement
//
//	sᵢⱼ = αᵢ + β Σₖ (w̃ⱼₖ + w̃ₖⱼ) + γ Σₖ (w̃ᵢₖ + w̃ₖᵢ)(w̃ⱼₖ + w̃ₖⱼ),
//
// where w̃ are the current shares. The paper has a β and a γ for each pair. One network cannot identify so many, so
// here they are shared by all exporters, or by each group of them.
type Model int

// Each model has one kind of parameter more than the one before.
const (
	Single     Model = iota // αᵢ = α, and β = γ = 0: the one s of the paper's Section 2
	PerCountry              // αᵢ = cᵢ · α · exp(spread · Zᵢ), with Zᵢ standard normal and cᵢ from [Setup.Centres]
	Beta                    // also β
	BetaGamma               // also γ

	Models // the number of models
)

var modelNames = [Models]string{
	Single:     "single",
	PerCountry: "per_country",
	Beta:       "beta",
	BetaGamma:  "beta_gamma",
}

// String returns the model's name in settings and tables.
func (m Model) String() string { return modelNames[m] }

// has reports whether the model has a kind of parameter.
func (m Model) has(kind Kind) bool {
	return kind <= Threshold+Kind(m)
}

// Kind is the part that a parameter plays in a [Model].
type Kind int

// The kinds are in the order in which the models take them up. α, β and γ are in the unit of the flows.
const (
	Alpha     Kind = iota // α, the median of the exporters' αᵢ
	Threshold             // ξ, the share below which a link is removed after the walk
	Spread                // the standard deviation of ln αᵢ around the exporters' centres
	BetaTerm              // β, the pull of a partner's size
	GammaTerm             // γ, the pull of common partners

	Kinds // the number of kinds
)

var kindNames = [Kinds]string{
	Alpha:     "alpha",
	Threshold: "xi",
	Spread:    "spread",
	BetaTerm:  "beta",
	GammaTerm: "gamma",
}

// String returns the kind's name in settings and tables.
func (k Kind) String() string { return kindNames[k] }

// Prior is a uniform distribution of a parameter, or of its logarithm.
type Prior struct {
	Low, High  float64 // the bounds, in the parameter's unit
	LogUniform bool    // whether it is the logarithm that is uniform; the bounds are then positive
}

// quantile returns the value at a position between 0 and 1. Inference works on positions, on which every prior is
// uniform, so that errors and widths can be compared across parameters.
func (p Prior) quantile(position float64) float64 {
	if p.LogUniform {
		return p.Low * math.Pow(p.High/p.Low, position)
	}
	return p.Low + position*(p.High-p.Low)
}

// Parameter is one unknown: shared by all exporters, or that of one group.
type Parameter struct {
	Name  string // as "alpha", or "alpha[Europe]" for a group's
	Prior Prior  // that of its kind

	kind  Kind
	group int // an index into the experiment's groups, or allGroups
}

// allGroups is the group of a parameter that all exporters share.
const allGroups = -1
