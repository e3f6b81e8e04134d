package single

// BlockSize is how many weights are drawn at a time. A block fits the fastest cache.
const BlockSize = 256

// Block holds the random numbers behind some weights, by row and draw.
type Block [5][BlockSize]float32

// The rows of a Block.
const (
	LinkRow   = iota // standard normal: opens the link
	NormalRow        // standard normal: the weight's own; Candidates leaves t here
	ChoiceRow        // uniform: chooses the urn
	TestRow          // uniform: accepts the candidate
	FactorRow        // multiplies the weight; Candidates leaves the whole factor on (1+t)³ here, or 0 if closed
)

// Law is the distribution of a weight. Each of the terms from D on has the second urn's value after the first's.
type Law [13]float32

// The terms of a Law.
const (
	SecondChance = 0  // that of the second urn
	LinkLimit    = 1  // the link is open if its normal draw is below LinkLimit + LinkSlope · its shock
	LinkSlope    = 2  // see LinkLimit
	D            = 3  // Marsaglia and Tsang's d
	C            = 5  // their c
	ShockWeight  = 7  // their normal draw x is ShockWeight · (shock − centre) + OwnWeight · the weight's own
	OwnWeight    = 9  // see ShockWeight
	Size         = 11 // the weight is Size · the block's factor · (1+t)³, with t = c x
)

// Doubts has bit i % 8 of byte i / 8 set if draw i needs the exact test.
type Doubts [BlockSize / 8]uint8

// Candidates makes Marsaglia and Tsang's (2000) candidates for a block of weights, each from its own urn, and marks
// those in doubt by the bound of kernel.GammaCandidates. The length of dst is a positive multiple of Lanes.
func (b *Block) Candidates(dst, linkShocks, shocks, centres []float32, law *Law) (doubts Doubts) {
	n := len(b[0][:Padded(len(dst))])
	dst, linkShocks = dst[:n], linkShocks[:n]
	shocks, centres = shocks[:n], centres[:n]
	rows := (*[5][BlockSize]float32)(b)
	terms := (*[13]float32)(law)
	switch form {
	case avx512:
		candidatesAVX512(dst, linkShocks, shocks, centres, rows, (*[32]uint8)(&doubts), terms)
	case avx2:
		candidatesAVX2(dst, linkShocks, shocks, centres, rows, (*[32]uint8)(&doubts), terms)
	default:
		for i := range dst {
			urn := UrnOf(b[ChoiceRow][i], law[SecondChance])
			t := law[C+urn] * (law[ShockWeight+urn]*(shocks[i]-centres[i]) + law[OwnWeight+urn]*b[NormalRow][i])
			v := max(1+t, 0)
			b[NormalRow][i] = t
			b[FactorRow][i] *= law[Size+urn]
			if b[LinkRow][i] >= law[LinkLimit]+law[LinkSlope]*linkShocks[i] {
				b[FactorRow][i] = 0
			} else if (1-b[TestRow][i])*min(v, 1) < 0.75*law[D+urn]*(t*t)*(t*t) {
				doubts[i/8] |= 1 << (i % 8)
			}
			dst[i] = b[FactorRow][i] * v * v * v
		}
	}
	return doubts
}
