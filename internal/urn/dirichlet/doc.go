// Package dirichlet fits and simulates the limit of the reinforced urn process. After infinitely many steps, the shares
// of an urn that began with weights w⁰ and gains s balls a draw are Dirichlet(w⁰ / s), and the urns are independent
// (the paper's Section 2, equation 3). A small s keeps the shares near those of w⁰; a large one lets a few colours win.
//
// The paper's Section 3 uses that law in three ways:
//
//   - To estimate s. [Moves] give each exporter's [Likelihood] and [Joint] that of a common s, from which come an
//     [Estimate] and a [Posterior].
//   - To forecast. A [Start] gives each exporter's [Limit], which has exact figures and a [Simulation].
//   - To compare the forecasts from two years, with [CompareScenarios].
//
// Only w⁰ / s matters, so s has the unit of the weights.
package dirichlet
