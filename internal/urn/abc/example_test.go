package abc_test

import (
	"context"
	"fmt"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/urn/abc"
)

// Four economies begin by trading evenly, and end in a ring. A walk that reinforces so little cannot do that. The study
// still gives posteriors and chooses a model, as it always does; it is the checks that tell not to believe them.
func ExampleStudy_Run() {
	even := network.FromRows([][]float64{
		{0, 100, 100, 100},
		{100, 0, 100, 100},
		{100, 100, 0, 100},
		{100, 100, 100, 0},
	})
	ring := network.FromRows([][]float64{
		{0, 300, 0, 0},
		{0, 0, 300, 0},
		{0, 0, 0, 300},
		{300, 0, 0, 0},
	})
	experiment := abc.NewExperiment(abc.Setup{
		Start:  even,
		Floor:  1,
		Target: ring,
		Steps:  abc.Prior{Low: 20, High: 20},
		Priors: [abc.Kinds]abc.Prior{
			abc.Alpha:     {Low: 0.1, High: 10, LogUniform: true},
			abc.Threshold: {Low: 1e-6, High: 1e-3, LogUniform: true},
			abc.Spread:    {Low: 0, High: 0.5},
			abc.BetaTerm:  {Low: -1, High: 1},
			abc.GammaTerm: {Low: 0, High: 1},
		},
	})
	study := abc.Study{
		Model:             abc.Single,
		Simulations:       200,
		ChoiceSimulations: 50,
		CheckSimulations:  20,
		Trees:             30,
		Acceptance:        abc.Acceptance{Share: 0.1},
	}
	findings, err := study.Run(context.Background(), experiment)
	if err != nil {
		fmt.Println(err)
		return
	}

	density := findings.Facts[0]
	fmt.Printf("%s: %.2f, where %s gives %.2f to %.2f\n",
		density.Name, density.Observed, density.Model, density.Fitted.Q05, density.Fitted.Q95)
	fmt.Println("reproduced:", density.Reproduced())
	fmt.Println("no model describes it:", findings.Misfit())
	// Output:
	// density: 0.33, where single gives 1.00 to 1.00
	// reproduced: false
	// no model describes it: true
}

// Holding a fact in its range is not enough: the model must also come closer than the network that it started from.
func ExampleFact_Verdict() {
	fact := abc.Fact{
		Observed: 0.62,
		Fitted:   abc.Prediction{Q05: 0.55, Q50: 0.63, Q95: 0.70, Error: 0.03},
		Prior:    abc.Prediction{Q05: 0.30, Q50: 0.75, Q95: 0.95, Error: 0.20},
		Start:    0.60,
	}
	fmt.Println(fact.Reproduced(), fact.Verdict() == abc.Explained)
	fact.Start = 0.40
	fmt.Println(fact.Reproduced(), fact.Verdict() == abc.Explained)
	// Output:
	// true false
	// true true
}

// A summary is outside if no simulation of any model reached it. A difference in the last digit is no such thing.
func ExampleFindings_Outside() {
	findings := abc.Findings{Ranges: []abc.Range{
		{Name: "density", Observed: 0.62, Least: 0.2, Most: 1},
		{Name: "modularity", Observed: 0.45, Least: 0.1, Most: 0.3},
		{Name: "strength", Observed: 0.9999999999999999, Least: 1, Most: 1},
	}}
	for _, r := range findings.Outside() {
		fmt.Println(abc.InWords(r.Name))
	}
	// Output: the division of trade into blocs
}

// Under a uniform prior from 0 to 50, the prior's own 90% interval is 45 wide. One that is hardly narrower says nothing
// of the data, though its mean looks like an estimate.
func ExamplePosterior_LikePrior() {
	learnt := abc.Posterior{Mean: 24, Q05: 20, Q95: 29, Width: 9.0 / 45}
	unlearnt := abc.Posterior{Mean: 24, Q05: 4, Q95: 46, Width: 42.0 / 45}
	fmt.Println(learnt.LikePrior(), unlearnt.LikePrior())
	// Output: false true
}
