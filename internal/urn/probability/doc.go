// Package probability gives the probabilities of the paper's Section 2: how likely the reinforced urn process, which
// [Urns] describes, is to make a given network.
//
//	Equation  Network                                              Function
//	1         weights after finitely many steps                    Urns.Finite
//	2         the same, without the links below a threshold ξ      Urns.Truncated
//	3         shares in the limit of infinitely many steps         Urns.LogDensity
//	4         one link below ξ in the limit                        Urns.LogProbRemoved
//	5         which directed links reach ξ in the limit            Urns.Directed
//	6         which pairs are linked, in either direction          Urns.Undirected
//
// The section's unnumbered results are [Urns.Traps], [Urns.ConditionalTail] and [Urns.LogDensityBound].
// Its joint tails are [PaperTail] as printed, [JointTail] as the walk has them, and [Urns.LogShareTail] in the limit.
// A [BinaryFit] estimates s from equation 5. [Extended] gives the likelihood of Section 4.
//
// These probabilities soon underflow, so all of them are natural logarithms, named Log…, with −Inf for 0.
package probability
