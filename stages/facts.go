package stages

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/stylized"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
)

// facts is the stage that measures each year's network. Its fields are all the settings that its results depend on.
type facts struct {
	settings.Facts
	Seed uint64 `json:"seed"`
}

func factsStage(s settings.Settings) pipeline.Stage {
	f := facts{Facts: s.Stages.Facts, Seed: s.Seed}
	return pipeline.Stage{
		Name:     "facts",
		Disabled: !f.Enabled,
		Needs:    []string{"ingest", "groups"}, // it reads no group, but whoever asks for facts wants their flows too
		Reads:    panelTables,
		Settings: f,
		Run:      withData(f.run),
	}
}

// paperStrengthCutoff is the default of stages.facts.strength_cutoff. It is millions of US dollars, and means nothing
// in another measure.
const paperStrengthCutoff = 110_000

func (f facts) run(ctx context.Context, job *pipeline.Job, d data) error {
	if !d.inPapersUnit() && f.StrengthCutoff == paperStrengthCutoff {
		f.StrengthCutoff = 0 // auto
	}
	years := d.stored.Years // each is measured by itself, so a stray one harms no other
	world := make([][]results.Fact, len(years))
	byCountry := make([][]results.CountryFact, len(years))
	isUnmeasured := make([]bool, len(years))

	communities := trackCommunities(d)

	// Progress counts the steps within years, since one year of a large network can take long.
	pool, step := inSteps(job.Pool("measuring networks"), len(years)*(stylized.MeasureSteps+2*stylized.TailSteps))
	err := pool.Each(ctx, len(years), func(k int) error {
		nodes := d.stored.Nodes(years[k])
		measured := stylized.Measure(observedNetwork(d.stored, years[k], nodes), step)
		world[k] = f.worldRows(years[k], measured, communities[k], step)
		byCountry[k] = countryFactRows(years[k], d.codes(nodes), measured.Nodes)
		labelCommunities(byCountry[k], communities[k], d.Codes)
		isUnmeasured[k] = measured.Measured == 0
		return nil
	})
	if err != nil {
		return err
	}
	noteUnmeasured(job, years, isUnmeasured)
	job.Tables = []table.Table{table.From(world...), table.From(byCountry...)}
	return nil
}

// trackCommunities returns those of each stored year. A stray year has its own, and no say in the others'.
func trackCommunities(d data) []stylized.Communities {
	var communities []stylized.Communities
	var series stylized.Tracker
	for _, year := range d.stored.Years {
		tracker := &series
		if !d.all.Has(year) {
			tracker = &stylized.Tracker{}
		}
		nodes := d.stored.Nodes(year)
		communities = append(communities, tracker.Next(year, observedNetwork(d.stored, year, nodes), nodes))
	}
	return communities
}

// labelCommunities fills the column `community` of a year's rows. codes are those of all the panel's nodes.
func labelCommunities(rows []results.CountryFact, found stylized.Communities, codes []string) {
	for i, label := range found.Of {
		if label != nil {
			rows[i].Community = fmt.Sprintf("%s %d", codes[label.Founder], label.Year)
		}
	}
}

// inSteps returns the pool without its progress, and a function that reports one of so many steps in its place.
func inSteps(pool pipeline.Pool, steps int) (pipeline.Pool, func()) {
	var done atomic.Int64
	return pipeline.Pool{Workers: pool.Workers}, func() {
		if pool.Progress != nil {
			pool.Progress(int(done.Add(1)), steps)
		}
	}
}

// observedNetwork returns a year's flows. Node i stands for nodes[i], which are ascending and include all with a flow.
func observedNetwork(p *panel.Panel, year int, nodes []int) stylized.Observed {
	observed := stylized.Observed{Sparse: p.Network(year, nodes)}
	for _, node := range nodes {
		observed.WholeRow = append(observed.WholeRow, p.SeesExports(year, node))
		observed.WholeColumn = append(observed.WholeColumn, p.SeesImports(year, node))
	}
	return observed
}

func noteUnmeasured(job *pipeline.Job, years []int, isUnmeasured []bool) {
	var unmeasured []int
	for k, year := range years {
		if isUnmeasured[k] {
			unmeasured = append(unmeasured, year)
		}
	}
	if len(unmeasured) > 0 {
		job.Noticef("The data shows only a part of the network in %s, so density, clustering, path length, "+
			"skewness, the top ten and the tails are not measured there.", phrase.Years(unmeasured))
	}
}

// The metrics of a tail start with these, which also name the streams of their bootstraps.
const (
	degreeTailPrefix   = "out_degree_tail_"
	strengthTailPrefix = "out_strength_tail_"
)

func (f facts) worldRows(year int, measured stylized.Facts, found stylized.Communities, step func()) []results.Fact {
	options := func(prefix string, cutoff settings.Cutoff) stylized.TailOptions {
		return stylized.TailOptions{
			OLSCutoff:  float64(cutoff),
			Replicates: f.Bootstrap,
			Stream:     sampling.NewStream(f.Seed, prefix, year),
			Step:       step,
		}
	}
	rows := yearFacts{year: year, isMeasured: measured.Measured > 0}
	rows.addNetwork(measured)
	rows.addBasis(measured)
	rows.addTail(degreeTailPrefix, measured.OutDegreeTail(options(degreeTailPrefix, f.DegreeCutoff)))
	rows.addTail(strengthTailPrefix, measured.OutStrengthTail(options(strengthTailPrefix, f.StrengthCutoff)))
	rows.addCommunities(found)
	return rows.facts
}

// yearFacts collects a year's rows under the names of their metrics, which docs/method.md defines.
type yearFacts struct {
	year       int
	isMeasured bool // enough of the network is observed
	facts      []results.Fact
}

// partlyObserved is the note on a measure that the data cannot show.
const partlyObserved = "partly_observed"

func (y *yearFacts) add(metric string, value float64) {
	y.addJudged(metric, value, stylized.Informative)
}

func (y *yearFacts) addJudged(metric string, value float64, verdict stylized.Verdict) {
	fact := results.Fact{Year: y.year, Metric: metric, Value: value}
	switch {
	case !y.isMeasured && math.IsNaN(value):
		fact.Note = partlyObserved
	case verdict != stylized.Informative:
		fact.Note = string(verdict)
	}
	y.facts = append(y.facts, fact)
}

func (y *yearFacts) addNetwork(measured stylized.Facts) {
	nodes := float64(measured.Measured)
	ofOutDegrees := stylized.ShapeVerdict(nodes, measured.OutDegreeVariation)
	ofExports := stylized.ShapeVerdict(nodes, measured.OutStrengthVariation)
	ofDegrees := stylized.ShapeVerdict(nodes, measured.DegreeVariation)
	ofStrengths := stylized.ShapeVerdict(nodes, measured.StrengthVariation)
	ofClustering := stylized.ShapeVerdict(nodes, measured.DegreeVariation, measured.ClusteringVariation)
	ofLargest := stylized.LargestVerdict(float64(measured.Exporters))

	y.add("countries", float64(len(measured.Nodes)))
	y.add("links", float64(measured.Links))
	y.add("total", measured.Total)
	y.add("density", measured.Density)
	y.addJudged("out_degree_skewness", measured.OutDegreeSkewness, ofOutDegrees)
	y.addJudged("out_strength_skewness", measured.OutStrengthSkewness, ofExports)
	y.addJudged("top10_trade_lost", measured.LostWithoutLargest, ofLargest)
	y.addJudged("top10_density_after", measured.DensityWithoutLargest, ofLargest)
	y.add("path_length", measured.PathLength)

	y.add("clustering", measured.MeanLocal.Clustering)
	y.add("clustering_weighted", measured.MeanLocal.WeightedClustering)
	y.add("clustering_global", measured.Transitivity)
	y.add("clustering_opsahl", measured.OpsahlClustering)
	y.add("clustering_directed", measured.MeanLocal.DirectedClustering)
	y.add("clustering_directed_weighted", measured.MeanLocal.DirectedWeightedClustering)

	y.addJudged("assortativity", measured.Assortativity, ofDegrees)
	y.addJudged("clustering_degree_correlation", measured.ClusteringCorrelation, ofClustering)
	y.addJudged("clustering_weighted_degree_correlation", measured.WeightedClusteringCorrelation, ofClustering)
	y.add("neighbour_degree", measured.MeanLocal.NeighbourDegree)
	y.add("neighbour_strength", measured.MeanLocal.NeighbourStrength)
	y.addJudged("neighbour_degree_correlation", measured.NeighbourDegreeCorrelation, ofDegrees)
	y.addJudged("neighbour_strength_correlation", measured.NeighbourStrengthCorrelation, ofStrengths)
}

// addBasis adds what the measures rest on, by which a reader can judge them.
func (y *yearFacts) addBasis(measured stylized.Facts) {
	y.add("whole_rows", float64(measured.WholeRows))
	y.add("whole_columns", float64(measured.WholeColumns))
	y.add("countries_measured", float64(measured.Measured))
	y.add("exporters_measured", float64(measured.Exporters))
	y.add("out_degree_variation", measured.OutDegreeVariation)
	y.add("out_strength_variation", measured.OutStrengthVariation)
	y.add("degree_variation", measured.DegreeVariation)
	y.add("strength_variation", measured.StrengthVariation)
	y.add("clustering_variation", measured.ClusteringVariation)
}

func (y *yearFacts) addTail(prefix string, tail stylized.Tail) {
	y.addJudged(prefix+"ols", tail.OLSIndex, tail.OLSVerdict)
	y.addJudged(prefix+"ols_cutoff", tail.OLSCutoff, tail.OLSVerdict)
	y.addJudged(prefix+"cutoff", tail.Cutoff, tail.Verdict)
	y.addJudged(prefix+"exponent", tail.Exponent, tail.Verdict)
	y.addJudged(prefix+"points", tail.Points, tail.Verdict)
	y.addJudged(prefix+"ks", tail.Distance, tail.Verdict)
	y.addJudged(prefix+"p", tail.BootstrapP, tail.Verdict)
	y.addJudged(prefix+"lognormal_z", tail.LogNormalZ, tail.Verdict)
	y.addJudged(prefix+"lognormal_p", tail.LogNormalP, tail.Verdict)
}

func (y *yearFacts) addCommunities(found stylized.Communities) {
	y.isMeasured = !math.IsNaN(found.Count) // they need more than the other measures: whole rows and whole columns
	y.add("communities", found.Count)
	y.add("modularity", found.Modularity)
}

// linkCount writes a number of links, which is NaN if unknown, as a table holds it.
func linkCount(links float64) int {
	if math.IsNaN(links) {
		return table.Unknown
	}
	return int(links)
}

// partnerCode is empty for network.NoPartner.
func partnerCode(codes []string, partner int) string {
	if partner == network.NoPartner {
		return ""
	}
	return codes[partner]
}

func countryFactRows(year int, codes []string, nodes []stylized.Node) []results.CountryFact {
	rows := make([]results.CountryFact, len(nodes))
	for i, node := range nodes {
		rows[i] = results.CountryFact{
			Year:                       year,
			Country:                    codes[i],
			OutDegree:                  linkCount(node.OutDegree),
			InDegree:                   linkCount(node.InDegree),
			OutStrength:                node.OutStrength,
			InStrength:                 node.InStrength,
			Clustering:                 node.Clustering,
			ClusteringWeighted:         node.WeightedClustering,
			ClusteringDirected:         node.DirectedClustering,
			ClusteringDirectedWeighted: node.DirectedWeightedClustering,
			NeighbourDegree:            node.NeighbourDegree,
			NeighbourStrength:          node.NeighbourStrength,
			ExportHHI:                  node.Markets.Herfindahl,
			TopMarket:                  partnerCode(codes, node.Markets.Largest),
			TopMarketShare:             node.Markets.LargestShare,
			ImportHHI:                  node.Suppliers.Herfindahl,
			TopSupplier:                partnerCode(codes, node.Suppliers.Largest),
			TopSupplierShare:           node.Suppliers.LargestShare,
		}
	}
	return rows
}
