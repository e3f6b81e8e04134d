package reconcile

import (
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
)

// importReport is an importer's figure for a flow, in the panel's unit. Both values are NaN if it gives none.
type importReport struct {
	given float64 // as the file has it
	fob   float64 // free on board: without insurance and freight
}

// twoSided is a flow for which both sides report a positive figure. Its Value is the exporter's.
type twoSided struct {
	panel.Flow
	imports importReport
}

// keepTwoSided deletes the reports of the flows that the year has lost, to unions, exclusions or merges.
// Both lists are in order of exporter and importer.
func (y *reconciledYear) keepTwoSided() {
	kept := y.twoSided[:0]
	flows := y.flows
	for _, both := range y.twoSided {
		for len(flows) > 0 && comparePairs(flows[0], both.Flow) < 0 {
			flows = flows[1:]
		}
		if len(flows) > 0 && comparePairs(flows[0], both.Flow) == 0 {
			kept = append(kept, both)
		}
	}
	y.twoSided = kept
}

// sumTwoSided gives the reports the panel's nodes, and sums those that merging has made one, in place. A member's flow
// that only one side reports is in neither sum, or it would pass for a disagreement.
func (becomes regrouping) sumTwoSided(reports []twoSided) []twoSided {
	for i := range reports {
		becomes.renumberFlow(&reports[i].Flow)
	}
	byPair := func(x, y twoSided) int { return comparePairs(x.Flow, y.Flow) }
	if !slices.IsSortedFunc(reports, byPair) {
		slices.SortStableFunc(reports, byPair)
	}
	sums := reports[:0]
	for _, both := range reports {
		if len(sums) == 0 || byPair(sums[len(sums)-1], both) != 0 {
			sums = append(sums, both)
			continue
		}
		last := &sums[len(sums)-1]
		last.Value += both.Value
		last.imports.given += both.imports.given
		last.imports.fob += both.imports.fob
	}
	return sums
}

// BothReports returns the table `both_reports`.
func (d Data) BothReports() table.Table {
	count := 0
	for _, reports := range d.twoSided {
		count += len(reports)
	}

	builder := table.NewBuilder[results.BothReports](count)
	var rows []results.BothReports // one year's at a time, to spare memory
	for k, reports := range d.twoSided {
		rows = rows[:0]
		for _, both := range reports {
			rows = append(rows, results.BothReports{
				Year:               d.Panel.Years[k],
				Exporter:           d.Panel.Codes[both.Exporter],
				Importer:           d.Panel.Codes[both.Importer],
				ByExporter:         both.Value,
				ByImporter:         both.imports.given,
				ByImporterAdjusted: both.imports.fob,
			})
		}
		builder.Append(rows)
	}
	return builder.Table()
}
