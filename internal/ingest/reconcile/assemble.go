// Package reconcile turns the observations of many files into one panel, and checks it.
package reconcile

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
)

// Data is the assembled panel with what was learnt on the way.
type Data struct {
	Panel     *panel.Panel
	Countries []results.Country
	Sources   []results.Source
	Years     []results.Year
	Checks    []results.Check
}

// source is a batch in its context.
type source struct {
	*raw.Batch
	file        *raw.File
	first, last int
	literal     bool    // the configuration says that its labels are not to be looked up
	nodes       []int32 // for each label: an economy, or one of the negative marks
}

func (s *source) place(line int32) string { return tabular.Place(s.file.Path, s.Part, int(line)) }

// released is the date that orders releases. An undated one cannot be older than the end of its last year.
func (s *source) released() time.Time {
	if s.Release.IsZero() {
		return time.Date(s.last+1, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return s.Release
}

type assembly struct {
	settings.Ingest
	Data
	sources   []*source // in order of precedence, once ranked
	economies []*economy
	totals    map[exporterYear]*worldTotal
}

type exporterYear struct {
	exporter int32
	year     int16
}

// worldTotal is a reported total, with the unallocated parts that the same source lists.
type worldTotal struct {
	source      *source
	value       float64
	unallocated map[int32]float64
}

func (a *assembly) report(severity, check string, year int, country, format string, args ...any) {
	a.Checks = append(a.Checks, results.Check{Severity: severity, Check: check, Year: year, Country: country, Message: fmt.Sprintf(format, args...)})
}

// Assemble resolves labels, reconciles overlaps, fills from mirror reports, and runs the checks.
func Assemble(ctx context.Context, files []*raw.File, in settings.Ingest, pool parallel.Pool) (Data, error) {
	a := &assembly{Ingest: in, totals: map[exporterYear]*worldTotal{}}
	for _, file := range files {
		for _, batch := range file.Batches {
			s := &source{Batch: batch, file: file, literal: batch.Scheme == countries.AsGiven}
			s.first, s.last = batch.YearRange()
			a.sources = append(a.sources, s)
		}
	}
	if err := a.resolveLabels(); err != nil {
		return Data{}, err
	}
	a.describeSources(files)
	if in.Conflicts == "newest" {
		slices.SortStableFunc(a.sources, func(x, y *source) int { return x.released().Compare(y.released()) })
	}
	if a.laterWins() {
		slices.Reverse(a.sources)
	}
	byYear, err := a.collect()
	if err != nil {
		return Data{}, err
	}
	years, err := parallel.Map(ctx, pool, len(byYear), func(i int) (*reconciled, error) { return a.reconcile(byYear[i]) })
	if err != nil {
		return Data{}, err
	}
	a.checkOverlaps(years)
	for _, year := range years {
		a.checkWorldTotals(year)
		a.checkMirrorGaps(year)
	}
	if err := a.buildPanel(years); err != nil {
		return Data{}, err
	}
	if len(a.Panel.Years) == 0 {
		return Data{}, a.explainEmpty(files, years)
	}
	a.checkPanel()
	slices.SortStableFunc(a.Checks, func(x, y results.Check) int {
		return cmp.Or(strings.Compare(y.Severity, x.Severity), strings.Compare(x.Check, y.Check), y.Year-x.Year)
	})
	return a.Data, nil
}

func (a *assembly) laterWins() bool { return a.Conflicts == "newest" || a.Conflicts == "last" }

func (a *assembly) describeSources(files []*raw.File) {
	var blank, breakdowns int
	assumed := map[string][]string{}
	for _, s := range a.sources {
		a.Sources = append(a.Sources, results.Source{
			File: s.file.Name, Part: s.Part, Format: s.Format, Credit: s.Credit, Unit: s.Unit, Codes: string(s.Scheme),
			FirstYear: s.first, LastYear: s.last, Observations: len(s.Observations),
		})
		blank, breakdowns = blank+s.Blank, breakdowns+s.Breakdowns
		if s.UnitNote != "" && !slices.Contains(assumed[s.UnitNote], s.file.Name) {
			assumed[s.UnitNote] = append(assumed[s.UnitNote], s.file.Name)
		}
	}
	for _, note := range slices.Sorted(maps.Keys(assumed)) {
		a.report(results.Info, "unit", 0, "", "%s: %s", phrase.List(assumed[note], 3), note)
	}
	for _, file := range files {
		annual, subAnnual := countsOf(file)
		if subAnnual > 0 && annual == 0 {
			a.report(results.Warning, "sub_annual", 0, "", "%s has only monthly or quarterly figures, so it adds nothing; download annual ones.", file.Name)
		} else if subAnnual > 0 {
			a.report(results.Info, "sub_annual", 0, "", "%s: %s left out.", file.Name, phrase.Count(subAnnual, "monthly or quarterly figure"))
		}
		for _, note := range file.Notes {
			a.report(results.Info, "reading", 0, "", "%s: %s", file.Name, note)
		}
		for _, warning := range file.Warnings {
			a.report(results.Warning, "reading", 0, "", "%s: %s", file.Name, warning)
		}
	}
	if blank > 0 {
		a.report(results.Info, "dropped", 0, "", "%s without a value left out.", phrase.Count(blank, "row"))
	}
	if breakdowns > 0 {
		a.report(results.Info, "dropped", 0, "", "%s left out for being balances, re-exports, other products or breakdowns of a flow.", phrase.Count(breakdowns, "row"))
	}
}

func countsOf(f *raw.File) (annual, subAnnual int) {
	for _, batch := range f.Batches {
		annual, subAnnual = annual+len(batch.Observations), subAnnual+batch.SubAnnual
	}
	return annual, subAnnual
}

func (a *assembly) explainEmpty(files []*raw.File, years []*reconciled) error {
	var paths []string
	var annual, subAnnual, imports int
	for _, file := range files {
		own, other := countsOf(file)
		paths, annual, subAnnual = append(paths, file.Path), annual+own, subAnnual+other
	}
	for _, year := range years {
		imports += year.unusedImports
	}
	why := "no positive flow between two economies is left; check the values and stages.ingest.exclude"
	switch {
	case annual == 0 && subAnnual > 0:
		why = "it has only monthly or quarterly figures, which are never added up; download annual ones"
	case annual == 0:
		why = "it has no annual values; download them again"
	case len(years) == 0:
		why = "it has no flow between two economies, only totals such as World and groups; download it with individual countries as partners"
	case imports > 0:
		why = "it has only importers' reports; set stages.ingest.mirror to missing or all"
	}
	return fault.Inputf("%s: %s", phrase.List(paths, 3), why)
}
