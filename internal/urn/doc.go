// Package urn is the folder of the reinforced urn model of Peluso, Mira, Muliere and Lomi (arXiv 1601.03067).
// Whatever the paper describes belongs here; a model of our own belongs in forecast.
//
//   - probability gives the exact probabilities of a network (Section 2).
//   - dirichlet is the limit of an endless walk: the estimate of s, and the forecast of the paper (Section 3).
//   - walk simulates the process step by step, with the extended reinforcement (Section 4).
//   - abc fits the extended models by approximate Bayesian computation, and judges them (Section 4).
//
// Its packages may import each other, stat and sys/parallel. They know nothing of YAML, Arrow or files.
package urn
