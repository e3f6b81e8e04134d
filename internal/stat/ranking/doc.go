// Package ranking puts numbers in order.
//
// [Descending] ranks a list, and [Top] keeps the few largest items of a stream. [Quantile] reads sorted draws.
// A [Sorter] serves where draws are sorted by the million: it sorts, or finds a 90% interval, in about linear time.
package ranking
