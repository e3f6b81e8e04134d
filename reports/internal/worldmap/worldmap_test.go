package worldmap

import (
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func shapesByCode(t *testing.T) map[string]Shape {
	t.Helper()
	shapes, err := Shapes()
	testkit.OK(t, err)
	byCode := map[string]Shape{}
	for _, shape := range shapes {
		byCode[shape.Code] = shape
	}
	return byCode
}

// squareKilometres applies the shoelace formula. A hole runs the other way round, and so counts against the rest.
func squareKilometres(shape Shape) float64 {
	const earthRadius = 6371
	sum := 0.0
	for _, ring := range shape.Rings {
		for i := 1; i < len(ring); i++ {
			sum += ring[i-1].X*ring[i].Y - ring[i].X*ring[i-1].Y
		}
	}
	return math.Abs(sum) / 2 * earthRadius * earthRadius
}

func TestCountriesHaveTheirRealAreas(t *testing.T) {
	shapes := shapesByCode(t)
	for code, millions := range map[string]float64{
		"AUS": 7.69,
		"BRA": 8.51,
		"MNG": 1.56,
		"RUS": 17.1, // across the date line
		"ZAF": 1.22, // with a hole for Lesotho
	} {
		testkit.Near(t, code, squareKilometres(shapes[code]), millions*1e6, 0.02)
	}
}

func TestEveryRingIsClosed(t *testing.T) {
	for code, shape := range shapesByCode(t) {
		for _, ring := range shape.Rings {
			if ring[0] != ring[len(ring)-1] {
				t.Errorf("a ring of %s runs from %v to %v", code, ring[0], ring[len(ring)-1])
			}
		}
	}
}

func TestASmallCountryIsAPointInItsPlace(t *testing.T) {
	rings := shapesByCode(t)["SGP"].Rings
	if len(rings) != 1 || len(rings[0]) != 1 {
		t.Fatalf("Singapore is %v", rings)
	}
	want := published(103.8, 1.35)
	testkit.Within(t, "x", rings[0][0].X, want.X, 0.005)
	testkit.Within(t, "y", rings[0][0].Y, want.Y, 0.005)
}

func TestKosovoIsFoundByNameAndAntarcticaLeftOut(t *testing.T) {
	shapes := shapesByCode(t)
	if _, found := shapes["KOS"]; !found {
		t.Error("Kosovo is missing")
	}
	for code, shape := range shapes {
		if shape.Rings[0][0].Y < published(0, -60).Y {
			t.Errorf("%q lies in Antarctica", code)
		}
	}
}
