package reconcile

import (
	"maps"
	"slices"
	"time"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
	"tradeurn/internal/sys/phrase"
)

// source is one table of one file.
type source struct {
	*raw.Batch
	file                *raw.File
	firstYear, lastYear int     // 0 if it has no observation
	literal             bool    // the settings, not detection, say that its labels are taken as given
	isDetected          bool    // neither the settings nor its format name its scheme
	ownNodes            bool    // it is detected to be as given, and no other source is about countries
	nodes               []int32 // for each label, an index into the economies, or one of worldNode and its like
}

func sourcesOf(files []*raw.File) []*source {
	var sources []*source
	for _, file := range files {
		for _, batch := range file.Batches {
			s := &source{Batch: batch, file: file, literal: batch.Scheme == countries.AsGiven}
			s.isDetected = batch.Scheme == ""
			s.firstYear, s.lastYear = batch.YearRange()
			sources = append(sources, s)
		}
	}
	return sources
}

// place names a line of the table, for an error.
func (s *source) place(line int32) string {
	return tabular.Place(s.file.Path, s.Part, int(line))
}

// released is the date that orders releases. An undated one cannot be older than the end of its last year.
func (s *source) released() time.Time {
	if s.Release.IsZero() {
		return time.Date(s.lastYear+1, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	return s.Release
}

// rankSources puts the source whose values hold first.
func (a *assembly) rankSources() {
	switch a.rules.Conflicts {
	case keepNewest:
		slices.SortStableFunc(a.sources, func(x, y *source) int { return x.released().Compare(y.released()) })
		slices.Reverse(a.sources) // rather than a descending sort, so that a tie goes to the later input
	case keepLast:
		slices.Reverse(a.sources)
	}
}

// sourceRows returns the rows of the table `sources`.
func (a *assembly) sourceRows() []results.Source {
	var rows []results.Source
	for _, s := range a.sources {
		products, classification := productColumns(s.Goods)
		rows = append(rows, results.Source{
			File:         s.file.Name,
			Part:         s.Part,
			Format:       s.Format,
			Credit:       s.Credit,
			Unit:         s.Unit,
			Codes:        string(s.Scheme),
			FirstYear:    s.firstYear,
			LastYear:     s.lastYear,
			Observations: len(s.Observations),

			Measure:        s.Measure.Unit(),
			Direction:      s.direction(),
			Products:       products,
			Classification: classification,
		})
	}
	return rows
}

// direction says whose reports the table holds.
func (s *source) direction() string {
	var hasExports, hasImports bool
	for i := range s.Observations {
		isExport := s.Observations[i].Side == raw.Exports
		hasExports = hasExports || isExport
		hasImports = hasImports || !isExport
	}
	switch {
	case hasExports && hasImports:
		return results.BothDirections
	case hasExports:
		return results.ExportsOnly
	case hasImports:
		return results.ImportsOnly
	default:
		return ""
	}
}

func (s *source) hasImports() bool {
	return slices.ContainsFunc(s.Observations, func(o raw.Observation) bool { return o.Side != raw.Exports })
}

// productColumns words what a table says of its goods.
func productColumns(goods raw.Goods) (products, classification string) {
	switch {
	case goods.All:
		return results.AllGoods, ""
	case len(goods.Products) == 0:
		return "", ""
	default:
		return results.JoinProducts(goods.Products), goods.Classification
	}
}

// reportReading passes on what the readers assumed and what they passed over.
func (a *assembly) reportReading(files []*raw.File) {
	a.reportUnits()
	for _, file := range files {
		a.reportFile(file)
	}
	a.reportSkippedRows()
}

// reportUnits gives each note on units once, with the files that it applies to.
func (a *assembly) reportUnits() {
	filesByNote := map[string][]string{}
	for _, s := range a.sources {
		if s.UnitNote != "" && !slices.Contains(filesByNote[s.UnitNote], s.file.Name) {
			filesByNote[s.UnitNote] = append(filesByNote[s.UnitNote], s.file.Name)
		}
	}
	for _, note := range slices.Sorted(maps.Keys(filesByNote)) {
		noted := filter(a.sources, func(s *source) bool { return s.UnitNote == note })
		a.infof("unit", a.tradeOfSources(noted), "%s: %s", phrase.List(filesByNote[note], filesListed), note)
	}
}

func (a *assembly) reportFile(file *raw.File) {
	annual, subAnnual := countFigures(file)
	switch {
	case subAnnual > 0 && annual == 0:
		a.warnf("sub_annual", about{},
			"%s has only monthly or quarterly figures, so it adds nothing; download annual ones.", file.Name)
	case subAnnual > 0:
		a.infof("sub_annual", nil, "%s: %s left out.",
			file.Name, phrase.Count(subAnnual, "monthly or quarterly figure"))
	}
	trade := a.tradeOfFile(file)
	for _, note := range file.Notes {
		a.infof("reading", trade, "%s: %s", file.Name, note)
	}
	for _, warning := range file.Warnings {
		a.warnf("reading", about{trade: trade}, "%s: %s", file.Name, warning)
	}
}

func (a *assembly) reportSkippedRows() {
	var blank, breakdowns int
	for _, s := range a.sources {
		blank += s.Blank
		breakdowns += s.Breakdowns
	}
	if blank > 0 {
		a.infof("dropped", nil, "%s without a value left out.", phrase.Count(blank, "row"))
	}
	if breakdowns > 0 {
		a.infof("dropped", nil, "%s left out for being balances, re-exports, other products or breakdowns of a flow.",
			phrase.Count(breakdowns, "row"))
	}
}

// countFigures counts a file's annual figures, and its monthly or quarterly ones.
func countFigures(file *raw.File) (annual, subAnnual int) {
	for _, batch := range file.Batches {
		annual += len(batch.Observations)
		subAnnual += batch.SubAnnual
	}
	return annual, subAnnual
}
