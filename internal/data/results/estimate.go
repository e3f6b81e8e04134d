package results

// Reinforcement is an estimate of s.
type Reinforcement struct {
	Scope         string  `col:"scope"`
	Country       string  `col:"country,null"`
	SGrid         float64 `col:"s_grid" unit:"millions of US dollars"`
	SMLE          float64 `col:"s_mle" unit:"millions of US dollars"`
	SLow          float64 `col:"s_low" unit:"millions of US dollars"`
	SHigh         float64 `col:"s_high" unit:"millions of US dollars"`
	Note          string  `col:"note,null"`
	SLowRobust    float64 `col:"s_low_robust" unit:"millions of US dollars"`
	SHighRobust   float64 `col:"s_high_robust" unit:"millions of US dollars"`
	LoglikAtSGrid float64 `col:"loglik_at_s_grid"`
	FlatPrior     bool    `col:"flat_prior"`
	Level         float64 `col:"level"`
	PriorYear     int     `col:"prior_year"`
	TargetYear    int     `col:"target_year"`
}

func (Reinforcement) TableName() string { return "reinforcement" }

// Likelihood is a point of the global log-likelihood.
type Likelihood struct {
	S      float64 `col:"s" unit:"millions of US dollars"`
	Loglik float64 `col:"loglik"`
	OnGrid bool    `col:"on_grid"`
}

func (Likelihood) TableName() string { return "likelihood" }

// Posterior describes the global s under one prior.
type Posterior struct {
	Prior    string  `col:"prior"`
	Mode     float64 `col:"mode" unit:"millions of US dollars"`
	Mean     float64 `col:"mean" unit:"millions of US dollars"`
	Low      float64 `col:"low" unit:"millions of US dollars"`
	High     float64 `col:"high" unit:"millions of US dollars"`
	Variance float64 `col:"variance" unit:"millions of US dollars, squared"`
	Skewness float64 `col:"skewness"`
	Kurtosis float64 `col:"kurtosis"`
}

func (Posterior) TableName() string { return "posterior" }

// Sensitivity is the global s under another treatment of zeros.
type Sensitivity struct {
	Zeros       string  `col:"zeros"`
	FloorFactor float64 `col:"floor_factor"`
	SGrid       float64 `col:"s_grid" unit:"millions of US dollars"`
	SMLE        float64 `col:"s_mle" unit:"millions of US dollars"`
}

func (Sensitivity) TableName() string { return "sensitivity" }

// The scopes of an estimate.
const (
	Global     = "global"
	PerCountry = "country"
)

// BinaryReinforcement is an estimate of s from who trades with whom.
type BinaryReinforcement struct {
	Scope     string  `col:"scope"`
	Country   string  `col:"country,null"`
	SMLE      float64 `col:"s_mle" unit:"that of the prior year's flows"`
	SLow      float64 `col:"s_low" unit:"that of the prior year's flows"`
	SHigh     float64 `col:"s_high" unit:"that of the prior year's flows"`
	Threshold float64 `col:"threshold" unit:"share of exports"`
	Note      string  `col:"note,null"`
}

func (BinaryReinforcement) TableName() string { return "reinforcement_binary" }
