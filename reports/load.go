package reports

import (
	"errors"
	"fmt"
	"slices"

	"tradeurn/internal/data/changes"
	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/stat/ranking"
	"tradeurn/reports/internal/worldmap"
)

// report holds the result tables in the order in which their stages wrote them. A table that the source lacks has no
// rows. Of the largest, country_facts, forecast and outlook, it holds only what the page shows.
type report struct {
	about  About
	shapes []worldmap.Shape

	// From the stage ingest.
	panel           *panel.Panel      // with the stray years set aside
	outward, inward direction         // its whole exports and imports
	explored        []bool            // by node: whether the explorer offers it
	directory       *groups.Directory // its economies, and the groups if the source has them
	measure         measure.Measure   // what its flows count
	countries       []results.Country // by node of the panel
	nodes           map[string]int    // the node of each code
	years           []results.Year    // one for each year of the panel
	lastYear        int               // the last complete year
	synthetic       bool              // the data is invented
	sources         []results.Source
	checks          []results.Check // by severity and name, the newest year first

	// From the stage facts.
	facts        map[yearMetric]float64
	countryFacts []results.CountryFact // of lastYear

	// From the stage estimate.
	estimates       []results.Reinforcement       // the global one first
	binaryEstimates []results.BinaryReinforcement // the global one first
	likelihood      []results.Likelihood
	posteriors      []results.Posterior
	sensitivity     []results.Sensitivity
	turnover        []results.Turnover

	// From the stages forecast and scenarios.
	runs              []results.ForecastRun // the paper's, then the calibrated ones from the nearest horizon on
	forecastCountries []results.ForecastCountry
	forecasts         map[string]*exporterForecast // the calibrated ones, by the exporter's code
	group             group                        // the economies among which the paper's forecast is drawn
	shareMoves        causes                       // of any share in the paper's simulation, from its start
	scenarios         []results.Scenario

	// From the stage backtest.
	record          []results.BacktestSummary // by horizon, each with the calibrated model first
	recordByOrigin  []results.Backtest
	recordByCountry []results.BacktestCountry
	recordBySize    []results.BacktestSize
	pit             []results.BacktestPIT
	surprises       []results.Surprise // all of one year, the largest first

	outlookTables
	abcTables
	overviewTables

	// From the stage changes.
	changes changes.Story // without its Words; see changesStory
}

type yearMetric struct {
	year   int
	metric string
}

func load(source table.Source, about About) (*report, error) {
	if err := requireIngestTables(source); err != nil {
		return nil, err
	}
	shapes, err := worldmap.Shapes()
	if err != nil {
		return nil, err
	}

	r := &report{
		about:     about,
		shapes:    shapes,
		nodes:     map[string]int{},
		facts:     map[yearMetric]float64{},
		forecasts: map[string]*exporterForecast{},
	}
	if err := r.loadWholeTables(source); err != nil {
		return nil, err
	}
	if err := r.loadPanel(source); err != nil {
		return nil, err
	}

	// Which rows of the large tables are kept depends on all of the above, and on the group.
	r.group = r.chooseGroup()
	if err := r.scanLargeTables(source); err != nil {
		return nil, err
	}
	return r, nil
}

// requireIngestTables says which table is missing, of those that no page can do without.
func requireIngestTables(source table.Source) error {
	const remedy = "give it the tables of the stage ingest"
	if source == nil {
		return errors.New("the report has no source of tables; " + remedy)
	}
	for _, row := range []table.Row{results.Country{}, results.Flow{}, results.Year{}} {
		name := row.TableName()
		t, err := source(name)
		if err != nil {
			return fmt.Errorf("the table of %s cannot be read: %w", name, err)
		}
		if t.Record == nil || t.NumRows() == 0 {
			return fmt.Errorf("the report needs the table %s, which is missing or empty; %s", name, remedy)
		}
	}
	return nil
}

// loadWholeTables names every table that cannot be read, not only the first.
func (r *report) loadWholeTables(source table.Source) error {
	return errors.Join(
		loadInto(&r.countries, source),
		loadInto(&r.years, source),
		loadInto(&r.sources, source),
		loadInto(&r.checks, source),
		r.loadChanges(source),
		loadInto(&r.estimates, source),
		loadInto(&r.likelihood, source),
		loadInto(&r.posteriors, source),
		loadInto(&r.sensitivity, source),
		loadInto(&r.turnover, source),
		loadInto(&r.binaryEstimates, source),
		loadInto(&r.runs, source),
		loadInto(&r.forecastCountries, source),
		loadInto(&r.scenarios, source),
		loadInto(&r.recordByOrigin, source),
		loadInto(&r.record, source),
		loadInto(&r.recordByCountry, source),
		loadInto(&r.recordBySize, source),
		loadInto(&r.pit, source),
		loadInto(&r.surprises, source),
		r.loadOutlook(source),
		r.load(source), // the abcTables
	)
}

func loadInto[T table.Row](dst *[]T, source table.Source) error {
	rows, err := table.Load[T](source)
	*dst = rows
	return err
}

// loadPanel reads the flows, and sets what follows from the countries and years, which must have been read.
func (r *report) loadPanel(source table.Source) error {
	var err error
	r.panel, err = results.LoadPanel(source)
	if err != nil {
		return err
	}
	for node, country := range r.countries {
		r.nodes[country.Code] = node
	}

	sameYear := func(row results.Year, year int) bool { return row.Year == year }
	if !slices.EqualFunc(r.years, r.panel.Years, sameYear) {
		return errors.New("the tables years and flows do not have the same years; take both from one run")
	}
	r.panel = results.WithoutStrays(r.panel, r.years)
	r.years = where(r.years, func(year results.Year) bool { return !year.Stray })
	r.lastYear = results.LastComplete(r.years)
	if !r.panel.Has(r.lastYear) {
		return errors.New("the report needs a complete year, and the table years marks none as complete")
	}
	r.outward = exportsOf(r.panel)
	r.inward = importsOf(r.panel)
	r.explored = groups.Briefed(r.panel, r.lastYear)
	r.directory, err = groups.Load(source)
	if err != nil {
		return err
	}

	years, err := source(results.Year{}.TableName())
	if err != nil {
		return err
	}
	r.synthetic = results.IsSynthetic(years)
	return r.loadMeasure(source)
}

// loadMeasure asks the sources first, since another program may hand over tables without the units of their footers.
func (r *report) loadMeasure(source table.Source) error {
	for _, read := range r.sources {
		if read.Measure != "" && read.Observations > 0 {
			r.measure = measure.OfUnit(read.Measure)
			return nil
		}
	}
	var err error
	r.measure, err = results.MeasureOf(source)
	return err
}

// scanLargeTables keeps what is shown of each row, without holding the rows.
func (r *report) scanLargeTables(source table.Source) error {
	return errors.Join(
		r.loadOverview(source),
		table.Scan(source, r.keepFact),
		table.Scan(source, r.keepCountryFact),
		table.Scan(source, r.keepForecast),
	)
}

func (r *report) keepFact(f *results.Fact) {
	r.facts[yearMetric{year: f.Year, metric: f.Metric}] = f.Value
}

func (r *report) keepCountryFact(f *results.CountryFact) {
	if f.Year == r.lastYear {
		r.countryFacts = append(r.countryFacts, *f)
	}
}

func (r *report) keepForecast(f *results.Forecast) {
	if f.Model == results.Paper {
		r.keepPaperForecast(f)
	} else {
		r.keepCalibratedForecast(f)
	}
}

func (r *report) keepPaperForecast(f *results.Forecast) {
	r.shareMoves.addShare(f, r.paperRun().Threshold)
	if r.group.has(f.Exporter) && r.group.has(f.Importer) {
		r.group.links = append(r.group.links, *f)
	}
}

// exporterForecast is what the page shows of one exporter's calibrated forecast.
type exporterForecast struct {
	partners []int              // the nodes of its main markets at the origin
	shares   []results.Forecast // of those markets, at every horizon, the nearest first

	// The links most likely to open and to close by the nearest horizon.
	opening, closing ranking.Top[results.Forecast]
}

const (
	// linksShown is the length of each list of links likely to change. It only keeps the lists short.
	linksShown = 5
	// leastChanceShown is the chance of opening or closing below which a link is not called likely to, even if no
	// other is likelier. It is a round number: one in twenty.
	leastChanceShown = 0.05
)

func (r *report) keepCalibratedForecast(f *results.Forecast) {
	own := r.forecasts[f.Exporter]
	if own == nil {
		own = &exporterForecast{
			partners: r.mainPartners(r.nodes[f.Exporter], r.origin()),
			opening:  ranking.Top[results.Forecast]{Limit: linksShown},
			closing:  ranking.Top[results.Forecast]{Limit: linksShown},
		}
		r.forecasts[f.Exporter] = own
	}
	if slices.Contains(own.partners, r.nodes[f.Importer]) {
		own.shares = append(own.shares, *f)
	}

	nearestHorizon := r.calibratedRuns()[0].Horizon
	if f.Horizon != nearestHorizon || f.PChange < leastChanceShown {
		return
	}
	if f.Actual > 0 {
		own.closing.Add(f.PChange, *f)
	} else {
		own.opening.Add(f.PChange, *f)
	}
}

// sharesOf returns the forecasts of one of the main markets, the nearest horizon first.
func (e *exporterForecast) sharesOf(importer string) []results.Forecast {
	return where(e.shares, func(f results.Forecast) bool { return f.Importer == importer })
}
