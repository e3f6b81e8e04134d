package changes

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/stat/ranking"
)

const (
	// figuresListed is how many of a year's largest flows are listed, and how many misses. It suits one chart.
	figuresListed = 10
	// leastShare is the share of exports at the origin from which the table forecast is scored, as in the backtest's
	// coverage. The many smaller flows, which mostly stay at nothing, would flatter it.
	leastShare = 0.001
	// rounding is the relative difference within which figures count as equal, as in the outlook. Without it, a figure
	// that cannot move would fall outside its own range.
	rounding = 1e-6
)

// The tables that hold forecasts.
var (
	fromOutlook  = results.Outlook{}.TableName()
	fromForecast = results.Forecast{}.TableName()
)

// Hindsight is how the previous run's forecasts fared.
type Hindsight struct {
	// Scores are by year. The first of a year leads: that of values if there is one.
	Scores []results.PastScore
	// Figures has each year's totals, and the largest flows and misses of its leading score.
	Figures []results.PastForecast
}

// ScoreForecasts sets the forecasts among the previous run's tables against the years that are complete now and were
// not then. It fails if the tables cannot be read, or if a setting has made the flows into other ones.
func ScoreForecasts(nameBefore string, before, now Run, stored table.Source) (Hindsight, error) {
	arrived := slices.DeleteFunc(slices.Clone(now.Complete), func(year int) bool {
		return slices.Contains(before.Complete, year)
	})
	if len(arrived) == 0 {
		return Hindsight{}, nil
	}
	outlook, errOutlook := storedOutlook(stored, arrived)
	shares, errShares := storedShares(stored, arrived)
	if err := errors.Join(errOutlook, errShares); err != nil {
		return Hindsight{}, err
	}

	var h Hindsight
	for _, year := range arrived {
		outcomes := newYearView(now.Panel, year)
		h.addTotals(outlook[year], outcomes)
		for _, measure := range []string{results.Value, results.ExportShare, results.ImportShare} {
			h.addScore(fromOutlook, pairsOf(outlook[year], measure), before.Panel, outcomes)
		}
		h.addScore(fromForecast, shares[year], before.Panel, outcomes)
	}

	readDifferently := compareProvenance(before.MadeFrom, now.MadeFrom).causes.settings
	for i := range h.Scores {
		score := &h.Scores[i]
		score.PreviousRun = nameBefore
		score.OriginChanged, score.OriginShift = originChange(before.Panel, now.Panel, score.Origin)
		if readDifferently && (score.OriginChanged > 0 || !now.Panel.Has(score.Origin)) {
			return Hindsight{}, fmt.Errorf("the settings that shape the flows changed, and so did the flows of %d, "+
				"which it set out from", score.Origin)
		}
	}
	return h, nil
}

// storedOutlook returns the outlook's rows for some years, by year.
func storedOutlook(stored table.Source, years []int) (map[int][]results.Outlook, error) {
	rows := map[int][]results.Outlook{}
	err := table.Scan(stored, func(row *results.Outlook) {
		if slices.Contains(years, row.Year) {
			rows[row.Year] = append(rows[row.Year], *row)
		}
	})
	return rows, err
}

// storedShares returns the calibrated forecast likewise. The paper's is a limit, and for no year.
func storedShares(stored table.Source, years []int) (map[int][]results.Outlook, error) {
	origins := map[int]int{} // by horizon
	err := table.Scan(stored, func(run *results.ForecastRun) {
		if run.Model == results.Calibrated && slices.Contains(years, run.Origin+run.Horizon) {
			origins[run.Horizon] = run.Origin
		}
	})
	if err != nil || len(origins) == 0 {
		return nil, err
	}

	rows := map[int][]results.Outlook{}
	err = table.Scan(stored, func(f *results.Forecast) {
		origin, isDue := origins[f.Horizon]
		if !isDue || f.Actual < leastShare {
			return
		}
		year := origin + f.Horizon
		rows[year] = append(rows[year], results.Outlook{
			Measure:  results.ExportShare,
			Exporter: f.Exporter,
			Importer: f.Importer,
			Origin:   origin,
			Year:     year,
			Actual:   f.Actual,
			Q05:      f.Q05,
			Q50:      f.Q50,
			Q95:      f.Q95,
		})
	})
	return rows, err
}

func pairsOf(rows []results.Outlook, measure string) []results.Outlook {
	return slices.DeleteFunc(slices.Clone(rows), func(row results.Outlook) bool {
		return row.Level != results.PairLevel || row.Measure != measure
	})
}

func (h *Hindsight) addTotals(rows []results.Outlook, outcomes yearView) {
	for _, row := range verdict.Totals(rows) {
		if outcome, seen := outcomes.total(row.Exporter, row.Importer); seen {
			h.list(results.PastTotal, judge(fromOutlook, row, outcome, 1))
		}
	}
}

func (h *Hindsight) list(role string, figures ...results.PastForecast) {
	for _, figure := range figures {
		figure.Role = role
		h.Figures = append(h.Figures, figure)
	}
}

// addScore scores forecasts of one measure from one origin. A share's error counts by the trade that it is a share
// of, and a flow's coverage by its own value, both at the origin: weights from the outcome would favour what grew.
func (h *Hindsight) addScore(source string, rows []results.Outlook, before *panel.Panel, outcomes yearView) {
	if len(rows) == 0 {
		return
	}
	score := results.PastScore{Source: source, Measure: rows[0].Measure, Origin: rows[0].Origin, Year: rows[0].Year}
	origin := newYearView(before, score.Origin)
	largest := ranking.Top[results.PastForecast]{Limit: figuresListed}
	misses := ranking.Top[results.PastForecast]{Limit: figuresListed}
	var trade, tradeInside, medianError, noChangeError float64
	for _, row := range rows {
		if !outcomes.shows(row) {
			continue
		}
		whole := outcomes.whole(row)
		figure := judge(source, row, outcomes.flow(row)/whole, whole)
		weight := origin.whole(row)
		size := weight * row.Actual

		score.Outcomes++
		trade += size
		medianError += weight * math.Abs(figure.Outcome-row.Q50)
		noChangeError += weight * math.Abs(figure.Outcome-row.Actual)
		largest.Add(size, figure)
		if figure.Beyond == 0 {
			score.Inside++
			tradeInside += size
		} else {
			misses.Add(math.Abs(figure.Beyond), figure)
		}
	}
	if trade == 0 {
		return
	}

	score.CoverageWeighted = tradeInside / trade
	score.PointScore = math.NaN()
	if noChangeError > rounding*trade {
		score.PointScore = medianError / noChangeError
	}
	leads := len(h.Scores) == 0 || h.Scores[len(h.Scores)-1].Year != score.Year
	h.Scores = append(h.Scores, score)
	if leads {
		h.list(results.PastLargest, largest.Items...)
		h.list(results.PastMiss, misses.Items...)
	}
}

// judge sets an outcome beside its forecast. whole is the trade that a figure of 1 stands for.
func judge(source string, row results.Outlook, outcome, whole float64) results.PastForecast {
	figure := results.PastForecast{
		Source:   source,
		Measure:  row.Measure,
		Exporter: row.Exporter,
		Importer: row.Importer,
		Origin:   row.Origin,
		Year:     row.Year,
		AtOrigin: row.Actual,
		Q05:      row.Q05,
		Q50:      row.Q50,
		Q95:      row.Q95,
		Outcome:  outcome,
	}
	switch {
	case outcome > row.Q95*(1+rounding):
		figure.Beyond = (outcome - row.Q95) * whole
	case outcome < row.Q05*(1-rounding):
		figure.Beyond = (outcome - row.Q05) * whole
	}
	return figure
}

// originChange counts a year's flows that differ, and gives their absolute differences over its earlier total.
// A year that is gone has none.
func originChange(before, now *panel.Panel, year int) (count int, shift float64) {
	if !now.Has(year) {
		return 0, 0
	}
	panel.Compare(before, year, now, year, func(d panel.Difference) {
		if panel.Differs(d.Before, d.After) {
			count++
			shift += math.Abs(d.After - d.Before)
		}
	})
	return count, shift / panel.Total(before.In(year))
}
