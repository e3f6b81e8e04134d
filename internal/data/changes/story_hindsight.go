package changes

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

// Newest returns the score that leads the last of the years that have arrived. It reports false if none is scored.
func (s Story) Newest() (results.PastScore, bool) {
	scores := s.Past.Scores
	if len(scores) == 0 {
		return results.PastScore{}, false
	}
	year := scores[len(scores)-1].Year
	return scores[slices.IndexFunc(scores, func(score results.PastScore) bool { return score.Year == year })], true
}

// Figures returns those of a score's year that have a role.
func (s Story) Figures(score results.PastScore, role string) []results.PastForecast {
	return slices.DeleteFunc(slices.Clone(s.Past.Figures), func(f results.PastForecast) bool {
		return f.Year != score.Year || f.Role != role
	})
}

// Totals sets each total of a score's year against its range.
func (s Story) Totals(score results.PastScore) []string {
	var sentences []string
	for _, total := range s.Figures(score, results.PastTotal) {
		sentences = append(sentences, s.outcome(total))
	}
	return sentences
}

// LargestMiss tells of the flow that lay furthest outside its range.
func (s Story) LargestMiss(score results.PastScore) string {
	misses := s.Figures(score, results.PastMiss)
	if len(misses) == 0 {
		return ""
	}
	return "Largest miss: " + s.outcome(misses[0])
}

func (s Story) outcome(f results.PastForecast) string {
	return fmt.Sprintf("%s was %s in %d, %s the last run's 90%% range of %s.",
		s.Words.Subject(f.Measure, f.Exporter, f.Importer), s.Words.Figure(f.Measure, f.Outcome), f.Year,
		position(f), s.Words.Range(f.Measure, f.Q05, f.Q95))
}

func position(f results.PastForecast) string {
	switch {
	case f.Beyond > 0:
		return "above"
	case f.Beyond < 0:
		return "below"
	default:
		return "inside"
	}
}

// Noun names one figure of a measure.
func Noun(measure string) string {
	switch measure {
	case results.ExportShare:
		return "export share"
	case results.ImportShare:
		return "import share"
	default:
		return "flow"
	}
}

// Record gives a score's coverage and error, and says if the year that the forecast set out from has changed.
func (s Story) Record(score results.PastScore) []string {
	coverage := fmt.Sprintf("The last run's 90%% ranges for %d held %s of %s (%s, or %s by trade).",
		score.Year, phrase.Whole(score.Inside), phrase.Count(score.Outcomes, Noun(score.Measure)),
		phrase.Percent(float64(score.Inside)/float64(score.Outcomes)), phrase.Percent(score.CoverageWeighted))
	sentences := []string{coverage, medianInWords(score)}
	if score.OriginChanged > 0 {
		const changed = "It set out from %d, which has since been %s in %s, by %s of its trade."
		sentences = append(sentences, fmt.Sprintf(changed,
			score.Origin, s.Verb(), phrase.Count(score.OriginChanged, "flow"), phrase.Percent(score.OriginShift)))
	}
	return sentences
}

func medianInWords(score results.PastScore) string {
	const leastGap = 0.005 // below half a per cent, a whole percentage would read 0%
	gap := score.PointScore - 1
	against := fmt.Sprintf("that of assuming no change from %d.", score.Origin)
	switch {
	case math.IsNaN(gap):
		return fmt.Sprintf("Next to nothing changed from %d, so its median is not scored.", score.Origin)
	case math.Abs(gap) < leastGap:
		return "Its median's error was about the same as " + against
	case gap < 0:
		return fmt.Sprintf("Its median's error was %s%% less than %s", phrase.Fixed(-100*gap, 0), against)
	default:
		return fmt.Sprintf("Its median's error was %s%% more than %s", phrase.Fixed(100*gap, 0), against)
	}
}
