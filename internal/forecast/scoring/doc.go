// Package scoring judges a forecast, given as draws, against what happened, and one forecast against another.
//
// [CRPS] and [Brier] are proper scores: lower is better, and no forecast can expect less than the true distribution.
// [Covers] and [PIT] check calibration alone: whether outcomes fall where the forecast says, as often as it says.
// [Ratio], [Comparison.Gain] and [GainInterval] compare two forecasts' scores.
//
// Draws are passed in ascending order, and there is at least one. A point forecast is a single draw. A [Sorter] puts
// them in order.
package scoring
