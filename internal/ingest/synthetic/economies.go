package synthetic

import (
	"fmt"
	"math"
	"slices"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/stat/sampling"
)

// economy is an invented economy.
type economy struct {
	place
	region string
	born   int     // its first year; 0 if it has always existed
	trend  float64 // the yearly change in the logarithm of its size

	// How far its exports and its imports stand from their trend, in logarithms.
	exportSwing, importSwing float64
}

// Trends in size.
const (
	risingRegion = "Asia"
	risingTrend  = 0.015 // the mean of its economies' trends; that of the others is 0
	trendSD      = 0.004
)

// Beyond the atlas, the economy of rank r among n has the weight (tailWeight / r) exp(−tailTaper (r/n)²).
const (
	tailWeight = 8 // a power law
	tailTaper  = 4 // the smallest fall below that law, so that they have few links
	placeSD    = 5 // in degrees: how far it lies from an economy of the atlas in its region
)

// drawEconomies returns those of the atlas, then other states, and once they have run out, economies with numbers.
func drawEconomies(shape Shape, stream *sampling.Stream) []economy {
	spare := spareCodes()
	economies := make([]economy, shape.Economies)
	for rank := range economies {
		e := &economies[rank]
		switch beyond := rank - len(atlas); {
		case beyond < 0:
			e.place = atlas[rank]
		case beyond < len(spare):
			e.place = drawPlace(spare[beyond], rank, shape, stream)
		default:
			e.place = drawPlace(fmt.Sprintf("N%04d", rank), rank, shape, stream)
		}
		if area := countries.ByCode(e.code); area != nil { // so that it passes the checks on the data
			e.region = area.Region
			e.born = area.First
		}
		e.trend = trendSD * stream.Normal()
		if e.region == risingRegion {
			e.trend += risingTrend
		}
	}
	return economies
}

// spareCodes returns the states that the atlas lacks, and that last from the demo's end until today.
func spareCodes() []string {
	var codes []string
	for _, area := range countries.Economies() {
		isISOState := area.State && area.Numeric != 0
		lasts := area.First <= Demo.LastYear && area.Last == 0
		isTaken := slices.ContainsFunc(atlas, func(p place) bool { return p.code == area.Code })
		if isISOState && lasts && !isTaken {
			codes = append(codes, area.Code)
		}
	}
	return codes
}

// drawPlace puts an economy near one of the atlas, in its own region if it has one.
func drawPlace(code string, rank int, shape Shape, stream *sampling.Stream) place {
	neighbours := slices.Clone(atlas)
	if area := countries.ByCode(code); area != nil {
		isElsewhere := func(p place) bool { return countries.ByCode(p.code).Region != area.Region }
		neighbours = slices.DeleteFunc(neighbours, isElsewhere)
	}
	near := neighbours[stream.IntN(len(neighbours))]
	relativeRank := float64(rank) / float64(shape.Economies)
	return place{
		code:      code,
		weight:    tailWeight / float64(rank) * math.Exp(-tailTaper*relativeRank*relativeRank),
		latitude:  near.latitude + placeSD*stream.Normal(),
		longitude: near.longitude + placeSD*stream.Normal(),
	}
}

// kilometresTo is the distance on the globe, by the spherical law of cosines.
func (p place) kilometresTo(q place) float64 {
	const earthRadius, radian = 6371, math.Pi / 180
	sinP, cosP := math.Sincos(p.latitude * radian)
	sinQ, cosQ := math.Sincos(q.latitude * radian)
	cosine := sinP*sinQ + cosP*cosQ*math.Cos((p.longitude-q.longitude)*radian)
	return earthRadius * math.Acos(max(-1, min(cosine, 1)))
}
