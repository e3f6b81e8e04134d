package reconcile

import (
	"cmp"

	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/settings"
)

// Readings says how each table was read, in the order of the files, and which flows are its largest. Unlike Assemble
// it cannot fail, and leaves the files as they are: it serves most where they do not fit together.
func Readings(files []*raw.File, rules settings.Ingest) ([]results.Source, []results.SourceFlow) {
	var rows []results.Source
	var flows []results.SourceFlow
	for _, a := range labelledAssemblies(files, rules) {
		for i, s := range a.sources {
			flows = append(flows, a.largestFlows(s, len(rows)+i)...)
		}
		rows = append(rows, a.sourceRows()...)
	}
	return rows, flows
}

// labelledAssemblies resolves the files' labels together, as Assemble does. If that fails, it takes each file alone.
// The sources of a file that still fails have no nodes.
func labelledAssemblies(files []*raw.File, rules settings.Ingest) []*assembly {
	a := &assembly{rules: rules, sources: sourcesOf(copiesOf(files))}
	if err := a.resolveLabels(); err == nil {
		return []*assembly{a}
	}
	if len(files) == 1 {
		return []*assembly{{rules: rules, sources: sourcesOf(files)}}
	}
	var assemblies []*assembly
	for i := range files {
		assemblies = append(assemblies, labelledAssemblies(files[i:i+1], rules)...)
	}
	return assemblies
}

// copiesOf returns files whose batches can be given a scheme. They share their observations with the originals.
func copiesOf(files []*raw.File) []*raw.File {
	copies := make([]*raw.File, len(files))
	for i, file := range files {
		copies[i] = new(*file)
		copies[i].Batches = nil
		for _, batch := range file.Batches {
			copies[i].Batches = append(copies[i].Batches, new(*batch))
		}
	}
	return copies
}

// largestFlows returns the rows for one source, which is at that place among all.
func (a *assembly) largestFlows(s *source, place int) []results.SourceFlow {
	var largest []results.SourceFlow
	offer := func(o raw.Observation) {
		isFull := len(largest) == results.SourceFlowsKept
		if o.Value <= 0 || isFull && o.Value < largest[len(largest)-1].Value {
			return
		}
		if flow, isFlow := a.namedFlow(s, &o); isFlow {
			flow.Source = place
			largest = results.LargestSourceFlows(append(largest, flow))
		}
	}

	sums := map[raw.Observation]float64{} // over the products, by an observation without value, product and line
	for _, o := range s.Observations {
		if o.Product == 0 {
			offer(o)
		} else {
			sums[raw.Observation{Reporter: o.Reporter, Partner: o.Partner, Year: o.Year, Side: o.Side}] += o.Value
		}
	}
	for o, sum := range sums {
		o.Value = sum
		offer(o)
	}
	return largest
}

// namedFlow turns an observation the way the goods go. It is no flow unless it is between two economies.
func (a *assembly) namedFlow(s *source, o *raw.Observation) (flow results.SourceFlow, isFlow bool) {
	reporter, partner := s.Labels[o.Reporter], s.Labels[o.Partner]
	flow = results.SourceFlow{
		Year:     int(o.Year),
		Exporter: cmp.Or(reporter.Name, reporter.Text),
		Importer: cmp.Or(partner.Name, partner.Text),
		Value:    o.Value,
		Origin:   results.Reported,
	}
	if s.nodes != nil {
		from := a.nodes[s].in(o.Year, o.Reporter)
		to := a.nodes[s].in(o.Year, o.Partner)
		if from < 0 || to < 0 || from == to {
			return results.SourceFlow{}, false
		}
		flow.Exporter = a.economies[from].name
		flow.Importer = a.economies[to].name
	}
	if o.Side != raw.Exports {
		flow.Exporter, flow.Importer = flow.Importer, flow.Exporter
		flow.Origin = results.Mirror
	}
	return flow, true
}
