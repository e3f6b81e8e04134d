package powerlaw

import "math"

// bernoulli holds B₂ₖ / (2k)! for k = 1 … 7.
var bernoulli = [...]float64{
	1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160, -691.0 / 1307674368000, 1.0 / 74724249600,
}

// scaledZeta returns q^α ζ(α, q) = Σₖ (1 + k/q)^(−α). Hurwitz's ζ itself underflows at the
// exponents that degree tails reach.
func scaledZeta(alpha, q float64) float64 {
	sum, _ := scaledZetaAndSlope(alpha, q)
	return sum
}

// scaledZetaAndSlope also returns the derivative in α. It adds terms one by one until the
// Euler-Maclaurin remainder (DLMF 25.11.43) is good to about 1e-11.
func scaledZetaAndSlope(alpha, q float64) (sum, slope float64) {
	x, logRatio, term := q, 0.0, 1.0
	for x < alpha+7 {
		sum, slope = sum+term, slope-logRatio*term
		x++
		logRatio = math.Log(x / q)
		if term = math.Exp(-alpha * logRatio); term < 1e-17 {
			return sum, slope
		}
	}
	rest, restSlope := x/(alpha-1)+0.5, -x/((alpha-1)*(alpha-1))
	rising, risingSlope, shrink := alpha/x, 1/x, 1/(x*x)
	for k, b := range bernoulli {
		rest, restSlope = rest+b*rising, restSlope+b*risingSlope
		a := alpha + float64(2*k+1)
		rising, risingSlope = rising*a*(a+1)*shrink, (risingSlope*a*(a+1)+rising*(2*a+1))*shrink
	}
	return sum + term*rest, slope + term*(restSlope-logRatio*rest)
}

// discreteAlpha solves the likelihood equation E[ln(X/q)] = meanExcess by the secant method.
func discreteAlpha(q, meanExcess float64) float64 {
	miss := func(alpha float64) float64 {
		sum, slope := scaledZetaAndSlope(alpha, q)
		return math.Log(-sum / slope * meanExcess)
	}
	// The start is the approximation in equation 3.7 of Clauset et al.
	b := 1 + 1/(meanExcess+math.Log(q/(q-0.5)))
	a := 1 + (b-1)*0.99
	missA, missB := miss(a), miss(b)
	for step := 0; step < 60 && math.Abs(missB) > 1e-10 && missA != missB; step++ {
		a, missA, b = b, missB, max(b-missB*(b-a)/(missB-missA), (1+b)/2)
		missB = miss(b)
	}
	return b
}
