// Package network holds a weighted, directed network as a dense [Matrix] or as [Sparse] links, and measures it.
//
// Nodes are numbered from 0. There is a link from i to j if cell (i, j) is positive, and the measures expect an empty
// diagonal. In formulas W is the matrix of weights and A that of links, with 1 for a link and 0 for none.
// An undefined measure, such as the clustering of a node with one neighbour, is NaN.
package network
