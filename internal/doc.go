// Package internal holds no code. Its tests hold the whole module to the rules on form that no linter knows.
//
// Each folder below it has a package comment that says what lives there and what it may import.
// docs/architecture.md is the map.
package internal
