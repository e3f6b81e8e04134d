package sampling

import (
	"math/bits"

	"gonum.org/v1/gonum/floats"
)

// aliasTable draws an index in proportion to fixed weights, in constant time (Walker 1977).
// Its slots are equally likely, and each is divided between its own index and at most one other, its alias.
type aliasTable []aliasSlot

type aliasSlot struct {
	ownShare uint64   // the chance of the slot's own index, out of 2⁶⁴
	outcomes [2]int32 // its own index and its alias: an array, so that pick needs no branch
}

// newAliasTable builds the table by Vose's (1991) method. The weights are non-negative and not all zero.
func newAliasTable(weights []float64) aliasTable {
	// An index's load is how many slots its weight would fill.
	loads := make([]float64, len(weights))
	floats.ScaleTo(loads, float64(len(weights))/floats.Sum(weights), weights)

	table := make(aliasTable, len(weights))
	var underfull, overfull []int32
	for i := range int32(len(table)) {
		table[i].outcomes = [2]int32{i, i}
		if loads[i] < 1 {
			underfull = append(underfull, i)
		} else {
			overfull = append(overfull, i)
		}
	}

	// Slots that are left over are full but for rounding, and stay their own alias.
	for len(underfull) > 0 && len(overfull) > 0 {
		taker := underfull[len(underfull)-1]
		underfull = underfull[:len(underfull)-1]
		giver := overfull[len(overfull)-1]

		table[taker] = aliasSlot{ownShare: uint64(loads[taker] * 0x1p64), outcomes: [2]int32{taker, giver}}
		loads[giver] = loads[giver] + loads[taker] - 1
		if loads[giver] < 1 {
			overfull = overfull[:len(overfull)-1]
			underfull = append(underfull, giver)
		}
	}
	return table
}

// pick turns 64 random bits into an index. The high word of random · len(a) chooses a slot, and the low word a place
// within it.
func (a aliasTable) pick(random uint64) int32 {
	i, place := bits.Mul64(random, uint64(len(a)))
	slot := &a[i]
	_, takeAlias := bits.Sub64(slot.ownShare, place, 1) // borrows if place ≥ ownShare
	return slot.outcomes[takeAlias&1]                   // the mask spares a bounds check
}
