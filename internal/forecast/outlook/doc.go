// Package outlook draws whole networks of trade, and forecasts values, export shares and import shares from the same
// draws. [Forecast] gives the ranges, and [Backtest] their record.
//
// A flow is its exporter's total times its share. The shares are those of package calibrated; the totals, and the
// shocks that flows share, are added here. docs/outlook-model.md has the equations.
//
// # The steps
//
//   - corridor.go measures what a year shows; view.go decides what a panel that is seen in part can forecast.
//   - learner.go fits a model for each view and horizon.
//   - change.go measures past growth, and growth.go forecasts it: the world's by world.go, and an economy's by
//     habit.go, rule.go and loadings.go.
//   - network.go draws the shared shocks, weights.go a flow's weights, and totals.go an exporter's totals.
//     coupling.go ties the weights to the importers' shocks.
//   - sweep.go, sweep_rows.go and sweep_columns.go turn any network of source.go into the draws of corridors.
//     shelf.go keeps weights between their passes.
//   - forecast.go and figure.go reduce those to ranges. describe.go hands the model to the benchmark's peer.
//   - backtest.go, judge.go and tally.go score them, beside those of rivals.go.
//
// # The constants
//
// A constant that is called tuned has no derivation. It was settled in backtests from origins before 2006, or is a
// first guess that those gave no reason to change.
package outlook
