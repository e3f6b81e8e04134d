package calibrated

import "tradeurn/internal/stat/kernel"

// The vector forms multiply five columns by five at once, which fills the registers, and is the number of the urns'
// predictors. So a block's terms are padded with columns of zeros.
const (
	tileSide    = 5
	tilesInRow  = (terms + tileSide - 1) / tileSide
	paddedTerms = tilesInRow * tileSide
	lanes       = 8 // of a vector
)

// combine sets each column dst[p] to Σₖ coefficients[k·len(dst) + p] · b.x[k]. The next block is fetched meanwhile.
func combine(dst []column, coefficients []float64, b, next *block) {
	coefficients = coefficients[:terms*len(dst)]
	switch {
	case useAVX512 && len(dst) == 1:
		combineOneAVX512(&dst[0], &b.x[0], &next.x[0], &coefficients[0], terms)
	case useAVX512 && len(dst) == tileSide:
		combineFiveAVX512(&dst[0], &b.x[0], &next.x[0], &coefficients[0], terms)
	default:
		clear(dst)
		for k := range terms {
			for p := range dst {
				kernel.AddScaled(dst[p][:b.size], coefficients[k*len(dst)+p], b.x[k][:b.size])
			}
		}
	}
}

// tile holds the dot products of five columns with five others. Each is kept lane by lane until it is read.
type tile = [tileSide][tileSide][lanes]float64

// products sums, over blocks, the dot products of up to tileSide columns with each term.
type products [tilesInRow]tile

// add adds a block's products, for the terms from a tile on. The next block is fetched meanwhile.
func (s *products) add(columns []column, b, next *block, firstTile int) {
	for t := firstTile; t < tilesInRow; t++ {
		x := b.x[t*tileSide:][:tileSide]
		switch {
		case useAVX512 && len(columns) == 1:
			addProductsOfOneAVX512(&s[t], &columns[0], &x[0], &next.x[t*tileSide])
		case useAVX512 && len(columns) == tileSide:
			addProductsOfFiveAVX512(&s[t], &columns[0], &x[0], &next.x[t*tileSide])
		default:
			for k := range x {
				for p := range columns {
					s[t][p][k][0] += kernel.Dot(columns[p][:b.size], x[k][:b.size])
				}
			}
		}
	}
}

// at returns the sum for a column and a term.
func (s *products) at(p, term int) float64 {
	v := &s[term/tileSide][p][term%tileSide]
	return (v[0] + v[1]) + (v[2] + v[3]) + ((v[4] + v[5]) + (v[6] + v[7]))
}
