package synthetic

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/stat/sampling"
)

// economy is an invented economy.
type economy struct {
	code    string
	logSize float64 // what it adds to the logarithm of each of its flows
	trend   float64 // the mean yearly change in logSize
	x, y    float64 // its place on the map
	born    int     // its first year; 0 if it has always existed
}

// The economy of rank r among n, counted from 0, starts at logSize = −sizeSlope ln(r + 1) − sizeTaper (r/n)².
const (
	sizeSlope = 1.15  // a power law among the large
	sizeTaper = 4     // the smallest fall below that law, so that they have few links
	trendSD   = 0.012 // of the trends, whose mean is 0
)

// Some economies join late, in the first half of the panel, so that the network grows.
const (
	alwaysThereOneIn = 3   // the largest third never do
	lateChance       = 0.4 // that one of the others does
)

// The map is a circle of radius 1, with the regions evenly round it.
var regions = []string{"Africa", "Americas", "Oceania", "Asia", "Europe"}

// placeSD scatters the economies of a region, in each coordinate.
const placeSD = 0.3

// largest gives familiar names to the biggest invented economies, so that the figures are easy to read.
var largest = strings.Fields("USA DEU JPN GBR FRA CAN ITA CHN NLD BEL KOR MEX ESP RUS CHE SWE BRA AUS IND")

// drawEconomies returns the economies by size, the largest first.
func drawEconomies(shape Shape, stream *sampling.Stream) []economy {
	codes := borrowCodes(stream)
	economies := make([]economy, shape.Economies)
	for rank := range economies {
		var area *countries.Area
		if rank < len(codes) {
			area = countries.ByCode(codes[rank])
		}
		economies[rank] = drawEconomy(shape, rank, area, stream)
	}
	return economies
}

// borrowCodes returns the largest, and then in random order the other states that last from the demo's end until today.
func borrowCodes(stream *sampling.Stream) []string {
	var others []string
	for _, area := range countries.Economies() {
		isISOState := area.State && area.Numeric != 0
		lasts := area.First <= Demo.LastYear && area.Last == 0
		if isISOState && lasts && !slices.Contains(largest, area.Code) {
			others = append(others, area.Code)
		}
	}
	stream.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	return slices.Concat(largest, others)
}

// drawEconomy gives an economy the code, region and first year of an area, so that it passes the checks on the data.
// Once the real ones have run out, the area is nil, and the economy gets a number and lies anywhere on the circle.
func drawEconomy(shape Shape, rank int, area *countries.Area, stream *sampling.Stream) economy {
	relativeRank := float64(rank) / float64(shape.Economies)
	e := economy{
		code:    fmt.Sprintf("N%04d", rank),
		logSize: -sizeSlope*math.Log(float64(rank+1)) - sizeTaper*(relativeRank*relativeRank),
		trend:   trendSD * stream.Normal(),
	}

	angle := 2 * math.Pi * stream.Uniform()
	if area != nil {
		e.code = area.Code
		e.born = area.First
		angle = 2 * math.Pi * float64(slices.Index(regions, area.Region)) / float64(len(regions))
	}

	mayJoinLate := e.born == 0 && alwaysThereOneIn*rank > shape.Economies
	if mayJoinLate && stream.Uniform() < lateChance {
		e.born = shape.FirstYear + stream.IntN(shape.span()/2+1)
	}

	e.x = math.Cos(angle) + placeSD*stream.Normal()
	e.y = math.Sin(angle) + placeSD*stream.Normal()
	return e
}
