// Package forest grows random forests (Breiman 2001), and reads them as weights on the training cases
// (Meinshausen 2006), which give means, quantiles and votes alike.
//
// Cut a table of features into bins with [NewData], grow a forest on it with [Regress] or [Classify], and ask for the
// [Neighbours] of a new point with [Forest.At], or of a training case with [Forest.OutOfBag].
package forest
