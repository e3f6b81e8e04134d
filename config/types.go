package config

import "tradeurn/internal/settings"

// Settings is the whole configuration, with a field for each key of pipeline.yaml. Get it from [Load], which fills in
// the defaults and checks every value; [Template] explains each key.
type Settings = settings.Settings

// The blocks under the key `stages`.
type (
	// Stages holds a block for each stage.
	Stages = settings.Stages
	// Ingest configures reading and checking the data.
	Ingest = settings.Ingest
	// Facts configures the measures of each year's network.
	Facts = settings.Facts
	// Estimate configures the fit of the reinforcement s.
	Estimate = settings.Estimate
	// Forecast configures the paper's forecast and the calibrated one.
	Forecast = settings.Forecast
	// Scenarios configures the comparison of two starting years.
	Scenarios = settings.Scenarios
	// Backtest configures the scoring of past forecasts.
	Backtest = settings.Backtest
	// Outlook configures the forecast of the whole network.
	Outlook = settings.Outlook
	// Events configures the comparison of what happened with what was to be expected.
	Events = settings.Events
	// ABC configures approximate Bayesian computation for the extended models.
	ABC = settings.ABC
	// Report configures the page and its figures.
	Report = settings.Report
)

// The values inside those blocks.
type (
	// Year is a calendar year such as "2020", or "first", "last" or "auto".
	Year = settings.Year
	// Cutoff is a positive number, or 0 for `auto`.
	Cutoff = settings.Cutoff
	// Columns is stages.ingest.columns.
	Columns = settings.Columns
	// Condition is an entry of stages.ingest.where.
	Condition = settings.Condition
	// File is an entry of stages.ingest.files.
	File = settings.File
	// Rename is an entry of stages.ingest.rename.
	Rename = settings.Rename
	// Merge is an entry of stages.ingest.merge.
	Merge = settings.Merge
	// Limits is stages.ingest.limits.
	Limits = settings.Limits
	// IMFSource is stages.ingest.imf.
	IMFSource = settings.IMFSource
	// Priors is stages.abc.priors.
	Priors = settings.Priors
	// Event is an entry of stages.events.list.
	Event = settings.Event
	// Group is an entry of groups, or of stages.abc.groups.
	Group = settings.Group
)
