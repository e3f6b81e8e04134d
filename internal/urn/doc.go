// Package urn is the folder of the reinforced urn model of Peluso, Mira, Muliere and Lomi, "International Trade: a
// Reinforced Urn Network Model" (arXiv 1601.03067), which comments call "the paper". Whatever the paper describes
// belongs here; a model of our own belongs in forecast.
//
// Each node of a network is an urn with a colour for each node. A walk draws a ball from the urn where it stands,
// puts it back with s more of its colour, and moves to the node of that colour.
//
//   - probability gives the probabilities of a network (Section 2, equations 1 to 6).
//   - dirichlet takes the limit of an endless walk (Section 2, equation 3) to the data: the estimate of s, the
//     forecast and the scenarios (Section 3).
//   - walk simulates the process step by step (Section 2), with the extended reinforcement (Section 4).
//   - abc fits the extended models by approximate Bayesian computation, and judges them (Section 4, Algorithm 1).
//
// Its packages may import each other, stat and sys/parallel. They know nothing of YAML, Arrow or files.
package urn
