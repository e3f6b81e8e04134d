package results

import (
	"fmt"

	"tradeurn/internal/sys/phrase"
)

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
	// Disputed says that two methods' intervals for the parameter have no value in common.
	Disputed bool `col:"disputed"`
}

// TableName names the table of the posteriors.
func (ABCPosterior) TableName() string { return "abc_posterior" }

// ABCChosen is an ABCPosterior of the selected model. It rests on that model's simulations for the choice, unless it is
// also the model of the settings.
type ABCChosen ABCPosterior

// TableName names the table of the selected model's posteriors.
func (ABCChosen) TableName() string { return "abc_chosen" }

// ABCTrial says, in one row, what the models were asked to explain, and how.
type ABCTrial struct {
	StartYear  int `col:"start_year"`  // whose flows fill the urns
	TargetYear int `col:"target_year"` // whose shares are to be explained
	Economies  int `col:"economies"`   // how many; each exports to another in both years
	// TradeShare is their trade with each other, over the exports of all that are seen whole in the target year.
	TradeShare float64 `col:"trade_share" unit:"share of trade"`
	// Turnover is the part of an exporter's trade that changed partner, on average over the exporters.
	Turnover float64 `col:"turnover" unit:"share of exports"`
	// StepsLow is the shortest walk's length, over the number of economies.
	StepsLow int `col:"steps_low"`
	// StepsHigh is the same for the longest.
	StepsHigh int `col:"steps_high"`
	// Restarts says that half of the walks restart at random economies, which stands in for a far longer walk.
	Restarts bool `col:"restarts"`
	// Centred says that each exporter's alpha is centred in proportion to its own estimated s, except in single.
	Centred bool `col:"centred"`
}

// TableName names the table of the trial's terms.
func (ABCTrial) TableName() string { return "abc_trial" }

// The outcomes of an ABCModel's joint check.
const (
	ABCJointPasses   = "passes"
	ABCJointFails    = "fails"    // JointP is 0.05 or less
	ABCJointUntested = "untested" // there were too few simulations for it to fail
)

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
	// ReplicateWins is how often it won when the choice was made again on each third of the simulations.
	ReplicateWins int `col:"replicate_wins"`
	// Contender marks the selected model, and any that won a replicate or came close in votes.
	Contender bool `col:"contender"`
	// Decided marks the selected model if it is the only contender, and its Probability is above a half.
	Decided bool `col:"decided"`
	// JointP is the share of the fitted model's networks whose stylized facts, together, are as unusual as the data's.
	JointP float64 `col:"joint_p" unit:"probability"`
	// PriorJointP is the same for the unfitted model.
	PriorJointP float64 `col:"prior_joint_p" unit:"probability"`
	// JointCheck is ABCJointPasses, ABCJointFails or ABCJointUntested.
	JointCheck string `col:"joint_check"`
	// Turnover is the median of ABCTrial.Turnover among the fitted model's networks.
	Turnover float64 `col:"turnover" unit:"share of exports"`
	// Steps is the median length of the fitted model's walks.
	Steps float64 `col:"steps" unit:"steps for each economy"`
	// Restart is the median chance that they restart after a step. It is 0 for the paper's walk.
	Restart float64 `col:"restart" unit:"probability"`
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
	// Description says what the summary measures, as the subject of a sentence.
	Description string `col:"description"`
}

// Finding says in words how a summary that is Outside differs from the simulations.
func (s ABCSummary) Finding() string {
	direction, limit, extreme := "lower", "at least", s.Least
	if s.Observed > s.Most {
		direction, limit, extreme = "higher", "at most", s.Most
	}
	// Three digits, or as many more as tell the two apart.
	digits := 3
	for phrase.Significant(s.Observed, digits) == phrase.Significant(extreme, digits) && digits < mostDigits {
		digits++
	}
	return fmt.Sprintf("%s is %s in the data than in any simulation (%s against %s %s)", s.Description, direction,
		phrase.Significant(s.Observed, digits), limit, phrase.Significant(extreme, digits))
}

// mostDigits is about all that a float64 holds.
const mostDigits = 15

// TableName names the table of the summaries' ranges.
func (ABCSummary) TableName() string { return "abc_summaries" }

// The verdicts of an ABCFact. It gets the first that applies.
const (
	ABCUndefined = "undefined" // the data has no such fact
	ABCMissed    = "missed"    // it is not reproduced
	ABCInherited = "inherited" // the starting network is about as close
	ABCUnfitted  = "unfitted"  // the model is about as close without being fitted
	ABCExplained = "explained" // the fitted model is clearly closer than both
)

// ABCFact sets a stylized fact beside its range over the simulations of a fitted model, and beside two baselines.
type ABCFact struct {
	Model      string  `col:"model"`                   // the model that was fitted
	Fact       string  `col:"fact"`                    // the name of a summary, such as density
	Observed   float64 `col:"observed" unit:"by fact"` // its value in the data; 0 if it is undefined
	Q05        float64 `col:"q05" unit:"by fact"`      // its 5% quantile among the simulations
	Q50        float64 `col:"q50" unit:"by fact"`      // its median
	Q95        float64 `col:"q95" unit:"by fact"`      // its 95% quantile
	Reproduced bool    `col:"reproduced"`              // whether Observed lies from Q05 to Q95, but for rounding

	Error      float64 `col:"error" unit:"by fact"`       // the median distance of the simulations from Observed
	Start      float64 `col:"start" unit:"by fact"`       // its value in the starting network; 0 if it is undefined
	PriorQ05   float64 `col:"prior_q05" unit:"by fact"`   // Q05 for the unfitted model
	PriorQ50   float64 `col:"prior_q50" unit:"by fact"`   // Q50 for the unfitted model
	PriorQ95   float64 `col:"prior_q95" unit:"by fact"`   // Q95 for the unfitted model
	PriorError float64 `col:"prior_error" unit:"by fact"` // Error for the unfitted model
	Verdict    string  `col:"verdict"`                    // ABCExplained, or why not
}

// TableName names the table of the stylized facts.
func (ABCFact) TableName() string { return "abc_facts" }
