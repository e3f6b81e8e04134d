package reports

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// yearlySeries is one panel of the network through time.
type yearlySeries struct {
	metric string // its name in the figure's data
	title  string
	axis   chart.Axis // the vertical one
	value  func(results.Year) float64
}

// yearlySeries has the total and the number of flows, and four measures if the stage facts ran.
func (r *report) yearlySeries() []yearlySeries {
	scale := r.measure.ScaleFor(r.lastYearRow().Total)
	series := []yearlySeries{
		{
			metric: r.ifDollars("total_billions", metricTotal),
			title:  r.totalTitle() + ", " + scale.Words + " (log scale)",
			axis:   chart.Axis{Log: true},
			value:  func(year results.Year) float64 { return year.Total / scale.Divisor },
		},
		{
			metric: metricLinks,
			title:  "Flows",
			axis:   chart.Axis{Whole: true, Include: []float64{0}},
			value:  func(year results.Year) float64 { return float64(year.Links) },
		},
	}
	if len(r.facts) == 0 {
		return series
	}
	return append(series,
		r.factSeries(metricDensity, chart.Axis{Percent: true}),
		r.factSeries(metricTopTenTrade, chart.Axis{Percent: true}),
		r.factSeries(metricClustering, chart.Axis{}),
		r.factSeries(metricAssortativity, chart.Axis{}),
	)
}

func (r *report) factSeries(metric string, axis chart.Axis) yearlySeries {
	return yearlySeries{
		metric: metric,
		title:  r.styleOf(metric).title,
		axis:   axis,
		value:  func(year results.Year) float64 { return r.informativeFact(year.Year, metric) },
	}
}

// throughTimeFigure includes the incomplete years. A measure that no year defines gets no panel.
func (r *report) throughTimeFigure() *figure {
	var panels []chart.Panel
	data := newDataset("year", "metric", "value")
	for _, series := range r.yearlySeries() {
		line := chart.Mark{Kind: chart.Line, Color: chart.Blue}
		for _, year := range r.years {
			value := series.value(year)
			line.Data = append(line.Data, chart.Datum{X: float64(year.Year), Y: value})
			if series.metric == metricTotal { // the data has it in the panel's unit
				value = year.Total
			}
			data.add(year.Year, series.metric, value)
		}
		if slices.ContainsFunc(line.Data, func(d chart.Datum) bool { return defined(d.Y) }) {
			panels = append(panels, chart.Panel{
				Title: series.title,
				X:     chart.Axis{Years: true},
				Y:     series.axis,
				Marks: []chart.Mark{line},
			})
		}
	}
	r.addUnitWhere(&data, func(row []any) bool { return row[1] == metricTotal })

	from, to := r.years[0].Year, r.years[len(r.years)-1].Year
	return &figure{
		Name:    "network_through_time",
		Title:   r.throughTimeTitle(),
		Caption: "Each panel follows one measure. A sudden step can come from a change in who reports.",
		Alt:     fmt.Sprintf("Line charts of the network's measures from %d to %d.", from, to),
		chart:   chart.Chart{Panels: panels, Columns: 2, Height: 128},
		data:    data,
	}
}

func (r *report) throughTimeTitle() string {
	then := r.years[0]
	now := r.lastYearRow()
	if then.Year == now.Year {
		return fmt.Sprintf("The data has %s in %d", phrase.Count(now.Links, "flow"), now.Year)
	}
	return fmt.Sprintf("Between %d and %d, the number of flows in the data %s",
		then.Year, now.Year, movement(float64(then.Links), float64(now.Links), decimals(0)))
}

// tail is a quantity of exporters whose distribution may follow a power law.
type tail struct {
	name         string // of its figure
	metricPrefix string // of its fit in the table facts
	noun         string // what it is called in a sentence
	axisLabel    string
	isAmount     bool // it is in the panel's unit, which then follows the label
	value        func(results.CountryFact) float64
}

var (
	degreeTail = tail{
		name:         "degree_tail",
		metricPrefix: "out_degree_tail_",
		noun:         "export markets",
		axisLabel:    "Number of export markets",
		value:        func(f results.CountryFact) float64 { return float64(f.OutDegree) },
	}
	strengthTail = tail{
		name:         "strength_tail",
		metricPrefix: "out_strength_tail_",
		noun:         "exports",
		axisLabel:    "Exports",
		isAmount:     true,
		value:        func(f results.CountryFact) float64 { return f.OutStrength },
	}
)

// tailLabels is how many of the largest exporters are named beside their dots. It was chosen by eye.
const tailLabels = 3

// fewestLevelsDrawn is the fewest different values that show a shape: any two lie on a straight line.
const fewestLevelsDrawn = 3

// tailFigure draws the share of exporters at or above each value, with a line for each fit that tells something.
// It is nil if the values have no shape.
func (r *report) tailFigure(t tail) *figure {
	exporters := where(r.countryFacts, func(f results.CountryFact) bool { return t.value(f) > 0 })
	exporters = descending(exporters, t.value)
	var values []float64
	for _, exporter := range exporters {
		values = append(values, t.value(exporter))
	}
	if len(slices.Compact(slices.Clone(values))) < fewestLevelsDrawn {
		return nil
	}

	dots := chart.Mark{Name: "Exporters", Color: chart.Blue, Size: 1.8, Data: survivalPoints(values)}
	data := newDataset("code", "country", "value", "share_at_or_above")
	for i, exporter := range exporters {
		name := r.name(exporter.Country)
		if i < tailLabels {
			dots.Data[i].Label = name
		}
		if i > 0 && values[i] == values[i-1] {
			dots.Data[i].Tip = dots.Data[i-1].Tip
		} else {
			dots.Data[i].Tip = r.tailTip(t, exporters[i:])
		}
		data.add(exporter.Country, name, dots.Data[i].X, dots.Data[i].Y)
	}

	if t.isAmount {
		t.axisLabel += ", " + r.measure.UnitInWords()
		r.addUnit(&data)
	}

	fit := r.tailFitOf(t, exporters)
	panel := chart.Panel{
		X:     chart.Axis{Label: t.axisLabel, Log: true},
		Y:     chart.Axis{Label: "Share of exporters at or above", Log: true, Percent: true},
		Marks: append([]chart.Mark{dots}, fit.lines(dots.Data)...),
	}
	return &figure{
		Name:    t.name,
		Title:   r.tailTitle(t, exporters),
		Caption: fit.caption(),
		Alt: fmt.Sprintf("Scatter plot, on logarithmic axes, of the share of exporters that reach each level of %s.",
			t.noun),
		chart: chart.Chart{Panels: []chart.Panel{panel}, Height: 230},
		data:  data,
	}
}

// tiesNamed is how many of the exporters that share a dot are named on hover.
const tiesNamed = 4

// tailTip names the first of the exporters, which descend, and those that tie with it.
func (r *report) tailTip(t tail, exporters []results.CountryFact) string {
	value := t.value(exporters[0])
	var names []string
	for _, exporter := range exporters {
		if t.value(exporter) != value {
			break
		}
		names = append(names, r.name(exporter.Country))
	}
	if t.isAmount {
		return phrase.List(names, tiesNamed) + ": " + r.measure.Amount(value)
	}
	return phrase.List(names, tiesNamed) + ": " + phrase.Count(int(value), "market")
}

// tailTitle takes the exporters from the largest on.
func (r *report) tailTitle(t tail, exporters []results.CountryFact) string {
	if !t.isAmount {
		middle := t.value(exporters[(len(exporters)-1)/2])
		return fmt.Sprintf("In %d, half the exporters had at least %s, and the most was %s",
			r.lastYear, phrase.Count(int(middle), "market"), phrase.Fixed(t.value(exporters[0]), 0))
	}
	total := 0.0
	for _, exporter := range exporters {
		total += t.value(exporter)
	}
	needed := 0
	for sum := 0.0; sum < total/2; needed++ {
		sum += t.value(exporters[needed])
	}
	return fmt.Sprintf("In %d, %d of the %d exporters made at least half of all exports",
		r.lastYear, needed, len(exporters))
}

// survivalPoints pairs each of some descending values x with P(X ≥ x), so equal values fall on one point.
func survivalPoints(values []float64) []chart.Datum {
	var points []chart.Datum
	atOrAbove := 0
	for _, x := range values {
		for atOrAbove < len(values) && values[atOrAbove] == x {
			atOrAbove++
		}
		points = append(points, chart.Datum{X: x, Y: float64(atOrAbove) / float64(len(values))})
	}
	return points
}

// lines draws each fit that is shown, over the survivalPoints that it was made on.
func (t tailFit) lines(points []chart.Datum) []chart.Mark {
	var lines []chart.Mark
	if t.showsOLS() {
		start := chart.Datum{X: t.ols.Cutoff, Y: t.olsHeight(points)}
		lines = append(lines, chart.Mark{
			Kind:  chart.Line,
			Name:  "Least squares",
			Color: chart.Vermilion,
			Data:  powerLawSegment(start, t.ols.Index, points),
		})
	}
	if t.showsMLE() {
		start := chart.Datum{X: t.mle.Cutoff, Y: t.mle.Points / float64(len(points))}
		lines = append(lines, chart.Mark{
			Kind:  chart.Dashes,
			Name:  "Maximum likelihood",
			Color: chart.Ink,
			Data:  powerLawSegment(start, t.mle.Index, points),
		})
	}
	return lines
}

// olsHeight returns the least-squares line's height at its cutoff. The table has only the slope, −a, but the line
// passes through the mean of its n points:
//
//	ln height = mean(ln y) − a (ln cutoff − mean(ln x)).
func (t tailFit) olsHeight(points []chart.Datum) float64 {
	var sumLogX, sumLogY, n float64
	for _, point := range points {
		if point.X >= t.ols.Cutoff {
			sumLogX += math.Log(point.X)
			sumLogY += math.Log(point.Y)
			n++
		}
	}
	return math.Exp((sumLogY - t.ols.Index*(n*math.Log(t.ols.Cutoff)-sumLogX)) / n)
}

// lineOvershoot is the factor by which a fitted line may fall below the height of a single exporter. A steep line
// would otherwise stretch the axis far under the last dot. It was chosen by eye.
const lineOvershoot = 1.5

// powerLawSegment returns the ends of y = start.Y (x / start.X)^−index. It stops at the largest of the points, or
// just under the lowest, whichever comes first.
func powerLawSegment(start chart.Datum, index float64, points []chart.Datum) []chart.Datum {
	n := float64(len(points))
	underLowest := start.X * math.Pow(start.Y*n*lineOvershoot, 1/index)
	end := min(points[0].X, underLowest)
	return []chart.Datum{start, {X: end, Y: start.Y * math.Pow(end/start.X, -index)}}
}
