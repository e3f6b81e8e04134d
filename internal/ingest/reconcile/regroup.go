package reconcile

import (
	"cmp"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// regroup returns what each economy becomes: itself, the one it is merged into, or nil if it is excluded.
func (a *assembly) regroup() ([]*economy, error) {
	becomes := slices.Clone(a.economies)
	merged, made := map[*economy]string{}, map[string]*economy{}
	for _, merge := range a.Merge {
		into := &economy{code: merge.Into, name: merge.Into}
		if area := countries.Named(merge.Into); area != nil {
			into.code, into.name, into.area = area.Code, area.Name, area
		}
		members := a.find(into.code, "")
		if len(members) > 0 {
			into = members[0]
		}
		into = cmp.Or(made[into.code], into)
		made[into.code], into.name, into.continuing, into.unexplained = into, cmp.Or(merge.Name, into.name), true, false
		for _, from := range merge.From {
			members = append(members, a.find(from, "merge")...)
		}
		for _, member := range members {
			if earlier, twice := merged[member]; twice && earlier != into.code {
				return nil, fault.Usagef("stages.ingest.merge puts %s into both %s and %s; list every member once, under the economy it ends up in", member.code, earlier, into.code)
			}
			if merged[member], becomes[member.index] = into.code, into; member != into {
				into.labels = append(into.labels, member.labels...)
			}
		}
	}
	for _, text := range a.Exclude {
		for _, e := range a.find(text, "exclude") {
			becomes[e.index] = nil
		}
	}
	return becomes, nil
}

// buildPanel applies exclusions and merges, and keeps the economies that have a flow.
func (a *assembly) buildPanel(years []*reconciled) error {
	becomes, err := a.regroup()
	if err != nil {
		return err
	}
	trades := make([]bool, len(becomes))
	for _, y := range years {
		y.flows = slices.DeleteFunc(y.flows, func(f panel.Flow) bool {
			from, to := becomes[f.Exporter], becomes[f.Importer]
			if from == nil || to == nil || from == to {
				return true
			}
			trades[f.Exporter], trades[f.Importer] = true, true
			return false
		})
	}
	var nodes []*economy
	for i, e := range becomes {
		if trades[i] {
			nodes = append(nodes, e)
		}
	}
	slices.SortFunc(nodes, func(x, y *economy) int { return strings.Compare(x.code, y.code) })
	a.economies, a.Panel = slices.Compact(nodes), &panel.Panel{}
	for i, e := range a.economies {
		e.index, a.Panel.Codes = int32(i), append(a.Panel.Codes, e.code)
		a.Countries = append(a.Countries, e.row())
	}
	for _, y := range years {
		if len(y.flows) > 0 {
			a.Panel.Years, a.Panel.Flows = append(a.Panel.Years, y.year), append(a.Panel.Flows, renumber(y.flows, becomes))
		}
	}
	return nil
}

func (e *economy) row() results.Country {
	labels := slices.Compact(slices.Sorted(slices.Values(e.labels)))
	row := results.Country{Code: e.code, Name: e.name, SourceCode: strings.Join(labels, "; ")}
	if e.area != nil {
		row.Region = e.area.Region
	}
	return row
}

// renumber sums the flows that merging makes one. A sum counts as mirrored if any part is.
func renumber(flows []panel.Flow, becomes []*economy) []panel.Flow {
	for i := range flows {
		flows[i].Exporter, flows[i].Importer = becomes[flows[i].Exporter].index, becomes[flows[i].Importer].index
	}
	order := func(x, y panel.Flow) int { return cmp.Or(int(x.Exporter-y.Exporter), int(x.Importer-y.Importer)) }
	if !slices.IsSortedFunc(flows, order) {
		slices.SortStableFunc(flows, order)
	}
	kept := flows[:1]
	for _, flow := range flows[1:] {
		if last := &kept[len(kept)-1]; order(*last, flow) == 0 {
			last.Value, last.Mirror = last.Value+flow.Value, last.Mirror || flow.Mirror
		} else {
			kept = append(kept, flow)
		}
	}
	return kept
}

const unknownListed = 20

func (a *assembly) checkLabels() {
	unknown := slices.DeleteFunc(slices.Clone(a.economies), func(e *economy) bool { return !e.unexplained })
	for _, e := range unknown[:min(len(unknown), unknownListed)] {
		a.report(results.Warning, "unknown_label", 0, e.code, "%q is not a known economy and stays as given. If it is a group or another spelling, use stages.ingest.exclude or rename.", e.code)
	}
	if len(unknown) > unknownListed {
		a.report(results.Warning, "unknown_label", 0, "", "%s not known either. If the nodes are not countries, set stages.ingest.codes to as_given.", phrase.Count(len(unknown)-unknownListed, "more label"))
	}
}
