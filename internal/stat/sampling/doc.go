// Package sampling draws random variates from named, reproducible streams.
//
// Every random number of a run comes from a [Stream], which is derived from the run's seed and a name. A stream gives
// uniform, normal and Gamma draws itself, and feeds the [Dirichlet] sampler and [Regimes].
//
// Most variates are made a block at a time, by package kernel. So the numbers that a stream gives depend on the sizes
// in which they are asked for, as well as on its seed and name.
package sampling
