package reports

import (
	"fmt"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/stylized"
	"tradeurn/internal/sys/phrase"
)

// tailFit is what the stage facts found about the upper tail of one distribution. What it could not fit is NaN.
// A tail index a means that the share of exporters at or above x falls as x^−a.
type tailFit struct {
	// The paper's fit: least squares of ln P(X ≥ x) on ln x.
	ols stylized.TailExtent

	// The fit of Clauset, Shalizi and Newman (2009), by maximum likelihood.
	mle stylized.TailExtent
	p   float64 // the share of samples from the fitted law that fit it as badly as the data

	// Vuong's (1989) test of that fit against a log-normal.
	logNormalZ float64 // positive where the power law fits better
	logNormalP float64 // two-sided
}

// tailFitOf gathers the last complete year's fits, given the exporters that they were made on, the largest first.
func (r *report) tailFitOf(t tail, exporters []results.CountryFact) tailFit {
	fact := func(suffix string) float64 { return r.fact(r.lastYear, t.metricPrefix+suffix) }
	extent := func(index, cutoff float64) stylized.TailExtent {
		fitted := where(exporters, func(f results.CountryFact) bool { return t.value(f) >= cutoff })
		extent := stylized.TailExtent{
			Index:   index,
			Points:  float64(len(fitted)),
			Cutoff:  cutoff,
			Largest: t.value(exporters[0]),
		}
		if !t.isAmount {
			extent.Ceiling = r.fact(r.lastYear, metricCountries) - 1
		}
		return extent
	}
	return tailFit{
		ols:        extent(fact("ols"), fact("ols_cutoff")),
		mle:        extent(fact("exponent")-1, fact("cutoff")),
		p:          fact("p"),
		logNormalZ: fact("lognormal_z"),
		logNormalP: fact("lognormal_p"),
	}
}

// showsMLE says whether the power law is drawn and quoted.
func (t tailFit) showsMLE() bool { return t.mle.Verdict() == stylized.Informative }

// showsOLS also lets a line from a cut-off that the user chose describe a short stretch, as the paper's does.
func (t tailFit) showsOLS() bool {
	verdict := t.ols.Verdict()
	isShort := verdict == stylized.TooFewPoints || verdict == stylized.ShortRange
	return verdict == stylized.Informative || isShort && t.ols.Cutoff != t.mle.Cutoff
}

func (t tailFit) caption() string {
	if !t.showsMLE() {
		return paragraph("Each dot is an exporter.", t.olsSentence(), whyNoPowerLaw(t.mle))
	}
	fitted := fmt.Sprintf("Maximum likelihood uses the top %s and gives a tail index of %s.",
		phrase.Fixed(t.mle.Points, 0), phrase.Number(t.mle.Index))
	return paragraph("Each dot is an exporter.", t.olsSentence(), fitted, t.powerLawVerdict(), t.logNormalVerdict())
}

// olsSentence is empty if the line is not shown.
func (t tailFit) olsSentence() string {
	if !t.showsOLS() {
		return ""
	}
	sentence := fmt.Sprintf("From %s up, least squares gives a tail index of %s",
		cutoffInWords(t.ols.Cutoff), phrase.Number(t.ols.Index))
	if t.ols.Verdict() == stylized.Informative && t.showsMLE() {
		return sentence + "."
	}
	return fmt.Sprintf("%s, which describes those %s exporters and is no evidence of a law.",
		sentence, phrase.Fixed(t.ols.Points, 0))
}

// cutoffInWords has at least three significant digits, and no decimals that are not needed for them.
func cutoffInWords(cutoff float64) string {
	if cutoff >= 100 || cutoff == math.Trunc(cutoff) {
		return phrase.Fixed(cutoff, 0)
	}
	return phrase.Number(cutoff)
}

// whyNoPowerLaw words the verdict on a fit that is not informative. It does not quote the fit's index.
func whyNoPowerLaw(fit stylized.TailExtent) string {
	const opening = "The data cannot show a power law here: "
	points := phrase.Fixed(fit.Points, 0)
	switch fit.Verdict() {
	case stylized.AtCeiling:
		return fmt.Sprintf(opening+"no exporter can have more than %s markets, and the most is already %s.",
			phrase.Fixed(fit.Ceiling, 0), phrase.Fixed(fit.Largest, 0))
	case stylized.TooSteep:
		return fmt.Sprintf(opening+"the top %s exporters, which fit one best, are too alike to be a heavy tail.",
			points)
	case stylized.TooFewPoints:
		return fmt.Sprintf(opening+"the best fit rests on %s exporters, and %d are needed.",
			points, stylized.FewestTailPoints)
	case stylized.ShortRange:
		return fmt.Sprintf(opening+"the top %s exporters, which fit one best, span less than a factor of %d.",
			points, stylized.LeastTailSpan)
	default:
		return opening + "there are too few different values to fit one."
	}
}

// tailTestLevel is the p below which either test of a tail counts as decided. It is the level that Clauset, Shalizi
// and Newman (2009) use for both.
const tailTestLevel = 0.1

// powerLawVerdict is empty if the test was not made.
func (t tailFit) powerLawVerdict() string {
	switch {
	case !defined(t.p):
		return ""
	case t.p == 0: // which only says that p is less than the simulation can resolve
		return "A test rejects the power law: no simulated sample fits as badly."
	case t.p < tailTestLevel:
		return fmt.Sprintf("A test rejects the power law (p = %s).", phrase.Significant(t.p, 2))
	default:
		return fmt.Sprintf("A test does not reject the power law (p = %s).", phrase.Significant(t.p, 2))
	}
}

// logNormalVerdict is empty if the test was not made.
func (t tailFit) logNormalVerdict() string {
	switch {
	case t.logNormalP >= tailTestLevel:
		return "The data cannot tell it from a log-normal."
	case t.logNormalZ < 0:
		return "A log-normal fits better."
	case t.logNormalZ > 0:
		return "It fits better than a log-normal."
	default:
		return ""
	}
}
