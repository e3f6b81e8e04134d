package worldmap

import (
	"math"
	"testing"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/testkit"
)

func TestEveryEconomyHasAPlace(t *testing.T) {
	places, err := Places()
	testkit.OK(t, err)
	for _, economy := range countries.Economies() {
		if _, placed := places[economy.Code]; !placed && economy.Code != antarctica {
			t.Errorf("%s has no place", economy.Name)
		}
	}
}

func TestPlacesLieNearKnownCities(t *testing.T) {
	const near = 0.08 // about 500 km
	places, err := Places()
	testkit.OK(t, err)
	for code, city := range map[string]location{
		"FRA": {2.4, 47.1},    // Bourges
		"USA": {-97.3, 37.7},  // Wichita
		"RUS": {49.1, 55.8},   // Kazan
		"AUS": {133.9, -23.7}, // Alice Springs
		"DDR": {13.4, 52.5},   // Berlin
		"SGP": {103.8, 1.3},   // Singapore
	} {
		want := project(city)
		if math.Hypot(places[code].X-want.X, places[code].Y-want.Y) > near {
			t.Errorf("%s is at %v, far from %v", code, places[code], want)
		}
	}
}
