package reports

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/worldmap"
)

// report holds the tables, and of the two largest only what is shown.
type report struct {
	About
	synthetic bool
	last      int // the last complete year
	panel     *panel.Panel
	names     map[string]string
	nodes     map[string]int
	shapes    []worldmap.Shape

	countries []results.Country
	years     []results.Year
	sources   []results.Source
	checks    []results.Check
	changes   []results.Change

	facts        map[yearMetric]float64
	countryFacts []results.CountryFact // of the last year

	estimates   []results.Reinforcement // the global one first
	likelihood  []results.Likelihood
	posteriors  []results.Posterior
	sensitivity []results.Sensitivity
	binary      []results.BinaryReinforcement

	runs              []results.ForecastRun
	forecastCountries []results.ForecastCountry
	forecasts         map[string]*exporterForecast
	group             []string
	groupLinks        []results.Forecast
	largestMove       float64 // of a share in the paper's simulation
	scenarios         []results.Scenario

	backtest        []results.Backtest
	record          []results.BacktestSummary
	recordByCountry []results.BacktestCountry
	recordBySize    []results.BacktestSize
	pit             []results.BacktestPIT
	surprises       []results.Surprise

	abcPosteriors []results.ABCPosterior
	abcModels     []results.ABCModel
	abcConfusion  []results.ABCConfusion
	abcFacts      []results.ABCFact
}

type yearMetric struct {
	year   int
	metric string
}

// exporterForecast is the calibrated forecast of one exporter's main partners, and its least certain links at the first horizon.
type exporterForecast struct {
	partners         []int
	cells            []results.Forecast
	opening, closing ranking.Top[results.Forecast]
}

const (
	partnersShown = 6
	linksShown    = 5
)

func into[T table.Row](rows *[]T, source table.Source) (err error) {
	*rows, err = table.Load[T](source)
	return err
}

func load(source table.Source, about About) (*report, error) {
	r := &report{About: about, names: map[string]string{}, nodes: map[string]int{}, facts: map[yearMetric]float64{}, forecasts: map[string]*exporterForecast{}}
	years, yearsErr := source(results.Year{}.TableName())
	var panelErr, mapErr error
	r.panel, panelErr = results.LoadPanel(source)
	r.shapes, mapErr = worldmap.Shapes()
	if err := errors.Join(yearsErr, panelErr, mapErr,
		into(&r.countries, source), into(&r.years, source), into(&r.sources, source), into(&r.checks, source), into(&r.changes, source),
		into(&r.estimates, source), into(&r.likelihood, source), into(&r.posteriors, source), into(&r.sensitivity, source), into(&r.binary, source),
		into(&r.runs, source), into(&r.forecastCountries, source), into(&r.scenarios, source),
		into(&r.backtest, source), into(&r.record, source), into(&r.recordByCountry, source), into(&r.recordBySize, source), into(&r.pit, source), into(&r.surprises, source),
		into(&r.abcPosteriors, source), into(&r.abcModels, source), into(&r.abcConfusion, source), into(&r.abcFacts, source),
	); err != nil {
		return nil, err
	}
	r.synthetic, r.last = years.Named(results.SyntheticMark) != nil, results.LastComplete(r.years)
	for node, country := range r.countries {
		r.names[country.Code], r.nodes[country.Code] = country.Name, node
	}
	r.group = r.chooseGroup()
	return r, errors.Join(
		table.Scan(source, func(f *results.Fact) { r.facts[yearMetric{f.Year, f.Metric}] = f.Value }),
		table.Scan(source, func(f *results.CountryFact) {
			if f.Year == r.last {
				r.countryFacts = append(r.countryFacts, *f)
			}
		}),
		table.Scan(source, r.keepForecast),
	)
}

func (r *report) keepForecast(f *results.Forecast) {
	if f.Model == results.Paper {
		r.largestMove = max(r.largestMove, math.Abs(f.MeanSimulated-f.Actual))
		if slices.Contains(r.group, f.Exporter) && slices.Contains(r.group, f.Importer) {
			r.groupLinks = append(r.groupLinks, *f)
		}
		return
	}
	own := r.forecasts[f.Exporter]
	if own == nil {
		own = &exporterForecast{partners: r.mainPartners(r.nodes[f.Exporter], r.origin())}
		own.opening.Limit, own.closing.Limit, r.forecasts[f.Exporter] = linksShown, linksShown, own
	}
	if slices.Contains(own.partners, r.nodes[f.Importer]) {
		own.cells = append(own.cells, *f)
	}
	switch {
	case f.Horizon != r.runs[1].Horizon || f.PChange < 0.05:
	case f.Actual > 0:
		own.closing.Add(f.PChange, *f)
	default:
		own.opening.Add(f.PChange, *f)
	}
}

// origin is the year that the forecasts set out from.
func (r *report) origin() int {
	if len(r.runs) > 0 {
		return r.runs[0].Origin
	}
	return r.last
}

func (r *report) calibratedRuns() []results.ForecastRun { return r.runs[min(len(r.runs), 1):] }

func (r *report) mainPartners(exporter, year int) []int {
	largest := ranking.Top[int]{Limit: partnersShown}
	for _, flow := range r.panel.ExportsOf(year, exporter) {
		largest.Add(flow.Value, int(flow.Importer))
	}
	return largest.Items
}

func (r *report) exports(code string, year int) float64 {
	return panel.Total(r.panel.ExportsOf(year, r.nodes[code]))
}

// chooseGroup takes the configured economies that export, or else the largest exporters.
func (r *report) chooseGroup() (group []string) {
	for _, text := range r.Group {
		code := countries.CodeOf(text)
		if _, known := r.nodes[code]; known && r.exports(code, r.origin()) > 0 && !slices.Contains(group, code) {
			group = append(group, code)
		}
	}
	if 2*len(group) > len(r.Group) && len(group) >= 2 {
		return group
	}
	r.GroupName, r.Group = "largest exporters", nil
	largest := ranking.Top[string]{Limit: 8}
	for _, code := range r.panel.Codes {
		if exports := r.exports(code, r.origin()); exports > 0 {
			largest.Add(exports, code)
		}
	}
	return largest.Items
}

// name also serves for an economy that only the previous run had.
func (r *report) name(code string) string {
	if area := countries.ByCode(code); area != nil && r.names[code] == "" {
		return area.Name
	}
	return cmp.Or(r.names[code], code)
}

func (r *report) pair(exporter, importer string) string {
	return r.name(exporter) + " to " + r.name(importer)
}

func (r *report) country(code string) cell {
	if _, known := r.nodes[code]; !known {
		return text(r.name(code))
	}
	return cell{Text: r.name(code), Country: code}
}

func (r *report) fact(year int, metric string) float64 {
	if value, known := r.facts[yearMetric{year, metric}]; known {
		return value
	}
	return math.NaN()
}

func (r *report) credit() string {
	credits := map[string]bool{}
	for _, source := range r.sources {
		credits[source.Credit] = true
	}
	named := slices.DeleteFunc(slices.Sorted(maps.Keys(credits)), func(credit string) bool { return credit == "" })
	if r.Credit != "" {
		named = append(named, r.Credit)
	} else if credits[""] {
		var files []string
		for _, source := range where(r.sources, func(s results.Source) bool { return s.Credit == "" }) {
			files = append(files, source.File)
		}
		named = append(named, phrase.List(slices.Compact(files), 2))
	}
	return "Source: " + strings.Join(named, "; ") + ". Calculations by tradeurn."
}

func where[T any](rows []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(rows), func(row T) bool { return !keep(row) })
}

// descending sorts a copy by a size, with undefined ones last.
func descending[T any](rows []T, size func(T) float64) []T {
	return slices.SortedStableFunc(slices.Values(rows), func(a, b T) int { return cmp.Compare(size(b), size(a)) })
}

func first[T any](rows []T, n int) []T { return rows[:min(n, len(rows))] }
