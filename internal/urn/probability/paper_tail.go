package probability

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/special"
)

// PaperTail is the paper's joint law of h weights of one row, given the row's other weights (Section 2, between
// equations 2 and 3). It reads equation 1 as a function of the weights, so like that it counts one walk for each
// network. The law that the walk's weights follow is [JointTail].
type PaperTail struct {
	Weights []float64 // k: the h weights, over s
	Rest    float64   // R: the sum of the row's other weights, over s; 0 for a whole row
}

// PaperTail returns the paper's law for the links from i to the targets, at the final weights.
func (u Urns) PaperTail(final network.Matrix, i int, targets []int) PaperTail {
	weights, rest := splitRow(final.Row(i), targets)
	floats.Scale(1/u.S[i], weights)
	return PaperTail{Weights: weights, Rest: rest / u.S[i]}
}

// splitRow returns the targets' cells, and the sum of the others.
func splitRow(row []float64, targets []int) (chosen []float64, rest float64) {
	others := slices.Clone(row)
	for _, j := range targets {
		chosen = append(chosen, row[j])
		others[j] = 0
	}
	return chosen, floats.Sum(others)
}

// Index is the ρ with which the law's P(Σk > x) falls as x^−ρ. It is R + h − 2, because nearly all of a large sum lies
// on one weight.
func (p PaperTail) Index() float64 { return p.Rest + float64(len(p.Weights)-2) }

// Exists reports whether the formula has a finite sum over k ≥ 1, and the weights lie in that range.
func (p PaperTail) Exists() bool {
	return p.Index() > 0 && floats.Min(p.Weights) >= 1-countTolerance
}

// LogFormula is the paper's approximation for large weights as it is printed, which lacks a constant factor:
//
//	B(k) (Σk)^−R,  or for a whole row  Π k^(k−½) / (Σk)^(Σk−½).
func (p PaperTail) LogFormula() float64 {
	total := floats.Sum(p.Weights)
	if p.Rest > 0 {
		return logBeta(p.Weights) - p.Rest*math.Log(total)
	}
	logValue := math.Log(total) / 2
	for _, k := range p.Weights {
		logValue += k*math.Log(k/total) - math.Log(k)/2
	}
	return logValue
}

// LogProb is what LogFormula approximates, Π Γ(k) / Γ(Σk + R), scaled to sum to 1 over whole k ≥ 1. For one weight it
// is the Yule-Simon law. The law must exist.
func (p PaperTail) LogProb() float64 {
	h := len(p.Weights)
	base := p.Rest + float64(h)
	// Π Γ(k) · Γ(R + h) / Γ(Σk + R), which is 1 where every k is 1.
	logTerm := logBeta(append([]float64{base}, p.Weights...))
	logTerm += special.LogRising(floats.Sum(p.Weights)+p.Rest, float64(h))
	return logTerm - math.Log(paperTailSum(h, base, p.Index()))
}

// logBeta returns ln of the multivariate Beta function, Π Γ(k) / Γ(Σk), as a product of Beta functions of two.
func logBeta(k []float64) float64 {
	logValue, sum := 0.0, k[0]
	for _, next := range k[1:] {
		small := min(sum, next)
		logValue += special.LogGamma(small) - special.LogRising(max(sum, next), small)
		sum += next
	}
	return logValue
}

// smallExcess is the L of paperTailSum. The terms that it leaves out are of the order of 4^−L, or 1e-24.
const smallExcess = 40

// paperTailSum returns the sum of Π e! / (b)_Σe over the excesses e = k − 1 ≥ 0 of h weights, where (b)ₙ is the rising
// factorial of the base b = R + h, and index is b − 2. It converges slowly, but only along the axes. So it takes the
// terms with every e ≤ L one by one, and those with one larger e in closed form:
//
//	Σ_{e > L} e! / (b)_{e+d} = (L + 1)! / ((b + d − 2) (b)_{L+d}),
//
// where d is the sum of the other excesses.
func paperTailSum(h int, base, index float64) float64 {
	others := make([]float64, 2*smallExcess+1) // Σ Π e! by Σe, over h − 1 weights
	others[0] = 1
	for range h - 1 {
		others = withOneMoreWeight(others)
	}

	sum := 0.0
	for excess, products := range withOneMoreWeight(others) {
		d := float64(excess)
		sum += math.Exp(math.Log(products) - special.LogRising(base, d))
		logAxis := special.LogGamma(smallExcess+2) - math.Log(index+d) - special.LogRising(base, smallExcess+d)
		sum += float64(h) * math.Exp(math.Log(others[excess])+logAxis)
	}
	return sum
}

// withOneMoreWeight convolves the sums with 0!, 1!, …, L!.
func withOneMoreWeight(sums []float64) []float64 {
	next := make([]float64, len(sums))
	factorial := 1.0
	for e := range smallExcess + 1 {
		floats.AddScaled(next[e:], factorial, sums[:len(sums)-e])
		factorial *= float64(e + 1)
	}
	return next
}
