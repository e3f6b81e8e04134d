// Package synthetic invents a trade panel from a gravity model. It is not drawn from the urn,
// and says nothing about the countries whose names it borrows.
package synthetic

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/stat/sampling"
)

// Shape is the size of a panel.
type Shape struct{ Economies, FirstYear, LastYear int }

// Demo is the size of the paper's data.
var Demo = Shape{186, 1948, 2000}

// The model: ln flow = level + sizeᵢ + sizeⱼ − distance + a pair's own effect + drift + noise.
const (
	firstLevel   = 9.5   // ln of the flow between the two largest economies, in millions
	growth       = 0.06  // of the level, a year
	sizeSlope    = 1.15  // size falls with ln rank
	sizeStep     = 0.035 // sd of an economy's yearly shock
	pairSpread   = 0.9
	driftMemory  = 0.93
	smallestFlow = 0.5 // million; smaller ones go unrecorded
)

// largest gives familiar names to the biggest invented economies, so that the figures are easy to read.
var largest = strings.Fields("USA DEU JPN GBR FRA CAN ITA CHN NLD BEL KOR MEX ESP RUS CHE SWE BRA AUS IND")

type economy struct {
	code        string
	size, trend float64
	x, y        float64
	born        int
}

func economies(shape Shape, stream *sampling.Stream) []economy {
	var codes []string
	for _, area := range countries.Economies() {
		if area.Last == 0 && area.First <= Demo.LastYear && area.Numeric != 0 && area.State && !slices.Contains(largest, area.Code) {
			codes = append(codes, area.Code)
		}
	}
	stream.Shuffle(len(codes), func(i, j int) { codes[i], codes[j] = codes[j], codes[i] })
	codes = slices.Concat(largest, codes)
	all := make([]economy, shape.Economies)
	for rank := range all {
		e := economy{code: fmt.Sprintf("N%04d", rank), size: -sizeSlope*math.Log(float64(rank+1)) - 4*math.Pow(float64(rank)/float64(len(all)), 2), trend: 0.012 * stream.Normal()}
		angle := 2 * math.Pi * stream.Uniform()
		if rank < len(codes) {
			area := countries.ByCode(codes[rank])
			e.code, e.born = area.Code, area.First
			angle = 2 * math.Pi * float64(slices.Index([]string{"Africa", "Americas", "Oceania", "Asia", "Europe"}, area.Region)) / 5
		}
		if e.born == 0 && 3*rank > len(all) && stream.Uniform() < 0.4 {
			e.born = shape.FirstYear + stream.IntN((shape.LastYear-shape.FirstYear)/2+1)
		}
		e.x, e.y = math.Cos(angle)+0.3*stream.Normal(), math.Sin(angle)+0.3*stream.Normal()
		all[rank] = e
	}
	return all
}

// Panel returns the flows as if read from a file.
func Panel(shape Shape, seed uint64) *raw.File {
	stream := sampling.NewStream(seed, "synthetic")
	all := economies(shape, stream)
	batch := &raw.Batch{Format: "synthetic", Credit: "Synthetic data, invented by tradeurn", Unit: "millions", Scheme: countries.ISO}
	n := len(all)
	fixed, drift := make([]float64, n*n), make([]float64, n*n)
	for i, from := range all {
		batch.Labels = append(batch.Labels, raw.Label{Text: from.code})
		for j, to := range all[:i] {
			mutual := pairSpread*stream.Normal() - math.Log(0.25+math.Hypot(from.x-to.x, from.y-to.y))
			fixed[i*n+j], fixed[j*n+i] = mutual+0.5*stream.Normal(), mutual+0.5*stream.Normal()
		}
	}
	for year := shape.FirstYear; year <= shape.LastYear; year++ {
		// A longer panel grows more slowly, so that it ends at the same size.
		pace := float64(Demo.LastYear-Demo.FirstYear) / float64(max(shape.LastYear-shape.FirstYear, Demo.LastYear-Demo.FirstYear))
		level := firstLevel + growth*pace*float64(year-shape.FirstYear)
		for i := range all {
			all[i].size += pace*all[i].trend + math.Sqrt(pace)*sizeStep*stream.Normal()
		}
		for i, from := range all {
			for j, to := range all {
				if i == j || year < max(from.born, to.born) {
					continue
				}
				expected := level + from.size + to.size + fixed[i*n+j]
				volatility := 0.05 + 0.45/(1+math.Exp(0.6*(expected-1))) // small flows are erratic
				drift[i*n+j] = driftMemory*drift[i*n+j] + 0.6*volatility*stream.Normal()
				if flow := math.Exp(expected + drift[i*n+j] + 0.7*volatility*stream.Normal()); flow >= smallestFlow {
					batch.Observations = append(batch.Observations, raw.Observation{Value: math.Round(flow*1000) / 1000, Reporter: int32(i), Partner: int32(j), Year: int16(year)})
				}
			}
		}
	}
	return &raw.File{Name: "demo", Path: "demo", Batches: []*raw.Batch{batch}}
}
