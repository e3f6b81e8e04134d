package sampling

import (
	"encoding/binary"
	"math"
	"math/bits"

	"tradeurn/internal/stat/kernel"
	"tradeurn/internal/stat/kernel/single"
)

// WeightLaw is the distribution of a link's weight: 0 if it is closed, and else a Gamma draw from one of two urns.
type WeightLaw struct {
	// Probit and LinkLoading give the chance that it is open, as for [ChanceGiven].
	Probit, LinkLoading float64
	// SecondChance is the chance of the second urn.
	SecondChance float64
	// Means and Shapes are those of the urns.
	Means, Shapes [2]float64
	// Loadings, from 0 to 1, tie each urn's draws to the shock. Marsaglia and Tsang's first candidate is made from
	// ρ Z + √(1 − ρ²) ε. That is standard normal too, so the draws follow the Gamma distribution exactly.
	Loadings [2]float64
	// ShockScale is the standard deviation of the shock. It is read only with a positive loading.
	ShockScale float64
}

// Shocks are what a weight shares with others, by draw. Each has the capacity for [single.Padded] draws.
type Shocks struct {
	// Link is standard normal, and opens the link.
	Link []float32
	// Weight less Centre is normal about 0, and moves the weight.
	Weight, Centre []float32
}

// WeightSampler draws weights in single precision. Each lane of a vector takes its own urn, so the draws are made in
// their order and need no sorting by regime. The zero value is ready, and serves one goroutine.
type WeightSampler struct {
	block     *single.Block // allocated apart, which aligns it with the cache's lines
	generator single.Generator
	doubted   []candidate
	logs      []float64 // for each of those, ln(1+t) and ln u
}

// candidate is the weight factor · (1+t)³, which its uniform draw u is yet to accept.
type candidate struct {
	draw, urn    int
	factor, t, u float64
}

// Draw fills dst, which has the capacity for [single.Padded] draws.
func (w *WeightSampler) Draw(dst []float32, stream *Stream, law *WeightLaw, shocks Shocks) {
	if w.block == nil {
		w.block = new(single.Block)
	}
	const perWord = single.Lanes / 2
	for k, random := range stream.randomWords(4 * perWord)[:4*perWord] {
		w.generator[k/perWord][k%perWord] = uint32(random)
		w.generator[k/perWord][k%perWord+perWord] = uint32(random >> 32)
	}

	terms, exponents := law.terms()
	b := w.block
	for start := 0; start < len(dst); start += single.BlockSize {
		weights := dst[start:min(start+single.BlockSize, len(dst))]
		n := single.Padded(len(weights))
		for row := range single.FactorRow {
			w.generator.Uniforms(b[row][:n])
		}
		single.Normals(b[single.LinkRow][:n], b[single.NormalRow][:n])
		if exponents == [2]float32{} {
			b[single.FactorRow] = ones
		} else {
			single.Powers(b[single.FactorRow][:n], b[single.ChoiceRow][:n], terms[single.SecondChance], &exponents)
		}
		doubts := b.Candidates(weights[:n], shocks.Link[start:], shocks.Weight[start:], shocks.Centre[start:], &terms)
		w.noteDoubts(&doubts, start, len(weights), terms[single.SecondChance])
	}
	w.settle(dst, &terms, stream)
}

var ones = func() (row [single.BlockSize]float32) {
	for i := range row {
		row[i] = 1
	}
	return row
}()

// terms returns the law as the kernel reads it, and each urn's power of a uniform draw: see [Stream.Gammas].
func (l *WeightLaw) terms() (terms single.Law, exponents [2]float32) {
	own := math.Sqrt(1 - l.LinkLoading*l.LinkLoading)
	terms[single.SecondChance] = float32(l.SecondChance)
	terms[single.LinkLimit] = float32(l.Probit / own)
	terms[single.LinkSlope] = float32(l.LinkLoading / own)
	for urn, shape := range l.Shapes {
		d := shape - 1.0/3
		if shape < 1 {
			d++
			exponents[urn] = float32(1 / shape)
		}
		loading := l.Loadings[urn]
		if loading > 0 {
			terms[single.ShockWeight+urn] = float32(loading / l.ShockScale)
		}
		terms[single.OwnWeight+urn] = float32(math.Sqrt(1 - loading*loading))
		terms[single.D+urn] = float32(d)
		terms[single.C+urn] = float32(1 / math.Sqrt(9*d))
		terms[single.Size+urn] = float32(d * l.Means[urn] / shape)
	}
	return terms, exponents
}

// noteDoubts lists the candidates in doubt among the block's first n, which are the draws from start on.
func (w *WeightSampler) noteDoubts(doubts *single.Doubts, start, n int, secondChance float32) {
	const wordBits = 64
	b := w.block
	for first := 0; first < n; first += wordBits {
		word := binary.LittleEndian.Uint64(doubts[first/8:]) & (1<<(n-first) - 1)
		for ; word != 0; word &= word - 1 {
			i := first + bits.TrailingZeros64(word)
			w.doubted = append(w.doubted, candidate{
				draw:   start + i,
				urn:    single.UrnOf(b[single.ChoiceRow][i], secondChance),
				factor: float64(b[single.FactorRow][i]),
				t:      float64(b[single.NormalRow][i]),
				u:      float64(b[single.TestRow][i]),
			})
		}
	}
}

// settle applies the exact test of accepts to those in doubt, and draws the rejected again until none is left.
// It works in rounds, so that their logarithms are taken by the vector.
func (w *WeightSampler) settle(weights []float32, terms *single.Law, stream *Stream) {
	const nearZero = 1e-300 // stands in for a candidate that is not positive, whose logarithm then fails the test
	for len(w.doubted) > 0 {
		w.logs = w.logs[:0]
		for k := range w.doubted {
			w.logs = append(w.logs, max(1+w.doubted[k].t, nearZero), w.doubted[k].u)
		}
		for len(w.logs)%kernel.Lanes != 0 {
			w.logs = append(w.logs, 1)
		}
		kernel.Log(w.logs)

		rejected := 0
		for k, c := range w.doubted {
			t := c.t
			weights[c.draw] = float32(c.factor * (1 + t) * (1 + t) * (1 + t))
			w.doubted[rejected] = c
			if w.logs[2*k+1] >= 3*float64(terms[single.D+c.urn])*(w.logs[2*k]-t*(1-t*(0.5-t/3))) {
				rejected++
			}
		}
		w.doubted = w.doubted[:rejected]
		for k := range w.doubted {
			c := &w.doubted[k]
			c.t = float64(terms[single.C+c.urn]) * stream.Normal()
			c.u = stream.Uniform()
		}
	}
}
