package panel

import "iter"

// Pair is an exporter's flow to one importer in two years.
type Pair struct {
	Importer      int     // a node
	Before, After float64 // 0 in a year without the flow
}

// Paired matches one exporter's flows of two years, in order of importer.
func Paired(before, after []Flow) iter.Seq[Pair] {
	return func(yield func(Pair) bool) {
		for i, j := 0, 0; i < len(before) || j < len(after); {
			inBefore := j == len(after) || i < len(before) && before[i].Importer <= after[j].Importer
			inAfter := i == len(before) || j < len(after) && after[j].Importer <= before[i].Importer
			var pair Pair
			if inBefore {
				pair.Importer = int(before[i].Importer)
				pair.Before = before[i].Value
				i++
			}
			if inAfter {
				pair.Importer = int(after[j].Importer)
				pair.After = after[j].Value
				j++
			}
			if !yield(pair) {
				return
			}
		}
	}
}
