// Package calibrated is the calibrated forecast: an urn whose memory fades, and whose reinforcement differs from flow
// to flow. A Learner fits a Model for each horizon, the Model gives each exporter's Row, and a Simulator draws from it.
//
// # The model
//
// A draw gives each of an exporter's flows a weight w, and the shares are w / Σ w. With x the flow's features at the
// origin, b its base (a fading mean of its past shares), g its reach (near 0 if it is steady), k a factor that turns
// odds into a share, and every η linear in x:
//
//	P(link open)         = logistic(η₀)
//	P(turbulent | open)  = logistic(η₁)
//	w | calm             ~ Gamma(mean k·b·exp(g·η₂), shape exp(η₃))
//	w | turbulent        ~ Gamma(mean k·b·exp(g·η₄), shape exp(η₅))
//	w | closed           = 0
//
// A Gamma weight is the limit of an urn with reinforcement s = mean / shape, so calm urns that share one s give the
// paper's Dirichlet. Means and shapes are held within bounds. The coefficients are pooled over all flows of a stratum.
//
// # The steps
//
//   - history.go goes through the years; exporter.go and importer.go keep the running means of memory.go.
//   - base.go and features.go describe a flow by those means.
//   - training.go samples each year's descriptions; steps.go finds what happened a horizon later.
//   - lesson.go keeps each step's examples for all the origins that use them; shared.go keeps whole fits for a run.
//   - regression.go and design.go fit linear predictors, to the likelihoods of links.go and urns.go.
//     Their vectorised parts are in products.go, logistic.go and gamma.go.
//   - copula.go makes an exporter's links open and close together.
//   - horizons.go shares two fits among five horizons; widen.go makes ranges grow with the horizon.
//   - narrow.go takes out of the calm urns what normalising adds.
//   - learner.go, anchored.go, model.go and simulator.go put these together.
//
// The inner loops have a portable form, which defines them, and one for AVX-512, which is chosen at run time. The
// command internal/stat/kernel/gen/calibrated writes those.
//
// # The constants
//
// A constant that is called tuned has no derivation. It was settled, with the form of the model, in backtests on the
// IMF panel's origins from 1975 to 2005, on crude oil's up to 2005 and on a synthetic one, and need not be an optimum.
// Judge a change to one by the backtest; see docs/forecast.md.
package calibrated
