package calibrated

import "math"

// importerTrend is how an importer's place in its suppliers' exports is moving. A market that grows for the other
// exporters is likely to grow for this one too.
type importerTrend struct {
	worldShare    float64 // its imports, as a share of world trade
	supplierShare float64 // the share of exporters that sell to it
	logWorldShare float64 // with worldShareFloor

	// Weighted means over the flows to it; 0 is no trend.
	latest       float64 // of relative(last, previous)
	short        float64 // of relative(short, medium)
	long         float64 // of relative(medium, long)
	excessJitter float64 // of ln(the flow's jitter / its exporter's)
	weight       float64 // the sum of the weights in those means
}

// All tuned.
const (
	// trendNoiseFloor keeps a flow that never moved from taking all the weight. It is a jitter of 0.1, squared.
	trendNoiseFloor = 0.01
	// jitterFloor keeps the logarithm of a ratio of jitters finite.
	jitterFloor = 0.02
	// noTrendWeight shrinks the means of an importer with few, small suppliers toward 0. It is the weight of about
	// one flow with a share of 0.4% and the usual jitter.
	noTrendWeight = 0.5
)

// addSupplier adds an exporter's flows to the sums of the importers at the nodes. Large, steady flows show a trend
// best, so a flow weighs √share / (trendNoiseFloor + jitter²).
func addSupplier(importers []importerTrend, exporter *exporterPast, nodes []int) {
	for _, j := range nodes {
		f := &exporter.flows[j]
		if f.short == 0 {
			continue // it has no weight
		}
		jitter := exporter.jitterOf(f)
		weight := math.Sqrt(float64(f.short)) / (trendNoiseFloor + jitter*jitter)

		trend := &importers[j]
		trend.latest += weight * relative(f.last, f.previous)
		trend.short += weight * relative(f.short, f.medium)
		trend.long += weight * relative(f.medium, f.long)
		trend.excessJitter += weight * math.Log((jitter+jitterFloor)/(exporter.broadJitter+jitterFloor))
		trend.weight += weight
	}
}

// takeMeans turns the sums into means, and the count of suppliers into a share of the exporters.
func (t *importerTrend) takeMeans(exporters int) {
	weight := t.weight + noTrendWeight
	t.latest /= weight
	t.short /= weight
	t.long /= weight
	t.excessJitter /= weight
	t.logWorldShare = math.Log(t.worldShare + worldShareFloor)
	t.supplierShare /= float64(exporters)
}
