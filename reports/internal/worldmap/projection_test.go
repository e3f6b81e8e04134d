package worldmap

import (
	"fmt"
	"math"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

// published is the projection with every power written out, as its authors give it.
func published(longitude, latitude float64) Point {
	const a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
	lambda := longitude / 180 * math.Pi
	phi := latitude / 180 * math.Pi
	theta := math.Asin(math.Sqrt(3) / 2 * math.Sin(phi))
	power := func(n float64) float64 { return math.Pow(theta, n) }
	return Point{
		X: 2 * math.Sqrt(3) * lambda * math.Cos(theta) / (3 * (9*a4*power(8) + 7*a3*power(6) + 3*a2*power(2) + a1)),
		Y: a4*power(9) + a3*power(7) + a2*power(3) + a1*theta,
	}
}

func TestProjectFollowsThePublishedFormula(t *testing.T) {
	for longitude := -180.0; longitude <= 180; longitude += 45 {
		for latitude := -90.0; latitude <= 90; latitude += 7.5 {
			got := project(location{longitude: longitude, latitude: latitude})
			want := published(longitude, latitude)
			testkit.Within(t, fmt.Sprint("x at ", longitude, latitude), got.X, want.X, 1e-14)
			testkit.Within(t, fmt.Sprint("y at ", longitude, latitude), got.Y, want.Y, 1e-14)
		}
	}
}

// On a globe of radius 1, a small cell has the area cos φ dλ dφ. Parallels are level, so on the map it is
// ∂x/∂λ ∂y/∂φ dλ dφ.
func TestProjectKeepsAreas(t *testing.T) {
	const (
		degree = math.Pi / 180
		half   = 1e-3 // of the cell's side, in degrees
		side   = 2 * half * degree
	)
	testkit.Property(t, func(t *rapid.T) {
		longitude := rapid.Float64Range(-179, 179).Draw(t, "longitude")
		latitude := rapid.Float64Range(-89, 89).Draw(t, "latitude")
		at := func(east, north float64) Point {
			return project(location{longitude: longitude + east, latitude: latitude + north})
		}

		onMap := (at(half, 0).X - at(-half, 0).X) * (at(0, half).Y - at(0, -half).Y)
		onGlobe := math.Cos(latitude*degree) * side * side
		if math.Abs(onMap/onGlobe-1) > 1e-6 {
			t.Fatalf("a cell of area %g has %g on the map", onGlobe, onMap)
		}
	})
}

func TestOnlyARingAcrossTheDateLineMoves(t *testing.T) {
	across := projectRing([]location{{longitude: 179}, {longitude: -179}})
	testkit.Near(t, "x beyond the date line", across[1].X, published(181, 0).X, 1e-14)

	greenwich := projectRing([]location{{longitude: 1}, {longitude: -1}})
	testkit.Near(t, "x west of Greenwich", greenwich[1].X, published(-1, 0).X, 1e-14)
}

// The equator is a little over twice as long as the central meridian, and a pole is a line.
func Example_project() {
	equator := project(location{longitude: 180, latitude: 0})
	pole := project(location{longitude: 180, latitude: 90})
	fmt.Printf("width / height: %.3f\n", equator.X/pole.Y)
	fmt.Printf("pole / equator: %.3f\n", pole.X/equator.X)
	// Output:
	// width / height: 2.055
	// pole / equator: 0.592
}
