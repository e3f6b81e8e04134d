// Package abc fits the extended urn models of the paper's Section 4 to one network of shares, by approximate Bayesian
// computation, and judges whether the fit means anything.
//
// ABC needs no likelihood. It draws parameters from their priors, simulates a network at each, and asks which of those
// networks resemble the observed one. Networks are compared through their summaries, so the steps are:
//
//  1. A [Setup] holds the two networks and the priors, which [Setup.Completed] makes from the data.
//  2. An [Experiment] simulates networks from a [Model], and summarises them and the observed one alike.
//  3. A [Study] says how many. It estimates one model's parameters by each [Method], and chooses among the models.
//  4. Its [Findings] hold the results, and the checks that say how far to trust them: whether a fitted model
//     explains a [Fact] or passes as a [Fit], whether the [Choice] is decided, whether the data lies outside a
//     summary's [Range], and whether a [Posterior] is little more than its prior.
package abc
