package reports

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/turnover"
	"tradeurn/internal/sys/phrase"
)

// writeS has a digit more than phrase.Number. It is for values of s that are set beside others close to them.
func writeS(s float64) string { return phrase.Significant(s, 4) }

// globalEstimate is that of all exporters together. The stage estimate must have run.
func (r *report) globalEstimate() results.Reinforcement { return r.estimates[0] }

// countryEstimates has the largest s first, and last the economies that have none. It lacks the partners that merely
// do not report.
func (r *report) countryEstimates() []results.Reinforcement {
	own := where(r.estimates, func(e results.Reinforcement) bool {
		return e.Scope == results.PerCountry && r.panel.SeesExports(e.TargetYear, r.nodes[e.Country])
	})
	return descending(own, func(e results.Reinforcement) float64 { return ifEstimated(e, e.SMLE) })
}

// ifEstimated returns a figure of an estimate, or NaN if that is no finding.
func ifEstimated(e results.Reinforcement, figure float64) float64 {
	if !e.Estimated() {
		return math.NaN()
	}
	return figure
}

func (r *report) sizeLink() turnover.SizeLink { return turnover.LinkWithSize(r.estimates, r.exports) }

// rankedEstimates lists the economies whose s is a finding, the largest first.
func (r *report) rankedEstimates() []results.Reinforcement {
	return where(r.countryEstimates(), results.Reinforcement.Estimated)
}

// intervalName writes "95% interval", to at most two decimals.
func intervalName(level float64) string {
	return fmt.Sprintf("%g%% interval", math.Round(level*1e4)/100)
}

func (r *report) reinforcementSection() *section {
	s := &section{ID: "reinforcement", Title: "How strongly does trade feed on itself?", Short: "Reinforcement"}
	if len(r.estimates) == 0 {
		return s
	}
	global := r.globalEstimate()

	s.textf("Each exporter's urn is filled in proportion to its exports of %d. "+
		"The reinforcement s then measures how far its markets have moved by %d, given its size at the start. "+
		"It is in %s.", global.PriorYear, global.TargetYear, r.measure.UnitInWords())
	if global.Estimated() {
		s.text(paragraph(globalEstimateText(global, r.fittedExporters()), r.flatPriorsWarning()))
		if global.Note != "" {
			s.caution("Note that " + global.Note + ".")
		}
	} else {
		s.caution(noEstimateText(global))
	}
	if len(r.binaryEstimates) > 0 && defined(r.binaryEstimates[0].SMLE) {
		binary := r.binaryEstimates[0]
		s.textf("Going only by who trades with whom in %d, s is %s (%s to %s).",
			global.TargetYear, phrase.Number(binary.SMLE), phrase.Number(binary.SLow), phrase.Number(binary.SHigh))
	}

	if link := r.sizeLink(); link.Mostly() {
		s.text(link.Sentence() + " To compare economies, use their turnover.")
	} else if link.Sentence() != "" {
		s.text(link.Sentence())
	}

	if ranked := r.rankedEstimates(); len(ranked) > 1 {
		s.figure(r.estimatesFigure(ranked))
		s.figure(r.estimatesMap(ranked))
	}
	s.table(r.estimatesListing())
	if global.Estimated() {
		r.addFirmness(s)
	}
	return s
}

func (r *report) addFirmness(s *section) {
	s.heading("How firm is the estimate?")
	s.figure(r.likelihoodFigure())
	if len(r.posteriors) > 0 {
		s.text("A prior is what one assumes about s before seeing the data: that all its values are equally likely " +
			"(uniform), or that small ones are likelier (exponential, the more so the higher its rate). " +
			"If the rows below agree, the data decides. The mode is the likeliest value; " +
			"a bell curve has a skewness of 0 and a kurtosis of 3.")
	}
	s.table(r.posteriorsListing())
	if global := r.globalEstimate(); global.Note != "" && global.SMLE > global.SGrid {
		s.textf("The uniform prior ends with the grid, at %s, so its row shows that bound more than the data.",
			gridOf(global).write(global.SGrid))
	}
	s.text("The model cannot hold a flow of zero, so each zero is replaced by that year's smallest flow. " +
		"The table shows how much s depends on this choice.")
	s.table(r.sensitivityListing())
}

// fittedExporters names those that the global estimate rests on.
func (r *report) fittedExporters() []string {
	var names []string
	for _, e := range r.countryEstimates() {
		if defined(e.SMLE) {
			names = append(names, r.named(e.Country))
		}
	}
	return names
}

// noEstimateText is for a global s that is no finding.
func noEstimateText(global results.Reinforcement) string {
	return fmt.Sprintf("From %d to %d, the reinforcement s has no estimate: %s.",
		global.PriorYear, global.TargetYear, global.Note)
}

// globalEstimateText gives s, and its intervals. The grid's best value is left out if it is merely the nearer end,
// which is all that the note of an Estimated global s can say.
func globalEstimateText(global results.Reinforcement, exporters []string) string {
	whom, condition := "all exporters together", "If they really share one s, its"
	if len(exporters) == 1 {
		whom, condition = exporters[0], "Its"
	}
	sentences := fmt.Sprintf("For %s, s is %s", whom, writeS(global.SMLE))
	if global.Note == "" {
		grid := gridOf(global)
		sentences += fmt.Sprintf("; among %s, %s, the best is %s", grid.points, grid.relation, grid.write(global.SGrid))
	}
	sentences += fmt.Sprintf(". %s %s is %s to %s.",
		condition, intervalName(global.Level), writeS(global.SLow), writeS(global.SHigh))
	if defined(global.SLowRobust) {
		sentences += fmt.Sprintf(" Allowing for their differences, it is %s to %s.",
			phrase.Number(global.SLowRobust), phrase.Number(global.SHighRobust))
	}
	return sentences
}

// grid is the values among which the paper looks for s, and the words for them.
type grid struct {
	step     float64 // its first value, and the distance between two
	points   string  // what its values are
	relation string  // how they relate to the paper
	owner    string  // names it as the subject of a clause
	heading  string  // of a column with the best of them
	write    numberFormat
}

func gridOf(global results.Reinforcement) grid {
	if global.Step() == 1 {
		return grid{
			step:     1,
			points:   "whole numbers",
			relation: "as in the paper",
			owner:    "the paper's whole numbers",
			heading:  "Whole-number s",
			write:    decimals(0),
		}
	}
	return grid{
		step:     global.Step(),
		points:   "multiples of " + phrase.Short(global.Step()),
		relation: "which stand for the paper's whole numbers",
		owner:    "the grid",
		heading:  "s on the grid",
		write:    phrase.Short,
	}
}

// estimatesCaption takes the rankedEstimates, of which there must be one.
func (r *report) estimatesCaption(ranked []results.Reinforcement) string {
	largest := ranked[0]
	grid := gridOf(largest)
	belowGrid := where(ranked, func(e results.Reinforcement) bool { return e.SMLE < grid.step })
	caption := fmt.Sprintf("The largest s is that of %s (%s).", r.named(largest.Country), phrase.Number(largest.SMLE))
	if len(belowGrid) > 0 {
		caption += fmt.Sprintf(" For %s of %s it lies below %s, where %s cannot follow.",
			phrase.Whole(len(belowGrid)), phrase.Count(len(ranked), "exporter"), grid.write(grid.step), grid.owner)
	}

	if flat := where(ranked, func(e results.Reinforcement) bool { return e.FlatPrior }); len(flat) > 0 {
		caption += fmt.Sprintf(" Crosses mark %s with no exports in %d",
			phrase.Count(len(flat), "exporter"), largest.PriorYear)
		soldElsewhere := func(e results.Reinforcement) bool { return r.exports(e.Country, e.PriorYear) > 0 }
		if slices.ContainsFunc(flat, soldElsewhere) {
			caption += fmt.Sprintf(" to the economies of %d", largest.TargetYear)
		}
		caption += ". Such an urn starts nearly empty, so its s says little."
	}
	return caption
}

func (r *report) estimatesListing() *listing {
	grid := gridOf(r.globalEstimate())
	l := newListing("s-by-country", "Reinforcement by exporter, in "+r.measure.UnitInWords(),
		"Exporter", "s", intervalName(r.globalEstimate().Level), grid.heading, "Note")
	for _, e := range r.countryEstimates() {
		l.add(
			r.country(e.Country),
			number(ifEstimated(e, e.SMLE)),
			interval(e.SLow, e.SHigh, phrase.Number),
			formatted(ifEstimated(e, e.SGrid), grid.write),
			text(estimateNote(e)),
		)
	}
	return l
}

// estimateNote leaves out a note that the figures in its row already show, such as that s lies below the grid.
func estimateNote(e results.Reinforcement) string {
	switch {
	case !e.Estimated():
		return e.Note
	case e.FlatPrior:
		why, _, _ := strings.Cut(e.Note, ";")
		return strings.TrimPrefix(why, "flat prior: ")
	default:
		return ""
	}
}

func (r *report) posteriorsListing() *listing {
	l := newListing("posterior", "The global s under different prior beliefs (the paper's Table 1)",
		"Prior", "Mean", intervalName(r.globalEstimate().Level), "Mode", "Variance", "Skewness", "Kurtosis")
	for _, p := range r.posteriors {
		l.add(
			text(priorInWords(p.Prior)),
			significant(p.Mean, 5),
			interval(p.Low, p.High, writeS),
			significant(p.Mode, 5),
			number(p.Variance),
			fixed(p.Skewness, 3),
			fixed(p.Kurtosis, 3),
		)
	}
	return l
}

// priorInWords turns the table's exponential(0.5) into "exponential, rate 0.5".
func priorInWords(prior string) string {
	return strings.NewReplacer("(", ", rate ", ")", "").Replace(prior)
}

func (r *report) sensitivityListing() *listing {
	grid := gridOf(r.globalEstimate())
	l := newListing("sensitivity", "The global s under other treatments of zeros", "Zeros are", "s", grid.heading)
	for _, row := range r.sensitivity {
		treatment := "left out of the last year"
		if defined(row.FloorFactor) {
			treatment = fmt.Sprintf("%g × the smallest flow", row.FloorFactor)
		}
		l.add(text(treatment), formatted(row.SMLE, writeS), formatted(row.SGrid, grid.write))
	}
	return l
}

// reinforcementFinding is empty if s was not fitted.
func (r *report) reinforcementFinding() string {
	if len(r.estimates) == 0 {
		return ""
	}
	global := r.globalEstimate()
	if !global.Estimated() {
		return noEstimateText(global)
	}
	whose := "trade"
	if exporters := r.fittedExporters(); len(exporters) == 1 {
		whose = "the exports of " + exporters[0]
	} else if !r.panel.SeesAll(global.TargetYear) {
		whose = "the exports of " + phrase.Count(len(exporters), "economy")
	}
	finding := fmt.Sprintf(
		"From %d to %d, %s moved as if each deal added %s to the pull of its route (the reinforcement s).",
		global.PriorYear, global.TargetYear, whose, r.measure.Amount(global.SMLE))
	return paragraph(finding, r.flatPriorsWarning(), r.sizeLink().Sentence())
}

// flatPriorsWarning is empty unless most of the urns behind the global s hold nothing but the floor.
func (r *report) flatPriorsWarning() string {
	flat := len(where(r.estimates, func(e results.Reinforcement) bool { return e.FlatPrior }))
	fitted := len(r.fittedExporters())
	if 2*flat <= fitted {
		return ""
	}
	return fmt.Sprintf("Mind that for %s of %s, the urn of %d holds only stand-ins for missing flows.",
		phrase.Whole(flat), phrase.Count(fitted, "exporter"), r.globalEstimate().PriorYear)
}
