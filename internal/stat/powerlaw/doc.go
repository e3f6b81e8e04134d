// Package powerlaw fits power laws to the upper tail of a sample, and tests them, after Clauset, Shalizi and Newman
// (2009), "Power-law distributions in empirical data".
//
// Their recipe has three steps: [Sample.Fit] finds the cut-off and the exponent, [Sample.BootstrapP] asks whether the
// data could have come from that law, and [Sample.AgainstLogNormal] asks whether a rival does better.
// [Sample.OLS] is the plain regression that Peluso et al. report.
package powerlaw
