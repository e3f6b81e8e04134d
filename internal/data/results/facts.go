package results

// Fact is one measure of one year's network.
type Fact struct {
	Year   int     `col:"year"`
	Metric string  `col:"metric"`
	Value  float64 `col:"value" unit:"by metric; total and the strength cut-offs are millions of US dollars"`
}

func (Fact) TableName() string { return "facts" }

// CountryFact measures one economy in one year.
type CountryFact struct {
	Year                       int     `col:"year"`
	Country                    string  `col:"country"`
	OutDegree                  int     `col:"out_degree"`
	InDegree                   int     `col:"in_degree"`
	OutStrength                float64 `col:"out_strength" unit:"millions of US dollars"`
	InStrength                 float64 `col:"in_strength" unit:"millions of US dollars"`
	Clustering                 float64 `col:"clustering"`
	ClusteringWeighted         float64 `col:"clustering_weighted"`
	ClusteringDirected         float64 `col:"clustering_directed"`
	ClusteringDirectedWeighted float64 `col:"clustering_directed_weighted"`
	NeighbourDegree            float64 `col:"neighbour_degree"`
	NeighbourStrength          float64 `col:"neighbour_strength" unit:"millions of US dollars"`
}

func (CountryFact) TableName() string { return "country_facts" }
