// Package stat is the folder of general statistics, which would serve as well for data other than trade.
//
//   - descriptive gives counts, moments and correlations.
//   - forest grows random forests.
//   - kernel holds the vectorised inner loops.
//   - network holds a weighted, directed network as a matrix, and measures it.
//   - powerlaw fits and tests the upper tail of a sample.
//   - ranking gives orders, quantiles and the largest few.
//   - sampling draws random variates from named, reproducible streams.
//   - simplex makes rows of shares, and measures the distance between two.
//   - special has special functions, the Beta distribution and a root finder.
//   - stylized gathers the stylized facts of one network.
//
// Its packages may import each other and sys/parallel. They know nothing of YAML, Arrow or files.
package stat
