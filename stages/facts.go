package stages

import (
	"context"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/stat/stylized"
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
		Needs:    []string{"ingest"},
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
	world := make([][]results.Fact, len(d.Years))
	byCountry := make([][]results.CountryFact, len(d.Years))
	err := job.Pool("measuring years").Each(ctx, len(d.Years), func(k int) error {
		year := d.Years[k]
		nodes := d.Nodes(year)
		measured := stylized.Measure(d.Matrix(year, nodes))
		world[k] = f.worldRows(year, measured)
		byCountry[k] = countryFactRows(year, d.codes(nodes), measured.Nodes)
		return nil
	})
	if err != nil {
		return err
	}
	job.Tables = []table.Table{table.From(world...), table.From(byCountry...)}
	return nil
}

// The metrics of a tail start with these, which also name the streams of their bootstraps.
const (
	degreeTailPrefix   = "out_degree_tail_"
	strengthTailPrefix = "out_strength_tail_"
)

func (f facts) worldRows(year int, measured stylized.Facts) []results.Fact {
	options := func(prefix string, cutoff settings.Cutoff) stylized.TailOptions {
		return stylized.TailOptions{
			OLSCutoff:  float64(cutoff),
			Replicates: f.Bootstrap,
			Stream:     sampling.NewStream(f.Seed, prefix, year),
		}
	}
	rows := yearFacts{year: year}
	rows.addNetwork(measured)
	rows.addTail(degreeTailPrefix, measured.OutDegreeTail(options(degreeTailPrefix, f.DegreeCutoff)))
	rows.addTail(strengthTailPrefix, measured.OutStrengthTail(options(strengthTailPrefix, f.StrengthCutoff)))
	return rows.facts
}

// yearFacts collects a year's rows under the names of their metrics, which docs/method.md defines.
type yearFacts struct {
	year  int
	facts []results.Fact
}

func (y *yearFacts) add(metric string, value float64) {
	y.facts = append(y.facts, results.Fact{Year: y.year, Metric: metric, Value: value})
}

func (y *yearFacts) addNetwork(measured stylized.Facts) {
	y.add("countries", float64(len(measured.Nodes)))
	y.add("links", float64(measured.Links))
	y.add("total", measured.Total)
	y.add("density", measured.Density)
	y.add("out_degree_skewness", measured.OutDegreeSkewness)
	y.add("out_strength_skewness", measured.OutStrengthSkewness)
	y.add("top10_trade_lost", measured.LostWithoutLargest)
	y.add("top10_density_after", measured.DensityWithoutLargest)
	y.add("path_length", measured.PathLength)

	y.add("clustering", measured.MeanLocal.Clustering)
	y.add("clustering_weighted", measured.MeanLocal.WeightedClustering)
	y.add("clustering_global", measured.Transitivity)
	y.add("clustering_opsahl", measured.OpsahlClustering)
	y.add("clustering_directed", measured.MeanLocal.DirectedClustering)
	y.add("clustering_directed_weighted", measured.MeanLocal.DirectedWeightedClustering)

	y.add("assortativity", measured.Assortativity)
	y.add("clustering_degree_correlation", measured.ClusteringCorrelation)
	y.add("clustering_weighted_degree_correlation", measured.WeightedClusteringCorrelation)
	y.add("neighbour_degree", measured.MeanLocal.NeighbourDegree)
	y.add("neighbour_strength", measured.MeanLocal.NeighbourStrength)
	y.add("neighbour_degree_correlation", measured.NeighbourDegreeCorrelation)
	y.add("neighbour_strength_correlation", measured.NeighbourStrengthCorrelation)
}

func (y *yearFacts) addTail(prefix string, tail stylized.Tail) {
	y.add(prefix+"ols", tail.OLSIndex)
	y.add(prefix+"ols_cutoff", tail.OLSCutoff)
	y.add(prefix+"cutoff", tail.Cutoff)
	y.add(prefix+"exponent", tail.Exponent)
	y.add(prefix+"points", tail.Points)
	y.add(prefix+"ks", tail.Distance)
	y.add(prefix+"p", tail.BootstrapP)
	y.add(prefix+"lognormal_z", tail.LogNormalZ)
	y.add(prefix+"lognormal_p", tail.LogNormalP)
}

func countryFactRows(year int, codes []string, nodes []stylized.Node) []results.CountryFact {
	rows := make([]results.CountryFact, len(nodes))
	for i, node := range nodes {
		rows[i] = results.CountryFact{
			Year:                       year,
			Country:                    codes[i],
			OutDegree:                  node.OutDegree,
			InDegree:                   node.InDegree,
			OutStrength:                node.OutStrength,
			InStrength:                 node.InStrength,
			Clustering:                 node.Clustering,
			ClusteringWeighted:         node.WeightedClustering,
			ClusteringDirected:         node.DirectedClustering,
			ClusteringDirectedWeighted: node.DirectedWeightedClustering,
			NeighbourDegree:            node.NeighbourDegree,
			NeighbourStrength:          node.NeighbourStrength,
		}
	}
	return rows
}
