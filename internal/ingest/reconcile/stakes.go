package reconcile

import (
	"math"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
)

// stake is the trade that a finding concerns. docs/data.md says what each check counts.
type stake struct {
	value float64 // in the panel's unit
	years []int   // those whose total trade it is a share of; nil is all, and a year may be repeated
	isAll bool    // it is that total, whatever value says
	// count sets value and years, for a finding that is made before the flows are known. It is nil for the others.
	count func(*stake, []*reconciledYear)
}

// amountIn is a known amount, as a part of the trade of some years.
func amountIn(value float64, years ...int) *stake {
	return &stake{value: value, years: years}
}

// allTradeIn is the whole trade of some years, or without any, of the panel.
func allTradeIn(years ...int) *stake {
	return &stake{years: years, isAll: true}
}

// tradeOfFile is tradeOfSources for all the tables of a file.
func (a *assembly) tradeOfFile(file *raw.File) *stake {
	return a.tradeOfSources(filter(a.sources, func(s *source) bool { return s.file == file }))
}

// tradeOfSources is the panel's flows that some tables have a figure for, in the years that they have any.
func (a *assembly) tradeOfSources(sources []*source) *stake {
	if len(sources) == len(a.sources) { // the usual case, which needs no search
		return allTradeIn()
	}
	return &stake{count: func(s *stake, years []*reconciledYear) {
		pairs := a.pairsByYear(sources)
		s.years = []int{}
		for _, y := range years {
			if given := pairs[y.year]; given != nil {
				s.value += totalOfPairs(y.flows, given)
				s.years = append(s.years, y.year)
			}
		}
	}}
}

// pairKey orders the pairs of the assembly's economies as a year's flows are ordered.
func pairKey(exporter, importer int32) uint32 { return uint32(exporter)<<16 | uint32(importer) }

// pairsByYear returns the keys of the pairs that some tables have a figure for, in any order and with repeats.
func (a *assembly) pairsByYear(sources []*source) map[int][]uint32 {
	pairs := map[int][]uint32{}
	for _, s := range sources {
		nodes := a.nodes[s]
		for i := range s.Observations {
			o := &s.Observations[i]
			exporter := nodes.in(o.Year, o.Reporter)
			importer := nodes.in(o.Year, o.Partner)
			if o.Side != raw.Exports {
				exporter, importer = importer, exporter
			}
			if exporter >= 0 && importer >= 0 {
				pairs[int(o.Year)] = append(pairs[int(o.Year)], pairKey(exporter, importer))
			}
		}
	}
	return pairs
}

// totalOfPairs sums the flows of some pairs, each once. It sorts their keys.
func totalOfPairs(flows []panel.Flow, keys []uint32) float64 {
	slices.Sort(keys)
	total := 0.0
	for _, key := range slices.Compact(keys) {
		pair := panel.Flow{Exporter: int32(key >> 16), Importer: int32(key & math.MaxUint16)}
		k, found := slices.BinarySearchFunc(flows, pair, comparePairs)
		if found {
			total += flows[k].Value
		}
	}
	return total
}

// tradeOfCode is the exports and imports of one of the files' economies in some years.
func (a *assembly) tradeOfCode(code string, years []int) *stake {
	return &stake{years: years, count: func(s *stake, all []*reconciledYear) {
		hasCode := func(node int32) bool { return a.economies[node].code == code }
		for _, y := range all {
			if slices.Contains(years, y.year) {
				s.value += totalTouching(y.flows, hasCode)
			}
		}
	}}
}

// tradeOf is the exports and imports of some of the panel's economies, in the years that they have any.
func (p finalPanel) tradeOf(economies ...*economy) *stake {
	isAmong := make([]bool, len(p.economies))
	for _, e := range economies {
		isAmong[e.index] = true
	}
	s := &stake{}
	for k, flows := range p.Flows {
		if total := totalTouching(flows, func(node int32) bool { return isAmong[node] }); total > 0 {
			s.value += total
			s.years = append(s.years, p.Years[k])
		}
	}
	return s
}

// totalTouching sums the flows that have a wanted economy at either end.
func totalTouching(flows []panel.Flow, isWanted func(node int32) bool) float64 {
	total := 0.0
	for _, flow := range flows {
		if isWanted(flow.Exporter) || isWanted(flow.Importer) {
			total += flow.Value
		}
	}
	return total
}

// tradeOnlyInFuller is the flows that one of two years lacks, of those of the year that has more.
func (p finalPanel) tradeOnlyInFuller(fuller, other int) *stake {
	if len(p.In(fuller)) < len(p.In(other)) {
		fuller, other = other, fuller
	}
	others := p.In(other)
	total := 0.0
	for _, flow := range p.In(fuller) {
		_, isInBoth := slices.BinarySearchFunc(others, flow, comparePairs)
		if !isInBoth {
			total += flow.Value
		}
	}
	return amountIn(total, fuller)
}

// changeInTotal is the difference between two years' totals, as a part of the larger.
func changeInTotal(x, y results.Year) *stake {
	if x.Total < y.Total {
		x, y = y, x
	}
	return amountIn(x.Total-y.Total, x.Year)
}

// countStakes counts those that were waiting for the flows. The years must have lost the flows that the panel will
// not have, and still have the assembly's economies as their nodes.
func (f *findings) countStakes(years []*reconciledYear) {
	for _, s := range f.stakes {
		if s != nil && s.count != nil {
			s.count(s, years)
			s.count = nil // several findings may share it
		}
	}
}

// figures returns a finding's value and share. Both are NaN without a stake. The share is at most 1, although a
// difference between two reports may exceed all the trade that is kept.
func (s *stake) figures(years []results.Year) (value, share float64) {
	if s == nil {
		return math.NaN(), math.NaN()
	}
	total := 0.0
	for _, y := range years {
		if s.years == nil || slices.Contains(s.years, y.Year) {
			total += y.Total
		}
	}
	value = s.value
	if s.isAll {
		value = total
	}
	if total == 0 {
		return value, math.NaN()
	}
	return value, min(value/total, 1)
}
