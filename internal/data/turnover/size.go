package turnover

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/sys/phrase"
)

// SizeLink says how far the exporters' reinforcement s is a measure of their size.
type SizeLink struct {
	Correlation float64 // of ln s with ln exports in the prior year; NaN for too few exporters, or equal ones
	Exporters   int     // how many it is taken over
	Year        int     // the prior year
}

// LinkWithSize takes the exporters whose s is neither on a bound nor from a flat prior.
func LinkWithSize(estimates []results.Reinforcement, exports func(code string, year int) float64) SizeLink {
	link := SizeLink{Correlation: math.NaN()}
	var logS, logExports []float64
	for _, e := range estimates {
		if e.Scope == results.PerCountry && e.Estimated() && !e.FlatPrior {
			logS = append(logS, math.Log(e.SMLE))
			logExports = append(logExports, math.Log(exports(e.Country, e.PriorYear)))
			link.Year = e.PriorYear
		}
	}
	link.Exporters = len(logS)
	if link.Exporters >= FewestForSize {
		link.Correlation = descriptive.Correlation(logS, logExports)
	}
	return link
}

// criticalZ is the normal quantile of a two-sided test at 5%.
const criticalZ = 1.96

// clear reports whether the correlation differs from 0 by Fisher's test: |atanh r| √(n − 3) > z.
func (l SizeLink) clear() bool {
	return math.Abs(math.Atanh(min(l.Correlation, 1)))*math.Sqrt(float64(l.Exporters-3)) > criticalZ
}

// Mostly reports whether s rises with size, and size accounts for over half of the variance of ln s.
func (l SizeLink) Mostly() bool { return l.Correlation > math.Sqrt(0.5) }

// Sentence gives the correlation, in words that follow it. It is empty without one.
func (l SizeLink) Sentence() string {
	var verdict string
	switch {
	case math.IsNaN(l.Correlation):
		return ""
	case l.Mostly():
		verdict = "mostly reflects its size"
	case !l.clear():
		verdict = "has no clear link with its size"
	case l.Correlation > 0:
		verdict = "partly reflects its size"
	default:
		verdict = "tends to fall with its size"
	}
	return fmt.Sprintf("An exporter's own s %s: over %s, the logarithms of s and of exports in %d correlate at %s.",
		verdict, phrase.Count(l.Exporters, "exporter"), l.Year, phrase.Fixed(l.Correlation, 2))
}
