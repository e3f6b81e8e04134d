package results

import (
	"cmp"
	"slices"
)

// SourceFlow is one of the largest flows between two economies in a table that was read, as that table gives it:
// summed over its products, but before conflicts, merges and exclusions, and with any freight.
// The command `check` shows these rows. No run stores them.
type SourceFlow struct {
	// Source is the table's row in sources, counted from 0.
	Source int `col:"source"`
	// Year is the calendar year.
	Year int `col:"year"`
	// Exporter is the name of the economy that sells.
	Exporter string `col:"exporter"`
	// Importer is the name of the economy that buys.
	Importer string `col:"importer"`
	// Value is in the source's Measure.
	Value float64 `col:"value" unit:"the measure of its source"`
	// Origin says whose figure the value is: Reported or Mirror.
	Origin string `col:"origin"`
}

// TableName returns "source_flows".
func (SourceFlow) TableName() string { return "source_flows" }

// SourceFlowsKept is how many flows show a wrong unit or direction at a glance.
const SourceFlowsKept = 3

// LargestSourceFlows sorts the flows, and returns the largest. One that is given twice, as by both of its sides,
// counts once, with its larger value.
func LargestSourceFlows(flows []SourceFlow) []SourceFlow {
	slices.SortFunc(flows, func(a, b SourceFlow) int {
		return cmp.Or(
			cmp.Compare(b.Value, a.Value),
			cmp.Compare(b.Year, a.Year),
			cmp.Compare(a.Exporter, b.Exporter),
			cmp.Compare(a.Importer, b.Importer),
			cmp.Compare(b.Origin, a.Origin), // the exporter's own figure first
		)
	})
	var largest []SourceFlow
	for _, flow := range flows {
		isRepeat := slices.ContainsFunc(largest, func(kept SourceFlow) bool {
			return kept.Year == flow.Year && kept.Exporter == flow.Exporter && kept.Importer == flow.Importer
		})
		if !isRepeat && len(largest) < SourceFlowsKept {
			largest = append(largest, flow)
		}
	}
	return largest
}
