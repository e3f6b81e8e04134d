package stages

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/descriptive"
	"tradeurn/internal/stat/network"
	"tradeurn/internal/stat/powerlaw"
	"tradeurn/internal/stat/sampling"
	"tradeurn/pipeline"
)

const (
	largestExporters = 10
	fewestForOLS     = 5 // nodes at or above a configured cut-off; early years lie below the paper's
)

type facts struct {
	settings.Facts
	Seed uint64 `json:"seed"`
}

func factsStage(s settings.Settings) pipeline.Stage {
	f := facts{s.Stages.Facts, s.Seed}
	return pipeline.Stage{Name: "facts", Disabled: !f.Enabled, Needs: []string{"ingest"}, Reads: panelTables, Settings: f, Run: withData(f.run)}
}

func (f facts) run(ctx context.Context, job *pipeline.Job, d data) error {
	world, byCountry := make([][]results.Fact, len(d.Years)), make([][]results.CountryFact, len(d.Years))
	err := job.Pool("measuring years").Each(ctx, len(d.Years), func(i int) error {
		world[i], byCountry[i] = f.measure(d, d.Years[i])
		return nil
	})
	job.Tables = []table.Table{table.From(world...), table.From(byCountry...)}
	return err
}

func (f facts) measure(d data, year int) (world []results.Fact, byCountry []results.CountryFact) {
	nodes := d.Nodes(year)
	m := d.Matrix(year, nodes)
	degrees, undirected := network.DegreesOf(m), network.MeasureUndirected(m)
	directed, directedWeighted := network.Fagiolo(m)
	lost, densityAfter := network.WithoutLargest(m, largestExporters)
	add := func(metric string, value float64) {
		world = append(world, results.Fact{Year: year, Metric: metric, Value: value})
	}
	add("countries", float64(m.N))
	add("links", floats.Sum(degrees.Out))
	add("total", floats.Sum(degrees.OutStrength))
	add("density", degrees.Density())
	add("out_degree_skewness", descriptive.Skewness(degrees.Out))
	add("out_strength_skewness", descriptive.Skewness(degrees.OutStrength))
	add("top10_trade_lost", lost)
	add("top10_density_after", densityAfter)
	add("path_length", network.Paths(m).MeanLength())
	add("clustering", descriptive.MeanDefined(undirected.Clustering))
	add("clustering_weighted", descriptive.MeanDefined(undirected.Barrat))
	add("clustering_global", undirected.Transitivity)
	add("clustering_opsahl", undirected.Opsahl)
	add("clustering_directed", descriptive.MeanDefined(directed))
	add("clustering_directed_weighted", descriptive.MeanDefined(directedWeighted))
	add("assortativity", undirected.Assortativity)
	add("clustering_degree_correlation", descriptive.Correlation(undirected.Clustering, undirected.Degree))
	add("clustering_weighted_degree_correlation", descriptive.Correlation(undirected.Barrat, undirected.Degree))
	add("neighbour_degree", descriptive.MeanDefined(undirected.NeighbourDegree))
	add("neighbour_strength", descriptive.MeanDefined(undirected.NeighbourStrength))
	add("neighbour_degree_correlation", descriptive.Correlation(undirected.NeighbourDegree, undirected.Degree))
	add("neighbour_strength_correlation", descriptive.Correlation(undirected.NeighbourStrength, undirected.Strength))
	f.fitTail(add, "out_degree_tail_", powerlaw.NewSample(degrees.Out, true), float64(f.DegreeCutoff), year)
	f.fitTail(add, "out_strength_tail_", powerlaw.NewSample(degrees.OutStrength, false), float64(f.StrengthCutoff), year)
	for i, code := range d.codes(nodes) {
		byCountry = append(byCountry, results.CountryFact{
			Year: year, Country: code, OutDegree: int(degrees.Out[i]), InDegree: int(degrees.In[i]),
			OutStrength: degrees.OutStrength[i], InStrength: degrees.InStrength[i],
			Clustering: undirected.Clustering[i], ClusteringWeighted: undirected.Barrat[i],
			ClusteringDirected: directed[i], ClusteringDirectedWeighted: directedWeighted[i],
			NeighbourDegree: undirected.NeighbourDegree[i], NeighbourStrength: undirected.NeighbourStrength[i],
		})
	}
	return world, byCountry
}

func (f facts) fitTail(add func(string, float64), prefix string, values powerlaw.Sample, cutoff float64, year int) {
	nan := math.NaN()
	points, p, statistic, statisticP, ols := nan, nan, nan, nan, nan
	fit, found := values.Fit()
	if found {
		points = float64(fit.Points)
		statistic, statisticP = values.AgainstLogNormal(fit)
		if f.Bootstrap > 0 {
			p = values.BootstrapP(fit, f.Bootstrap, sampling.NewStream(f.Seed, prefix, year))
		}
	} else {
		fit = powerlaw.Fit{Cutoff: nan, Alpha: nan, Distance: nan}
	}
	if cutoff == 0 || values.CountFrom(cutoff) < fewestForOLS {
		cutoff = fit.Cutoff
	}
	if !math.IsNaN(cutoff) {
		ols = values.OLS(cutoff)
	}
	add(prefix+"ols", ols)
	add(prefix+"ols_cutoff", cutoff)
	add(prefix+"cutoff", fit.Cutoff)
	add(prefix+"exponent", fit.Alpha)
	add(prefix+"points", points)
	add(prefix+"ks", fit.Distance)
	add(prefix+"p", p)
	add(prefix+"lognormal_z", statistic)
	add(prefix+"lognormal_p", statisticP)
}
