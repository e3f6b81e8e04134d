package abc_test

import (
	"context"
	"fmt"
	"slices"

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
		Start:           even,
		Floor:           1,
		Target:          ring,
		StepsPerEconomy: 20,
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
		density.Name, density.Observed, density.Model, density.Q05, density.Q95)
	fmt.Println("reproduced:", density.Reproduced())
	fmt.Println("outside every simulation:", slices.Contains(findings.SummariesOutside(), "density"))
	// Output:
	// density: 0.33, where single gives 1.00 to 1.00
	// reproduced: false
	// outside every simulation: true
}

// A fitted model reproduces a fact that lies in its 90% range, however far from the median.
func ExampleFindings_FactsReproduced() {
	findings := abc.Findings{Facts: []abc.Fact{
		{Model: abc.Single, Name: "density", Observed: 0.62, Q05: 0.60, Q50: 0.75, Q95: 0.90},
		{Model: abc.Single, Name: "assortativity", Observed: -0.40, Q05: -0.20, Q50: -0.10, Q95: 0},
		{Model: abc.Beta, Name: "density", Observed: 0.62, Q05: 0.55, Q50: 0.65, Q95: 0.75},
		{Model: abc.Beta, Name: "assortativity", Observed: -0.40, Q05: -0.45, Q50: -0.30, Q95: -0.15},
	}}
	for _, model := range []abc.Model{abc.Single, abc.Beta} {
		reproduced, checked := findings.FactsReproduced(model)
		fmt.Println(model, "reproduces", reproduced, "of", checked)
	}
	// Output:
	// single reproduces 1 of 2
	// beta reproduces 2 of 2
}

// A summary is outside if no simulation of any model reached it. A difference in the last digit is no such thing.
func ExampleFindings_SummariesOutside() {
	findings := abc.Findings{Ranges: []abc.Range{
		{Name: "density", Observed: 0.62, Least: 0.2, Most: 1},
		{Name: "modularity", Observed: 0.45, Least: 0.1, Most: 0.3},
		{Name: "strength", Observed: 0.9999999999999999, Least: 1, Most: 1},
	}}
	fmt.Println(findings.SummariesOutside())
	// Output: [modularity]
}

// Under a uniform prior from 0 to 50, the prior's own 90% interval is 45 wide. One that is hardly narrower says nothing
// of the data, though its mean looks like an estimate.
func ExamplePosterior_LikePrior() {
	learnt := abc.Posterior{Mean: 24, Q05: 20, Q95: 29, Width: 9.0 / 45}
	unlearnt := abc.Posterior{Mean: 24, Q05: 4, Q95: 46, Width: 42.0 / 45}
	fmt.Println(learnt.LikePrior(), unlearnt.LikePrior())
	// Output: false true
}
