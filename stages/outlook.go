package stages

import (
	"context"
	"fmt"
	"slices"

	"tradeurn/internal/data/groups"
	"tradeurn/internal/data/table"
	"tradeurn/internal/data/verdict"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/outlook"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// networkOutlook is the stage that forecasts values, export shares and import shares from draws of whole networks.
// Its fields are all the settings that its results depend on.
type networkOutlook struct {
	settings.Outlook
	Seed uint64 `json:"seed"`
}

func outlookStage(s settings.Settings) pipeline.Stage {
	o := networkOutlook{Outlook: s.Stages.Outlook, Seed: s.Seed}
	needs := []string{"ingest", "groups"}
	if backtestsOutlook(s) { // it reads nothing of that stage, but ranges should not come without their record
		needs = append(needs, "backtest_outlook")
	}
	return pipeline.Stage{
		Name:     "outlook",
		Disabled: !o.Enabled,
		Needs:    needs,
		Reads:    readsPanelAnd("groups"),
		Settings: o,
		Check:    o.check,
		Run:      withData(o.run),
	}
}

// withAllRows returns the data with the flows of exporters that are seen in part, since imports are forecast too.
func (d data) withAllRows() data {
	d.Panel = d.all
	return d
}

// yearsToFit is how many years in a row allow a forecast of the network.
const yearsToFit = calibrated.FewestSteps + 1

func (o networkOutlook) check(source table.Source) error {
	d, err := loadData(source)
	if err != nil {
		return err
	}
	_, err = o.origin(d)
	return err
}

// origin resolves the year to set out from, and makes sure that it allows a forecast.
func (o networkOutlook) origin(d data) (int, error) {
	year, err := d.withAllRows().year("outlook.year", o.Year, d.last)
	if err != nil {
		return 0, err
	}
	if outlook.FittedHorizon(d.all, year, 1) == 0 {
		return 0, fault.Unfitf("it needs an economy's whole exports or imports in at least %d years in a row up to %d",
			yearsToFit, year)
	}
	if err := checkNetworkPairs(d, year); err != nil {
		return 0, err
	}
	return year, checkNetworkSamples(d, o.Samples)
}

// checkNetworkPairs is checkPairs for the rows and the columns that are forecast.
func checkNetworkPairs(d data, year int) error {
	nodes := d.all.Nodes(year)
	if err := checkPairs(d, year, nodes); err != nil || d.all.SeesAll(year) {
		return err
	}
	return checkPairs(data{Panel: d.all.Transposed().WholeRows()}, year, nodes)
}

func checkNetworkSamples(d data, samples int) error {
	if most := outlook.MostSamples(len(d.Codes)); samples > most {
		return fault.Usagef("stages.outlook.samples is %d, but so many draws for %s would not fit in memory; "+
			"use at most %d", samples, phrase.Count(len(d.Codes), "economy"), most)
	}
	return nil
}

func (o networkOutlook) run(ctx context.Context, job *pipeline.Job, d data) error {
	origin, err := o.origin(d)
	if err != nil {
		return err
	}
	directory, err := groups.Load(job.Input)
	if err != nil {
		return err
	}

	sums := sumsOf(directory, d.all.Nodes(origin))
	request := outlook.Request{Origin: origin, Samples: o.Samples, Seed: o.Seed}
	for horizon := range o.Years {
		request.Horizons = append(request.Horizons, horizon+1)
	}
	for _, s := range sums {
		request.Corridors = append(request.Corridors, s.corridor)
	}
	for _, caveat := range networkCaveats(d, origin, request.Horizons) {
		job.Noticef("The outlook %s", caveat)
	}

	complete := d.all.UpTo(max(d.last, origin)) // an incomplete year is no outcome
	outlooks, err := outlook.Forecast(ctx, complete, request, job.Pool("the outlook's fit and years"))
	if err != nil {
		return err
	}
	all, withWorld := outlookTable(d.Codes, origin, sums, outlooks)
	job.Tables = []table.Table{all}
	if headline := terminalWords(d).Headline(verdict.Totals(withWorld)); headline != "" {
		job.Summaryf("Outlook: %s", headline)
	}
	return nil
}

// listedInTerminal only keeps the summary's lines short.
const listedInTerminal = 2

// terminalWords calls economies by their names, and models as the tables do.
func terminalWords(d data) verdict.Words {
	same := func(model string) string { return model }
	name := func(side string) string {
		for _, economy := range d.economies {
			if economy.Code == side && economy.Name != "" {
				return economy.Name
			}
		}
		return side
	}
	return verdict.Words{Measure: d.measure, Name: name, Model: same, Most: listedInTerminal}
}

// networkCaveats says what weakens the forecasts from an origin. Each is a sentence or two without the first subject.
func networkCaveats(d data, origin int, horizons []int) []string {
	var caveats []string
	var stretched []int
	longestFitted := 0
	for _, horizon := range horizons {
		fitted := outlook.FittedHorizon(d.all, origin, horizon)
		longestFitted = max(longestFitted, fitted)
		if fitted < horizon {
			stretched = append(stretched, origin+horizon)
		}
	}
	if len(stretched) > 0 {
		caveats = append(caveats, fmt.Sprintf("for %s rests on an assumption: the years up to %d are too few to show "+
			"how trade moves over more than %s, so those ranges are widened by rule.",
			phrase.Years(stretched), origin, phrase.Count(longestFitted, "year")))
	}
	if jumps := calibrated.CoverageJumps(d.all, origin, slices.Max(horizons)); len(jumps) > 0 {
		caveats = append(caveats, fmt.Sprintf("learns from years in which coverage jumps: %s. "+
			"It takes such jumps for trade, so its ranges can be far too wide or lopsided.", phrase.Years(jumps)))
	}
	return caveats
}
