package backtest

// Model is a way to forecast an exporter's shares.
type Model int

// A model's number is part of the names of its random streams, so a new order would change the draws.
const (
	Calibrated  Model = iota // the model of package calibrated
	Bootstrap                // the origin's shares times resampled past ratios: the rival that the gain is over
	Persistence              // no change: the point forecast that scores are divided by
	Paper                    // the paper's Dirichlet limit, with the urns filled with shares
	PaperFlows               // the same, with the urns filled with flows

	Models // the number of models
)
