package backtest

// Model is a way to forecast an exporter's shares.
type Model int

// A model's number is part of the names of its random streams, so a new order would change the draws.
const (
	Calibrated      Model = iota // the model of package calibrated
	Bootstrap                    // the origin's shares times resampled past ratios
	Persistence                  // no change: the point forecast that scores are divided by
	Paper                        // the paper's Dirichlet limit, with the urns filled with shares
	PaperFlows                   // the same, with the urns filled with flows
	BootstrapScaled              // Bootstrap, with ratios from flows that were as volatile

	Models // the number of models
)

// surpriseStream is the number of the streams of the search for surprises, which no model has.
const surpriseStream = 5

// streamNumber is the model's own, but passes over surpriseStream.
func (m Model) streamNumber() int {
	if m >= surpriseStream {
		return int(m) + 1
	}
	return int(m)
}
