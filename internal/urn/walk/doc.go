// Package walk simulates the reinforced urn process step by step (the paper's Section 2). At node i the walk draws a
// ball of some colour j, adds sᵢⱼ balls of that colour to urn i, and moves to j.
//
// The [Reinforcement] sᵢⱼ is the extended one of Section 4. Where it differs by colour the shares have no Dirichlet
// limit, so a [Walker] takes a finite number of steps. [Truncate] then removes the links below a threshold.
package walk
