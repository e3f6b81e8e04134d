// Package outlook draws whole networks of trade, and forecasts values, export shares and import shares from the same
// draws. [Forecast] gives the ranges, and [Backtest] their record.
//
// A flow is its exporter's total times its share. The shares are those of package calibrated, in distribution exactly;
// the totals, and the shocks that exporters share, are added here. docs/forecast.md has the equations.
package outlook
