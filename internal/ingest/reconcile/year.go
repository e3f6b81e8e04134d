package reconcile

import (
	"context"
	"math"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/sys/parallel"
)

// The values of stages.ingest.mirror, which says where an importer's report stands in for the exporter's.
const (
	mirrorNone    = "none"    // nowhere
	mirrorMissing = "missing" // for an exporter that reports no positive flow in the year
	mirrorAll     = "all"     // there, and for every flow that its exporter does not report, even as zero
)

// reconciledYear is a year with one value for each flow, and the evidence that the checks need.
// Its nodes are indices into the assembly's economies.
type reconciledYear struct {
	year          int
	flows         []panel.Flow // by exporter, and then importer
	twoSided      []twoSided   // those that both sides report, in the same order
	reported      []float64    // each exporter's own reports, summed
	imported      []float64    // each importer's own reports, summed
	importsHeld   []float64    // the part of them that is for flows that the year has, by either side's figure
	sight         sight        // whose trade is seen whole
	repeats       int          // how many records only repeated another's value
	repeated      float64      // the sum of their values
	overlaps      map[sourcePair]*overlap
	unions        []unionFlows // the flows of unions that their members give too
	unusedImports int          // how many flows only the importer reports, and were not filled in
}

// reconcileYears returns the years that have an observation of a flow, in order.
func (a *assembly) reconcileYears(ctx context.Context, pool parallel.Pool) ([]*reconciledYear, error) {
	byYear, err := a.collect()
	if err != nil {
		return nil, err
	}
	unions := a.findUnions()
	return parallel.Map(ctx, pool, len(byYear), func(i int) (*reconciledYear, error) {
		return a.reconcileYear(byYear[i], unions)
	})
}

// reconcileYear sorts a year's records, and gives each flow one value. Years run side by side, so it must not
// change the assembly.
func (a *assembly) reconcileYear(records []record, all unions) (*reconciledYear, error) {
	n := len(a.economies)
	sortByFlow(records, n)
	isReporter := reportersAmong(records, n)
	y := &reconciledYear{
		year:     int(records[0].year),
		reported: make([]float64, n),
		overlaps: map[sourcePair]*overlap{},

		imported:    make([]float64, n),
		importsHeld: make([]float64, n),
	}
	unions := all.in(y.year, records)

	for len(records) > 0 {
		ofFlow := firstFlow(records)
		records = records[len(ofFlow):]
		exports, byImporter, err := a.bothSides(y, ofFlow)
		if err != nil {
			return nil, err
		}

		exporter, importer := int32(ofFlow[0].exporter), int32(ofFlow[0].importer)
		imports := byImporter.fob
		if imports > 0 {
			y.imported[importer] += imports
			if exports > 0 || a.fillsFromMirror(isReporter[exporter], exports) {
				y.importsHeld[importer] += imports
			}
		}
		switch {
		case exports > 0:
			flow := panel.Flow{Exporter: exporter, Importer: importer, Value: exports}
			y.flows = append(y.flows, flow)
			unions.watch(y.flows, ofFlow)
			y.reported[exporter] += exports
			if imports > 0 {
				y.twoSided = append(y.twoSided, twoSided{Flow: flow, imports: byImporter})
			}
		case imports > 0 && a.fillsFromMirror(isReporter[exporter], exports):
			y.flows = append(y.flows, panel.Flow{Exporter: exporter, Importer: importer, Value: imports, Mirror: true})
			unions.watch(y.flows, ofFlow)
		case imports > 0:
			y.unusedImports++
		}
	}
	return y, a.settleUnions(y, unions)
}

// bothSides returns what the exporter and the importer report for one flow, each NaN if it reports nothing.
// Imports valued free on board are preferred, and others are divided by the CIF factor.
func (a *assembly) bothSides(y *reconciledYear, ofFlow []record) (float64, importReport, error) {
	var values [raw.Sides]float64
	for side := range raw.Sides {
		value, err := a.settle(y, ofFlow, side)
		if err != nil {
			return 0, importReport{}, err
		}
		values[side] = value
	}
	exports, fob, cif := values[raw.Exports], values[raw.ImportsFOB], values[raw.ImportsCIF]
	if fob > 0 {
		return exports, importReport{given: fob, fob: fob}, nil
	}
	return exports, importReport{given: cif, fob: cif / a.rules.CIFFactor}, nil
}

// fillsFromMirror reports whether the importer's report stands in for a flow whose exports are 0 or NaN.
func (a *assembly) fillsFromMirror(exporterIsReporter bool, exports float64) bool {
	switch a.rules.Mirror {
	case mirrorNone:
		return false
	case mirrorAll:
		return !exporterIsReporter || math.IsNaN(exports)
	default:
		return !exporterIsReporter
	}
}

// reportersAmong says for each of n economies whether any source has it report a positive export.
func reportersAmong(records []record, n int) []bool {
	isReporter := make([]bool, n)
	for i := range records {
		if r := &records[i]; r.side == raw.Exports && r.value > 0 {
			isReporter[r.exporter] = true
		}
	}
	return isReporter
}

// firstFlow returns the leading records that share an exporter and an importer.
func firstFlow(sorted []record) []record {
	first := &sorted[0]
	end := 1
	for end < len(sorted) && sorted[end].importer == first.importer && sorted[end].exporter == first.exporter {
		end++
	}
	return sorted[:end]
}

// sortByFlow sorts the records of n economies by exporter and then importer, in linear time: a radix sort with those
// two as its digits. It is stable, so the records of one flow stay in order of precedence.
func sortByFlow(records []record, n int) {
	scratch := make([]record, len(records))
	countingSort(scratch, records, n, func(r *record) uint16 { return r.importer })
	countingSort(records, scratch, n, func(r *record) uint16 { return r.exporter })
}

// countingSort copies src to dst in order of a key below n. It is stable.
func countingSort(dst, src []record, n int, key func(*record) uint16) {
	next := make([]int, n+1) // for each key, where its next record goes
	for i := range src {
		next[int(key(&src[i]))+1]++
	}
	for k := range n {
		next[k+1] += next[k]
	}
	for i := range src {
		k := key(&src[i])
		dst[next[k]] = src[i]
		next[k]++
	}
}
