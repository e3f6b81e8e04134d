package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The bounds of exponents, as in the portable forms.
const (
	leastExponent = -708
	mostExponent  = 300
)

// exp writes x as k ln 2 + r with |r| ≤ ½ ln 2, and returns 2ᵏ Σₙ rⁿ / n!. The terms left out are below 2e-16.
func exp(x batch) batch {
	const rounder = 0x1.8p52 // adding it rounds to a whole number
	x = maximum(x, number(leastExponent))
	k := sub(addProduct(load(number(rounder)), x, number(math.Log2E)), number(rounder))
	r := addProduct(x, k, number(-math.Ln2))
	series := []float64{1}
	for n := 1; n <= 12; n++ {
		series = append(series, series[n-1]/float64(n))
	}
	return scale(polynomial(r, series...), k)
}

// log writes x as 2ᵏ m with m in [√½, √2), and returns k ln 2 + 2 artanh s, where s = (m − 1) / (m + 1).
func log(x batch) batch {
	raised := mul(x, number(math.Sqrt2))
	k := each(func(way int, result Op) { VGETEXPPD(raised[way], result) })
	m := scale(x, xor(k, signBit()))
	s := div(sub(m, number(1)), add(m, number(1)))
	series := polynomial(mul(s, s), 2, 2.0/3, 2.0/5, 2.0/7, 2.0/9, 2.0/11, 2.0/13, 2.0/15, 2.0/17)
	return addProduct(mul(s, series), k, number(math.Ln2))
}

// softplus returns ln(1 + eˣ) and logistic(x).
func softplus(x batch) (result, chance batch) {
	t := add(exp(or(x, signBit())), number(1))
	result = add(log(t), maximum(x, number(0)))
	fromHalf := or(sub(inverse(t), number(0.5)), signOf(x))
	return result, add(fromHalf, number(0.5))
}

func softplusOfColumn() {
	overColumns(func(at func(string, int) batch) {
		result, chance := softplus(load(at("x", 0)))
		store(at("result", 0), result)
		store(at("x", 0), chance)
	})
}

// gammaLogDensity parks in its columns what does not fit in the registers.
func gammaLogDensity() {
	overColumns(func(at func(string, int) batch) {
		density := at("logDensity", 0)
		means := at("logMeans", 0)
		shapes := at("logShapes", 0)

		z := sub(load(at("outcomes", 0)), means)
		expZ := exp(minimum(z, number(mostExponent)))
		store(density, sub(z, expZ))
		store(means, sub(expZ, number(1)))

		logInverse := xor(add(argument("offset"), shapes), signBit())
		inverseShape := exp(minimum(logInverse, number(mostExponent)))
		most := argument("mostShape")
		room := inverse(addProduct(load(number(1)), inverseShape, most)) // the part of mostShape that is reached
		aboveLeast := mul(room, most)
		store(shapes, mul(aboveLeast, sub(load(number(1)), room)))
		a := add(aboveLeast, argument("leastShape"))
		store(means, mul(a, means))

		bracket := add(log(a), density)
		logShifted := log(add(a, number(4)))
		y := inverse(add(a, number(4)))
		series := mul(y, polynomial(mul(y, y), 1.0/12, -1.0/360, 1.0/1260))
		series = addProduct(sub(series, a), logShifted, add(a, number(3.5)))
		store(density, sub(mul(a, bracket), add(series, number(math.Log(2*math.Pi)/2-4))))

		// bracket + 1 − ψ(a), but for the rising product's part.
		slope := sub(add(bracket, number(1)), logShifted)
		series = mul(y, polynomial(mul(y, y), 1.0/12, -1.0/120, 1.0/252))
		slope = addProduct(slope, y, add(series, number(0.5)))

		q := mul(a, add(a, number(3)))
		rising := mul(q, add(q, number(2)))
		slope = add(slope, div(mul(polynomial(a, 6, 4), add(q, number(1))), rising))
		store(shapes, mul(slope, shapes))
		store(density, add(log(rising), density))
	})
}

// The columns of the urns' predictors.
const (
	turbulentLogOdds = iota
	calmLogMean
	calmLogShape
	turbulentLogMean
	turbulentLogShape
)

// mix leaves each example's log-likelihood in logCalm.
func mix() {
	overColumns(func(at func(string, int) batch) {
		odds := at("predictors", turbulentLogOdds)
		calm := at("logCalm", 0)
		priorOdds := add(argument("offset"), odds)
		normaliser, posterior := softplus(sub(add(priorOdds, at("logTurbulent", 0)), calm))
		store(calm, add(normaliser, calm))
		normaliser, prior := softplus(priorOdds)
		store(calm, sub(load(calm), normaliser))

		weights := load(at("weights", 0))
		store(odds, mul(weights, sub(posterior, prior)))
		weigh := func(mean, shape int, weights batch) {
			means := at("predictors", mean)
			shapes := at("predictors", shape)
			store(means, mul(mul(weights, at("reaches", 0)), means))
			store(shapes, mul(weights, shapes))
		}
		weigh(calmLogMean, calmLogShape, mul(weights, sub(load(number(1)), posterior)))
		weigh(turbulentLogMean, turbulentLogShape, mul(weights, posterior))
	})
}
