package abc

import (
	"math"
	"testing"

	"tradeurn/internal/stat/network"
)

// twoTriangles is a network of shares whose first three economies trade mostly with each other, as do the last three.
func twoTriangles() network.Matrix {
	return network.FromRows([][]float64{
		{0, 0.5, 0.25, 0.25, 0, 0},
		{0.75, 0, 0.25, 0, 0, 0},
		{0.5, 0.5, 0, 0, 0, 0},
		{0.125, 0, 0, 0, 0.5, 0.375},
		{0, 0, 0, 1, 0, 0},
		{0, 0, 0.1, 0.3, 0.6, 0},
	})
}

// The values are from igraph, SciPy and NumPy, whose quantiles were taken by the method "weibull".
func TestDescribeAgainstPython(t *testing.T) {
	checkSummaries(t, Describe(twoTriangles()), map[string]float64{
		"density":                    0.466666667,
		"out_degree_sd":              0.745355992,
		"out_degree_skewness":        -0.626099034,
		"out_degree_q10":             1,
		"out_degree_q50":             2.5,
		"out_degree_q90":             3,
		"in_degree_sd":               0.745355992,
		"in_degree_skewness":         -0.626099034,
		"strength":                   1,
		"strength_sd":                0.40901304,
		"strength_skewness":          -0.214424377,
		"strength_q10":               0.375,
		"strength_q50":               1.05,
		"strength_q90":               1.55,
		"edge_weight_q10":            0.1125,
		"edge_weight_q50":            0.4375,
		"edge_weight_q90":            0.875,
		"concentration":              0.561041667,
		"clustering":                 0.555555556,
		"clustering_sd":              0.314269681,
		"clustering_weighted":        0.629984931,
		"clustering_weighted_sd":     0.262221803,
		"clustering_global":          0.428571429,
		"clustering_global_weighted": 0.555276382,
		"assortativity":              -0.333333333,
		"path_length":                1.73333333,
		"closeness":                  0.5995671,
		"closeness_sd":               0.115714861,
		"eigenvector":                0.766222811,
		"eigenvector_sd":             0.152441514,
		"modularity":                 0.420824653,
		"communities":                2,
	})
}

func TestUndefinedSummariesAreZero(t *testing.T) {
	s := Describe(network.NewMatrix(3))
	for k, value := range s.Values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			t.Errorf("%s is %v in a network without links", s.Names[k], value)
		}
	}
	checkSummaries(t, s, map[string]float64{"edge_weight_q50": 0, "path_length": 0})
}

func TestAMeanLeavesOutWhatIsUndefined(t *testing.T) {
	var s Summary
	s.addMeanAndSD("x", []float64{1, math.NaN(), 5})
	checkSummaries(t, &s, map[string]float64{"x": 3, "x_sd": 2})
}

func TestRoundingIsNoVariation(t *testing.T) {
	var s Summary
	s.addMeanAndSD("x", []float64{1, 1 - 1e-16, 1})
	if sd := s.valueOf("x_sd"); sd != 0 {
		t.Errorf("got %v", sd)
	}
}
