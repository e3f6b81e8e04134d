// Package special has the functions that gonum lacks, or loses digits on at the urn's tiny shapes:
// relatives of the gamma and error functions, the Beta distribution, and a root finder.
//
// DLMF is NIST's Digital Library of Mathematical Functions, https://dlmf.nist.gov.
package special
