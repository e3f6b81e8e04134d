package results

// The methods of an ABCPosterior.
const (
	ABCForest            = "forest"             // a quantile regression forest on all summaries
	ABCRejectionDegree   = "rejection_degree"   // the paper's Algorithm 1, on the out-degrees
	ABCRejectionStrength = "rejection_strength" // the same on the sums of shares received
)

// ABCPosterior describes one parameter by one method. Its estimates are NaN if no simulation was accepted.
type ABCPosterior struct {
	// Method is ABCForest, ABCRejectionDegree or ABCRejectionStrength.
	Method string `col:"method"`
	// Parameter is alpha, xi, spread, beta or gamma. That of a group has its name added, as in alpha[Europe].
	Parameter string `col:"parameter"`
	// Mean is the posterior mean. The spread is a standard deviation of logarithms, and has no unit.
	Mean float64 `col:"mean" unit:"alpha, beta and gamma are millions of US dollars; xi is a share"`
	// Q05 is the lower end of the 90% interval.
	Q05 float64 `col:"q05" unit:"as mean"`
	// Q50 is the posterior median.
	Q50 float64 `col:"q50" unit:"as mean"`
	// Q95 is the upper end of the 90% interval.
	Q95 float64 `col:"q95" unit:"as mean"`
	// Model is the one whose parameter this is: that of the settings, which need not be the selected one.
	Model string `col:"model"`
	// PriorLow is the prior's lower bound.
	PriorLow float64 `col:"prior_low" unit:"as mean"`
	// PriorHigh is the prior's upper bound.
	PriorHigh float64 `col:"prior_high" unit:"as mean"`
	// WidthRatio is the interval's width over that of the prior's 90% interval, on the scale on which the prior is
	// uniform. It is about 1 if the data says nothing.
	WidthRatio float64 `col:"width_ratio" unit:"pure number"`
	// Simulations is how many the estimate rests on: all for a forest, the accepted ones for rejection.
	Simulations int `col:"simulations"`
	// OOBError is the forest's root mean square error on its own simulations, out of bag, over the prior's standard
	// deviation, on that same scale. It is NaN for rejection.
	OOBError float64 `col:"oob_error" unit:"pure number"`
	// OOBCoverage is how often the forest's interval holds the truth, out of bag. It is NaN for rejection.
	OOBCoverage float64 `col:"oob_coverage90" unit:"share of simulations"`
	// OOBWidth is the mean WidthRatio of those intervals. It is NaN for rejection.
	OOBWidth float64 `col:"oob_width_ratio" unit:"pure number"`
	// Note says why the estimate is missing or of little use. It is empty if it is neither.
	Note string `col:"note,null"`
}

// TableName names the table of the posteriors.
func (ABCPosterior) TableName() string { return "abc_posterior" }

// ABCModel is one candidate of the model choice.
type ABCModel struct {
	// Model is single, per_country, beta or beta_gamma.
	Model string `col:"model"`
	// Votes is how many trees chose the model, rounded so that the models' votes sum to the number of trees.
	Votes int `col:"votes"`
	// Selected marks the one model with the most votes.
	Selected bool `col:"selected"`
	// Probability is the posterior probability of the selected model. It is NaN for the others.
	Probability float64 `col:"probability" unit:"probability"`
	// VoteShare is the model's share of the votes, before rounding. It is not its probability.
	VoteShare float64 `col:"vote_share" unit:"share of votes"`
	// OOBError is how often the model's own simulations are taken for another's, out of bag.
	OOBError float64 `col:"oob_error" unit:"share of simulations"`
}

// TableName names the table of the model choice.
func (ABCModel) TableName() string { return "abc_models" }

// ABCConfusion counts the simulations of one model that were taken for another, or for itself.
type ABCConfusion struct {
	TrueModel   string `col:"true_model"`   // the model that was simulated
	ChosenModel string `col:"chosen_model"` // the model that the classifier chose, out of bag
	Count       int    `col:"count"`        // the number of simulations
}

// TableName names the table of the classifier's confusion matrix.
func (ABCConfusion) TableName() string { return "abc_confusion" }

// ABCChoiceTarget is the target of the forest that chooses the model.
const ABCChoiceTarget = "model"

// ABCImportance is how much one summary helps one forest. A forest's rows run from the most helpful down.
type ABCImportance struct {
	// Target is what the forest predicts: a parameter, or ABCChoiceTarget.
	Target string `col:"target"`
	// Summary is the summary's name.
	Summary string `col:"summary"`
	// Importance is the summary's part of what all splits achieve. A target's sum to 1.
	Importance float64 `col:"importance" unit:"share of the fall in impurity"`
}

// TableName names the table of the summaries' importance.
func (ABCImportance) TableName() string { return "abc_importance" }

// ABCSummary sets an observed summary beside its range over all models' simulations from the priors.
type ABCSummary struct {
	Summary  string  `col:"summary"`                         // the summary's name
	Observed float64 `col:"observed" unit:"by summary"`      // its value in the data; 0 if it is undefined
	Least    float64 `col:"simulated_min" unit:"by summary"` // its smallest simulated value
	Most     float64 `col:"simulated_max" unit:"by summary"` // its largest
	Outside  bool    `col:"outside"`                         // whether Observed is beyond them by more than rounding
}

// TableName names the table of the summaries' ranges.
func (ABCSummary) TableName() string { return "abc_summaries" }

// ABCFact sets a stylized fact beside its range over the simulations of a fitted model.
type ABCFact struct {
	Model      string  `col:"model"`                   // the model that was fitted
	Fact       string  `col:"fact"`                    // the name of a summary, such as density
	Observed   float64 `col:"observed" unit:"by fact"` // its value in the data; 0 if it is undefined
	Q05        float64 `col:"q05" unit:"by fact"`      // its 5% quantile among the simulations
	Q50        float64 `col:"q50" unit:"by fact"`      // its median
	Q95        float64 `col:"q95" unit:"by fact"`      // its 95% quantile
	Reproduced bool    `col:"reproduced"`              // whether Observed lies from Q05 to Q95, but for rounding
}

// TableName names the table of the stylized facts.
func (ABCFact) TableName() string { return "abc_facts" }
