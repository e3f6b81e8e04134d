package stages_test

import (
	"testing"

	"tradeurn/internal/sys/fault"
)

func TestEstimateNeedsTwoYearsInOrder(t *testing.T) {
	cases := []struct{ prior, target, want string }{
		{"last", "first", "stages.estimate.prior_year (2001) must come before target_year (2000)"},
		{"last", "last", "stages.estimate.prior_year (2001) must come before target_year (2001)"},
		{"1998", "1999", "stages.estimate.prior_year is 1998"},
		{"2000", "2005", "stages.estimate.target_year is 2005"},
	}
	input := urnPanel(t, map[int][][]float64{2000: urnPrior, 2001: urnTarget})
	for _, c := range cases {
		set := []string{"estimate.prior_year=" + c.prior, "estimate.target_year=" + c.target}
		_, err := execute(t, input, []string{"estimate"}, set...)
		wantUrnFault(t, err, fault.Usage, c.want)
	}

	_, err := execute(t, urnPanel(t, map[int][][]float64{2000: urnPrior}), []string{"estimate"})
	wantUrnFault(t, err, fault.Input, "the data's only complete year is 2000")
}

func TestEstimateNeedsThreeEconomiesThatTradedBefore(t *testing.T) {
	_, err := estimateBetween(t, urnPrior, [][]float64{{0, 5}, {7, 0}})
	wantUrnFault(t, err, fault.Input, "s needs at least three economies, and 2001 has 2")

	onlyOthers := [][]float64{3: {4: 10}, 4: {3: 20}}
	_, err = estimateBetween(t, onlyOthers, [][]float64{{0, 5, 6}, {7, 0, 8}})
	wantUrnFault(t, err, fault.Input, "the economies of 2001 have no flow among them in 2000")
}
