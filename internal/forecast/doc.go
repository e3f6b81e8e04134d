// Package forecast is the folder of forecasts for a number of years ahead, which the paper does not make, and of
// their record.
//
//   - calibrated is the model: an urn whose memory fades, with a reinforcement for each flow.
//   - ensemble holds the simulated shares of one exporter, whichever model drew them.
//   - summary reduces an exporter's forecast to the figures that are published.
//   - scoring compares draws with an outcome.
//   - backtest forecasts from past years with the model and its rivals, and sums up the scores.
//   - outlook draws whole networks, with shocks that flows share, and scores them.
//   - events sets what happened against the outlook from before it.
//
// Its packages may import each other, urn, data/panel, stat and sys/parallel.
// They know nothing of YAML, Arrow or files.
package forecast
