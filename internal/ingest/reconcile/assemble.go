// Package reconcile turns the observations of many files into one panel, and checks it.
//
// [Assemble] takes these steps, each in a file of its own:
//
//   - schemes.go, labels.go and economy.go find out which economy each label stands for.
//     successive.go and territory.go find the years in which it is another, with the help of usage.go.
//   - source.go describes the tables that were read, and ranks them.
//   - collect.go keeps the observations of flows between two economies, and sorts them into years.
//   - year.go gives each flow one value, from the importer's report if need be. overlap.go chooses among repeats,
//     and union.go between a union and its members.
//   - observed.go finds whose trade the files show whole, with the help of hubs.go.
//   - regroup.go merges and excludes economies, and builds the panel. both_reports.go takes the importers'
//     figures along.
//   - The files check_*.go look for signs of bad data, and say what the data cannot show.
//     stakes.go puts a figure on the trade that each finding concerns.
//
// What can be mended or lived with becomes a finding in [Data.Checks]. Only what cannot is an error.
// docs/data.md and docs/economies.md give the rules as users see them.
package reconcile

import (
	"context"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
)

// Data is the assembled panel with what was learnt on the way.
type Data struct {
	Panel     *panel.Panel      // has at least one flow
	Measure   measure.Measure   // what its values count
	Countries []results.Country // one for each of the panel's codes
	Sources   []results.Source  // one for each table, in the order of the files
	Years     []results.Year    // one for each of the panel's years
	Checks    []results.Check   // warnings first, then by name, then the latest year first

	twoSided [][]twoSided // for each of the panel's years
}

// assembly is the state that the steps of Assemble share.
type assembly struct {
	findings
	rules     settings.Ingest
	measure   measure.Measure
	sources   []*source  // in the order of the files, until rankSources puts them in order of precedence
	economies []*economy // all that the labels name, before exclusions and merges
	nodes     map[*source]nodes
	totals    map[exporterYear]*worldTotal
}

// Assemble resolves labels, reconciles overlaps, fills from mirror reports, and runs the checks.
// It sets the Scheme of each batch that has none. The result does not depend on the number of workers.
func Assemble(ctx context.Context, files []*raw.File, rules settings.Ingest, pool parallel.Pool) (Data, error) {
	a := &assembly{rules: rules, sources: sourcesOf(files), totals: map[exporterYear]*worldTotal{}}
	if err := a.settleMeasure(); err != nil {
		return Data{}, err
	}
	if err := a.resolveLabels(); err != nil {
		return Data{}, err
	}
	sourceRows := a.sourceRows()
	a.reportReading(files)

	a.rankSources()
	years, err := a.reconcileYears(ctx, pool)
	if err != nil {
		return Data{}, err
	}
	a.observe(years)
	a.checkReports(years)
	a.checkUnions(years)

	final, err := a.regroup(years)
	if err != nil {
		return Data{}, err
	}
	if len(final.Years) == 0 {
		return Data{}, explainEmpty(files, years)
	}
	yearRows := final.coverage()
	a.checkYears(final, yearRows)
	a.checkEconomies(final, yearRows)
	a.checkObserved(final, years, yearRows)

	return Data{
		Panel:     final.Panel,
		Measure:   a.measure,
		Countries: final.countryRows(),
		Sources:   sourceRows,
		Years:     yearRows,
		Checks:    a.checkRows(yearRows),
		twoSided:  final.twoSided,
	}, nil
}

// explainEmpty says why the files gave no flow, by the earliest step at which nothing was left.
func explainEmpty(files []*raw.File, years []*reconciledYear) error {
	var paths []string
	var annual, subAnnual, unusedImports int
	for _, file := range files {
		paths = append(paths, file.Path)
		annualInFile, subAnnualInFile := countFigures(file)
		annual += annualInFile
		subAnnual += subAnnualInFile
	}
	for _, year := range years {
		unusedImports += year.unusedImports
	}

	var why string
	switch {
	case annual == 0 && subAnnual > 0:
		why = "it has only monthly or quarterly figures, which are never added up; download annual ones"
	case annual == 0:
		why = "it has no annual values; download them again"
	case len(years) == 0:
		why = "it has no flow between two economies, only totals such as World and groups; " +
			"download it with individual countries as partners"
	case unusedImports > 0:
		why = "it has only importers' reports; set stages.ingest.mirror to missing or all"
	default:
		why = "no positive flow between two economies is left; check the values and stages.ingest.exclude"
	}
	return fault.Inputf("%s: %s", phrase.List(paths, filesListed), why)
}
