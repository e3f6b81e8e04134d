package worldmap

import "math"

// Point is a place on the map of a globe whose radius is 1.
type Point struct {
	X float64 // eastwards from Greenwich, to about ±2.7
	Y float64 // northwards from the equator, to about ±1.3
}

// location is a place on the globe, in degrees east and north.
type location struct {
	longitude, latitude float64
}

// project is the Equal Earth projection, which keeps areas in proportion. For longitude λ and latitude φ in radians,
//
//	sin θ = (√3 / 2) sin φ
//	y = A₁θ + A₂θ³ + A₃θ⁷ + A₄θ⁹
//	x = (2 / √3) λ cos θ / (dy/dθ)
//
// Šavrič, Patterson and Jenny (2018), "The Equal Earth map projection", International Journal of Geographical
// Information Science.
func project(place location) Point {
	const (
		a1 = 1.340264
		a2 = -0.081106
		a3 = 0.000893
		a4 = 0.003796
	)
	theta := math.Asin(math.Sqrt(3) / 2 * math.Sin(place.latitude*math.Pi/180))
	theta2 := theta * theta
	theta6 := math.Pow(theta, 6)
	slope := a1 + 3*a2*theta2 + theta6*(7*a3+9*a4*theta2) // dy/dθ
	return Point{
		X: 2 / math.Sqrt(3) * place.longitude * math.Pi / 180 * math.Cos(theta) / slope,
		Y: theta * (a1 + a2*theta2 + theta6*(a3+a4*theta2)),
	}
}

// projectRing keeps a ring that crosses the date line, as Russia's and Fiji's do, in one piece on the right.
func projectRing(ring []location) []Point {
	crosses := crossesDateLine(ring)
	projected := make([]Point, len(ring))
	for i, place := range ring {
		if crosses && place.longitude < 0 {
			place.longitude += 360
		}
		projected[i] = project(place)
	}
	return projected
}

// crossesDateLine looks for a step of more than half the globe, which no border takes.
func crossesDateLine(ring []location) bool {
	for i := 1; i < len(ring); i++ {
		if math.Abs(ring[i].longitude-ring[i-1].longitude) > 180 {
			return true
		}
	}
	return false
}
