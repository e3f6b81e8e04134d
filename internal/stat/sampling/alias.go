package sampling

import (
	"math/bits"

	"gonum.org/v1/gonum/floats"
)

// Alias draws an index in proportion to fixed weights in constant time (Walker 1977, Vose 1991).
type Alias []aliasSlot

type aliasSlot struct {
	keep    uint64 // chance of outcome[0], out of 2^64
	outcome [2]int32
}

// NewAlias builds the table. Weights are non-negative and not all zero.
func NewAlias(weights []float64) Alias {
	table := make(Alias, len(weights))
	load := floats.ScaleTo(make([]float64, len(weights)), float64(len(weights))/floats.Sum(weights), weights)
	var light, heavy []int32
	for i := range table {
		table[i].outcome = [2]int32{int32(i), int32(i)}
		if load[i] < 1 {
			light = append(light, int32(i))
		} else {
			heavy = append(heavy, int32(i))
		}
	}
	for len(light) > 0 && len(heavy) > 0 {
		l, h := light[len(light)-1], heavy[len(heavy)-1]
		light = light[:len(light)-1]
		table[l] = aliasSlot{uint64(load[l] * 0x1p64), [2]int32{l, h}}
		if load[h] = load[h] + load[l] - 1; load[h] < 1 {
			heavy, light = heavy[:len(heavy)-1], append(light, h)
		}
	}
	return table
}

// Pick turns 64 random bits into an index: the high part of random·n chooses a slot, the low part within it.
func (a Alias) Pick(random uint64) int32 {
	i, fraction := bits.Mul64(random, uint64(len(a)))
	slot := &a[i]
	_, other := bits.Sub64(slot.keep, fraction, 1)
	return slot.outcome[other&1]
}
