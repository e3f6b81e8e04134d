package abc

import (
	"slices"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAValueIsJudgedByItsBoundsButForRounding(t *testing.T) {
	for _, c := range []struct {
		observed, low, high float64
		inside              bool
	}{
		{observed: 1.5, low: 1, high: 2, inside: true},
		{observed: 0.999999, low: 1, high: 2},
		{observed: 2.000001, low: 1, high: 2},
		{observed: 0, low: 0, high: 0, inside: true},
		{observed: 1 - 1e-15, low: 1, high: 1, inside: true},
		{observed: 1 + 1e-15, low: 1, high: 1, inside: true},
		{observed: -1 - 1e-15, low: -1, high: -1, inside: true},
		{observed: -1 + 1e-15, low: -1, high: -1, inside: true},
		{observed: 1e-13, low: 1e-12, high: 1e-11}, // the margin is relative, since shares can be tiny
	} {
		reproduced := Fact{Observed: c.observed, Fitted: Prediction{Q05: c.low, Q95: c.high}}.Reproduced()
		outside := Range{Observed: c.observed, Least: c.low, Most: c.high}.Outside()
		if reproduced != c.inside || outside == c.inside {
			t.Errorf("%+v: reproduced %v, outside %v", c, reproduced, outside)
		}
	}
}

// ladder returns 99 simulations, in which the k-th summary takes the values 1000 k + 99, …, 1000 k + 1.
func ladder(summaries int) []simulation {
	var rows [][]float64
	for rung := 99; rung > 0; rung-- {
		row := make([]float64, summaries)
		for k := range row {
			row[k] = float64(1000*k + rung)
		}
		rows = append(rows, row)
	}
	return withValues(rows...)
}

func TestFactsAreSetBesideTheCentral90Percent(t *testing.T) {
	observed := Describe(twoTriangles())
	fitted := ladder(len(observed.Names))
	e := &Experiment{observed: observed, unmoved: Describe(sixUrns().Shares())}
	facts := e.checkFacts(Beta, fitted, fitted[:9])

	var names []string
	for _, fact := range facts {
		names = append(names, fact.Model.String()+" "+fact.Name)
		k := slices.Index(observed.Names, fact.Name)
		testkit.Near(t, fact.Name, fact.Observed, observed.Values[k], 0)
		testkit.Near(t, fact.Name+" at 5%", fact.Fitted.Q05, float64(1000*k+5), 1e-12)
		testkit.Near(t, fact.Name+" at 50%", fact.Fitted.Q50, float64(1000*k+50), 1e-12)
		testkit.Near(t, fact.Name+" at 95%", fact.Fitted.Q95, float64(1000*k+95), 1e-12)
		testkit.Near(t, fact.Name+"'s error", fact.Fitted.Error, float64(1000*k+50)-fact.Observed, 1e-12)
		testkit.Near(t, fact.Name+" unfitted", fact.Prior.Q50, float64(1000*k+95), 1e-12)
		testkit.Near(t, fact.Name+" at the start", fact.Start, e.unmoved.Values[k], 0)
	}
	if len(names) != 7 || !slices.Contains(names, "beta assortativity") {
		t.Errorf("checked %q", names)
	}
}

func TestRangesRunOverEverySimulation(t *testing.T) {
	got := checkRanges(&Summary{Names: []string{"a", "b"}, Values: []float64{7, 8}}, ladder(2))
	want := []Range{
		{Name: "a", Observed: 7, Least: 1, Most: 99},
		{Name: "b", Observed: 8, Least: 1001, Most: 1099},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAFactIsExplainedOnlyAgainstBothBaselines(t *testing.T) {
	holding := Prediction{Q05: 8, Q95: 12, Error: 1}
	vague := Prediction{Error: 1.4}
	for _, c := range []struct {
		fact Fact
		want Verdict
	}{
		{Fact{Observed: 10, Fitted: holding, Start: 8.6, Prior: vague}, Explained},
		{Fact{Observed: 10, Fitted: holding, Start: 11.3, Prior: vague}, Inherited},
		{Fact{Observed: 10, Fitted: holding, Start: 8.6, Prior: Prediction{Error: 1.3}}, Unfitted},
		{Fact{Observed: 13, Fitted: holding, Start: 8.6, Prior: vague}, Missed},
		{Fact{Observed: 1, Fitted: Prediction{Q05: 1, Q95: 1}, Start: 1 + 1e-15, Prior: vague}, Inherited},
		{Fact{Undefined: true, Fitted: holding}, Undefined},
	} {
		if got := c.fact.Verdict(); got != c.want {
			t.Errorf("%+v has the verdict %d", c.fact, got)
		}
	}
}

// In a complete network all degrees are alike, so they have no correlation.
func TestWhatTheDataLacksIsNeitherMissedNorOutside(t *testing.T) {
	e := NewExperiment(gravitySetup(4))
	far := ladder(len(e.observed.Names))
	fact := e.checkFacts(Single, far, far)[slices.Index(stylizedFacts, "assortativity")]
	r := checkRanges(e.observed, far)[slices.Index(e.observed.Names, "assortativity")]
	if fact.Verdict() != Undefined || r.Outside() {
		t.Errorf("got %+v and %+v", fact, r)
	}
}
