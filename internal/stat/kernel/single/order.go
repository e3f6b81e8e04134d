package single

import "math"

// packings lists the lanes that each mask of eight bits selects, since AVX2 has no instruction to pack them.
var packings = func() (table [256][8]uint8) {
	for mask := range table {
		selected := table[mask][:0]
		for lane := range uint8(8) {
			if mask>>lane&1 == 1 {
				selected = append(selected, lane)
			}
		}
	}
	return table
}()

// isBelow returns 1 if x < y, and else 0. Neither is negative, so their bits compare alike, which needs no branch.
func isBelow(x, y float32) int {
	const signBit = 31
	return int((math.Float32bits(x) - math.Float32bits(y)) >> signBit)
}

// Partition copies the values below the pivot to lower and the others to upper, and returns how many are below.
// Nothing is negative. Each side needs room for all the values, and lower may be the values themselves.
func Partition(lower, upper, values []float32, pivot float32) (below int) {
	lower, upper = lower[:len(values)], upper[:len(values)]
	n := vectorPart(len(values))
	if n > 0 && form == avx512 {
		below = partitionAVX512(lower, upper, values[:n], pivot, &packings)
	} else if n > 0 {
		below = partitionAVX2(lower, upper, values[:n], pivot, &packings)
	}
	for i := n; i < len(values); i++ {
		value := values[i]
		lower[below] = value
		upper[i-below] = value
		below += isBelow(value, pivot)
	}
	return below
}

// CountBelow returns how many values lie below the limit. Nothing is negative.
func CountBelow(values []float32, limit float32) (count int) {
	n := vectorPart(len(values))
	if n > 0 && form == avx512 {
		count = countBelowAVX512(values[:n], limit)
	} else if n > 0 {
		count = countBelowAVX2(values[:n], limit)
	}
	for _, value := range values[n:] {
		count += isBelow(value, limit)
	}
	return count
}

// Ranks sets each dst[i] to the number of values below values[i]. It compares every pair, which for a few values is
// quicker than any sort that branches. Nothing is negative, and both slices have the capacity for whole vectors.
func Ranks(dst []int32, values []float32) {
	room := Padded(len(values))
	dst, values = dst[:room], values[:len(values):room]
	switch {
	case len(values) == 0:
	case form == avx512:
		ranksAVX512(dst, values)
	case form == avx2:
		ranksAVX2(dst, values)
	default:
		for i, value := range values {
			dst[i] = int32(CountBelow(values, value))
		}
	}
}

// Distances sets each dst[i] to Σⱼ |values[i] − others[j]|. The first two slices have the capacity for whole vectors.
func Distances(dst, values, others []float32) {
	room := Padded(len(values))
	dst, values = dst[:room], values[:len(values):room]
	switch {
	case len(values) == 0 || len(others) == 0:
		clear(dst)
	case form == avx512:
		distancesAVX512(dst, values, others)
	case form == avx2:
		distancesAVX2(dst, values, others)
	default:
		for i, value := range values {
			dst[i] = 0
			for _, other := range others {
				dst[i] += float32(math.Abs(float64(value - other)))
			}
		}
	}
}
