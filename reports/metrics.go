package reports

import "tradeurn/internal/sys/phrase"

// metricStyle is how the page shows one metric of the table facts.
type metricStyle struct {
	metric  string
	title   string
	meaning string // for a reader who has not met it
	write   numberFormat

	variations []string // of a skewness or a correlation: the metrics that say how much its terms vary
}

// The metrics that the page also uses outside the table of measures.
const (
	metricCountries       = "countries"
	metricMeasured        = "countries_measured"
	metricExportVariation = "out_strength_variation"
	metricDensityAfter    = "top10_density_after"
	metricLinks           = "links"
	metricTotal           = "total"
	metricDensity         = "density"
	metricTopTenTrade     = "top10_trade_lost"
	metricClustering      = "clustering"
	metricAssortativity   = "assortativity"
)

// metricStyles are the rows of the table of measures. The total's follows the panel, so styleOf completes it.
var metricStyles = []metricStyle{
	{
		metric:  metricCountries,
		title:   "Economies",
		meaning: "with a flow in or out",
		write:   decimals(0),
	},
	{
		metric:  metricLinks,
		title:   "Flows",
		meaning: "ordered pairs with trade",
		write:   decimals(0),
	},
	{
		metric: metricTotal,
	},
	{
		metric:  metricDensity,
		title:   "Density",
		meaning: "share of possible flows that exist",
		write:   phrase.Percent,
	},
	{
		metric:  metricTopTenTrade,
		title:   "Trade of the top ten",
		meaning: "share that involves one of the ten largest exporters",
		write:   phrase.Percent,
	},
	{
		metric:  metricDensityAfter,
		title:   "Density without them",
		meaning: "among all other economies",
		write:   phrase.Percent,
	},
	{
		metric:  "path_length",
		title:   "Path length",
		meaning: "mean number of steps from one economy to another that it can reach",
		write:   decimals(2),
	},
	{
		metric:  metricClustering,
		title:   "Clustering",
		meaning: "share of an economy's partners that trade with each other",
		write:   decimals(3),
	},
	{
		metric:  "clustering_weighted",
		title:   "Weighted clustering",
		meaning: "the same, counting large flows more",
		write:   decimals(3),
	},
	{
		metric:     metricAssortativity,
		title:      "Assortativity",
		meaning:    "below 0, economies with few partners trade with those that have many",
		variations: []string{"degree_variation"},
		write:      decimals(3),
	},
	{
		metric:     "clustering_degree_correlation",
		title:      "Clustering and partners",
		meaning:    "their correlation; below 0, hubs link otherwise separate economies",
		variations: []string{"degree_variation", "clustering_variation"},
		write:      decimals(3),
	},
	{
		metric:     "out_degree_skewness",
		title:      "Skewness of partners",
		meaning:    "above 0, a few economies have many more export markets than the rest",
		variations: []string{"out_degree_variation"},
		write:      decimals(2),
	},
	{
		metric:     "out_strength_skewness",
		title:      "Skewness of exports",
		meaning:    "above 0, a few economies export much more than the rest",
		variations: []string{metricExportVariation},
		write:      decimals(2),
	},
}

// totalTitle does not call a part of the network's trade its total.
func (r *report) totalTitle() string {
	if r.whatIsObserved() != "" {
		return "Trade in the data"
	}
	return "Total trade"
}

// styleOf also serves for a metric that is not among the metricStyles, which then goes by its own name.
func (r *report) styleOf(metric string) metricStyle {
	for _, style := range metricStyles {
		if style.metric != metric {
			continue
		}
		if metric == metricTotal {
			style.meaning = "in " + r.ifDollars("current dollars", r.measure.Noun())
			style.title = r.totalTitle()
			style.write = r.measure.Brief
		}
		return style
	}
	return metricStyle{metric: metric, title: metric, write: phrase.Number}
}
