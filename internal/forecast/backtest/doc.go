// Package backtest forecasts from past years, with only what was known then, and scores the forecasts.
//
// A year that is forecast from is an origin, and the number of years ahead a horizon. A [Plan] lists them. [Run] goes
// through the origins, fits each [Model] to the years up to there, draws every exporter's shares, and tallies how
// they fared. [Result.Records] sums the tallies up. The same machinery finds each [Surprise] of the last year.
//
// The rivals of the calibrated model live here too, since nothing else uses them.
package backtest
