package results

// ABCPosterior describes one parameter by one method.
type ABCPosterior struct {
	Method      string  `col:"method"`
	Parameter   string  `col:"parameter"`
	Mean        float64 `col:"mean" unit:"alpha, beta and gamma are millions of US dollars; xi is a share"`
	Q05         float64 `col:"q05" unit:"as mean"`
	Q50         float64 `col:"q50" unit:"as mean"`
	Q95         float64 `col:"q95" unit:"as mean"`
	Model       string  `col:"model"`
	PriorLow    float64 `col:"prior_low" unit:"as mean"`
	PriorHigh   float64 `col:"prior_high" unit:"as mean"`
	WidthRatio  float64 `col:"width_ratio"`
	Simulations int     `col:"simulations"`
	OOBError    float64 `col:"oob_error"`
	OOBCoverage float64 `col:"oob_coverage90"`
	OOBWidth    float64 `col:"oob_width_ratio"`
	Note        string  `col:"note,null"`
}

// ABCForest names the method of random forests.
const ABCForest = "forest"

// ABCModel is one candidate of the model choice.
type ABCModel struct {
	Model       string  `col:"model"`
	Votes       int     `col:"votes"`
	Selected    bool    `col:"selected"`
	Probability float64 `col:"probability"`
	VoteShare   float64 `col:"vote_share"`
	OOBError    float64 `col:"oob_error"`
}

// ABCConfusion counts the simulations of one model that were taken for another.
type ABCConfusion struct {
	TrueModel   string `col:"true_model"`
	ChosenModel string `col:"chosen_model"`
	Count       int    `col:"count"`
}

// ABCImportance is how much one summary helps one forest.
type ABCImportance struct {
	Target     string  `col:"target"`
	Summary    string  `col:"summary"`
	Importance float64 `col:"importance"`
}

// ABCSummary sets an observed summary beside the range of all simulations.
type ABCSummary struct {
	Summary  string  `col:"summary"`
	Observed float64 `col:"observed"`
	Least    float64 `col:"simulated_min"`
	Most     float64 `col:"simulated_max"`
	Outside  bool    `col:"outside"`
}

// ABCFact sets a stylized fact beside a fitted model's range.
type ABCFact struct {
	Model      string  `col:"model"`
	Fact       string  `col:"fact"`
	Observed   float64 `col:"observed"`
	Q05        float64 `col:"q05"`
	Q50        float64 `col:"q50"`
	Q95        float64 `col:"q95"`
	Reproduced bool    `col:"reproduced"`
}

func (ABCPosterior) TableName() string  { return "abc_posterior" }
func (ABCModel) TableName() string      { return "abc_models" }
func (ABCConfusion) TableName() string  { return "abc_confusion" }
func (ABCImportance) TableName() string { return "abc_importance" }
func (ABCSummary) TableName() string    { return "abc_summaries" }
func (ABCFact) TableName() string       { return "abc_facts" }
