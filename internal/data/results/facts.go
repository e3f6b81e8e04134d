package results

// Fact is one measure of one year's network, whose nodes are the economies with a flow in or out.
type Fact struct {
	// Year is the year measured.
	Year int `col:"year"`
	// Metric names the measure, such as "density". docs/method.md defines them all.
	Metric string `col:"metric"`
	// Value is NaN where the measure is undefined, as a power law is for too few economies, or not observed.
	Value float64 `col:"value" unit:"by metric; total and the strength cut-offs are millions of US dollars"`
	// Note says why a value is no finding, such as "at_ceiling", or is empty if nothing speaks against it.
	Note string `col:"note,null"`
}

// TableName names the table of the whole network's measures.
func (Fact) TableName() string { return "facts" }

// CountryFact measures one economy in one year. Its neighbours are the economies that it trades with in either
// direction. Clustering runs from 0 to 1, and is NaN with fewer than two neighbours.
//
// Exports and their markets are null unless all of them are observed, and so are imports and their suppliers. The
// measures of its neighbours are null unless it is among the economies whose network is measured.
type CountryFact struct {
	// Year is the year measured.
	Year int `col:"year"`
	// Country is the economy's code.
	Country string `col:"country"`
	// OutDegree is the number of economies that it exports to, or table.Unknown.
	OutDegree int `col:"out_degree,count"`
	// InDegree is the number of economies that export to it, or table.Unknown.
	InDegree int `col:"in_degree,count"`
	// OutStrength is its total exports; 0 if it has none.
	OutStrength float64 `col:"out_strength" unit:"millions of US dollars"`
	// InStrength is the total of the exports to it; 0 if there are none.
	InStrength float64 `col:"in_strength" unit:"millions of US dollars"`
	// Clustering is the share of its pairs of neighbours that trade with each other.
	Clustering float64 `col:"clustering" unit:"pure number"`
	// ClusteringWeighted is Barrat's coefficient, which weights each pair by the economy's trade with the two.
	ClusteringWeighted float64 `col:"clustering_weighted" unit:"pure number"`
	// ClusteringDirected is Fagiolo's coefficient: the share of its possible directed triangles that exist.
	ClusteringDirected float64 `col:"clustering_directed" unit:"pure number"`
	// ClusteringDirectedWeighted values each of those triangles by the geometric mean of its flows, over the year's
	// largest flow.
	ClusteringDirectedWeighted float64 `col:"clustering_directed_weighted" unit:"pure number"`
	// NeighbourDegree is the mean, over its neighbours, of their number of neighbours.
	NeighbourDegree float64 `col:"neighbour_degree" unit:"partners"`
	// NeighbourStrength is the mean, over its neighbours, of their exports plus imports.
	NeighbourStrength float64 `col:"neighbour_strength" unit:"millions of US dollars"`
	// ExportHHI is Herfindahl's index of its markets: the sum of their squared shares. It is NaN without exports.
	ExportHHI float64 `col:"export_hhi" unit:"pure number"`
	// TopMarket is the code of its largest market, and the first of equal ones. It is empty without exports.
	TopMarket string `col:"top_market,null"`
	// TopMarketShare is that market's share of its exports.
	TopMarketShare float64 `col:"top_market_share" unit:"share of exports"`
	// ImportHHI is ExportHHI for its suppliers.
	ImportHHI float64 `col:"import_hhi" unit:"pure number"`
	// TopSupplier is the code of its largest supplier, likewise.
	TopSupplier string `col:"top_supplier,null"`
	// TopSupplierShare is that supplier's share of its imports.
	TopSupplierShare float64 `col:"top_supplier_share" unit:"share of imports"`
	// Community labels its trading community by the largest member in its first year, and that year: "DEU 1960".
	// It is empty unless its exports and imports are observed, and nearly all of the network.
	Community string `col:"community,null"`
}

// TableName names the table of each economy's measures.
func (CountryFact) TableName() string { return "country_facts" }
