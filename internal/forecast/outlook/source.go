package outlook

import (
	"slices"

	"tradeurn/internal/forecast/scoring"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/stat/sampling"
)

// network gives the draws of whole networks, a flow at a time. A flow is its exporter's total times its part of the
// row's weights. Every call with the same arguments gives the same draws, so they need not be kept.
type network interface {
	shape() *layout
	// draws says how many weights the flow to one of the exporter's markets has, given by its place among them: the
	// layout's samples, or else its period, whose weights the later draws repeat.
	draws(exporter, place int) int
	// weights fills dst with those, and may write on to the end of a whole vector. A row's weights sum to about 1.
	weights(dst []float32, exporter, place int, w *workspace)
	// totals fills dst with the exporter's totals, given the sums of its weights.
	totals(dst []float64, exporter int, sums []float64, w *workspace)
}

// layout says which flows a network draws.
type layout struct {
	origin  *snapshot
	samples int
	period  int     // see network.weights
	markets [][]int // by exporter: the importers that it may sell to, ascending
}

func (l *layout) shape() *layout { return l }

// workspace is one worker's memory.
type workspace struct {
	stream  *sampling.Stream
	sampler sampling.WeightSampler
	orderer

	cell, figure []float32 // each has a place for every draw
	sums, totals []float64 // likewise
	logSums      []float64 // likewise
	table        []float32 // room for several such
	periodic     []float32 // room for several periods
}

// orderer is what a worker lends to a visitor, for putting draws in order.
type orderer struct {
	ranking.Selector
	sorter           scoring.Sorter
	sorted           []float64
	first, distances []float32 // see meanDistance
}

// nth returns one of the runs of equal length that a table is made of.
func nth[T any](table []T, n, length int) []T {
	return table[n*length : (n+1)*length]
}

// resized returns a slice of that length, in the old one's memory if it fits. Its values are arbitrary.
func resized[T any](slice []T, n int) []T {
	return slices.Grow(slice[:0], n)[:n]
}

// zeroed is resized, with every value 0.
func zeroed[T any](slice []T, n int) []T {
	slice = resized(slice, n)
	clear(slice)
	return slice
}
