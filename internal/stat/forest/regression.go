package forest

import (
	"encoding/binary"
	"math"
	"math/bits"
)

const (
	// placeMask covers the last bits of a gain, which give way to the place of its cut. Gains that agree in the other
	// 44 bits count as equal.
	placeMask = bins - 1
)

// bitPlaces lists for each byte, one to a byte, the places of the bits that are set in it.
var bitPlaces = func() (places [1 << 8]uint64) {
	for b := range places {
		for bit := 7; bit >= 0; bit-- {
			if b>>bit&1 == 1 {
				places[b] = places[b]<<8 | uint64(bit)
			}
		}
	}
	return places
}()

// bestRegressionCut is bestCut for one slot, given g.masses. It has no branch that depends on the data, since most
// nodes are so small that mispredictions would take most of their time.
func (g *grower) bestRegressionCut(members []int32, binned []uint8, size float64) (gain float64, lastLeftBin uint8) {
	var isUsed [bins / 8]uint8 // a bit for each bin
	masses, binMasses := g.masses[:len(members)], &g.binMasses
	for k, i := range members {
		bin := binned[i]
		isUsed[bin/8] |= 1 << (bin % 8)
		binMasses[bin].size += masses[k].size
		binMasses[bin].sum += masses[k].sum
	}

	const eachByte = 0x0101010101010101
	var used [bins + 8]uint8 // the bins in use, ascending
	count, firstBins := 0, uint64(0)
	for _, eight := range &isUsed {
		binary.LittleEndian.PutUint64(used[uint8(count):], bitPlaces[eight]+firstBins)
		count += int(bitCounts[eight])
		firstBins += 8 * eachByte
	}

	// The bits of gains are in the order of their values, so one maximum of integers finds the first best cut.
	var left mass
	best, sum := uint64(0), g.nodeSums[0]
	for place, bin := range used[:count-1] {
		left.size += binMasses[bin].size
		left.sum += binMasses[bin].sum
		binMasses[bin] = mass{}
		gap := left.sum*size - sum*left.size
		scaledGain := gap * gap / (left.size * (size - left.size))
		best = max(best, (math.Float64bits(scaledGain)|placeMask)-uint64(place))
	}
	binMasses[used[count-1]] = mass{}

	place := placeMask - best&placeMask
	return math.Float64frombits(best&^placeMask) / size, uint8((int(used[place]) + int(used[place+1]) - 1) / 2)
}

// bitCounts is bits.OnesCount8, which asks at each call whether the processor has the instruction.
var bitCounts = func() (counts [1 << 8]uint8) {
	for b := range counts {
		counts[b] = uint8(bits.OnesCount(uint(b)))
	}
	return counts
}()
