package network

import (
	"testing"

	"tradeurn/internal/testkit"
)

func TestDegreesOfATriangleWithATail(t *testing.T) {
	degrees := DegreesOf(triangleWithTail())
	checkValues(t, "out", degrees.Out, 1, 1, 2, 0)
	checkValues(t, "in", degrees.In, 1, 1, 1, 1)
	checkValues(t, "out-strength", degrees.OutStrength, 1, 2, 8, 0)
	checkValues(t, "in-strength", degrees.InStrength, 3, 1, 2, 5)
	testkit.Near(t, "density", degrees.Density(), 4.0/12, 1e-15)
}

func TestWithoutLargest(t *testing.T) {
	lost, density := WithoutLargest(triangleWithTail(), 1)
	testkit.Near(t, "lost", lost, 10.0/11, 1e-15)
	testkit.Near(t, "density", density, 1.0/6, 1e-15)

	lost, density = WithoutLargest(triangleWithTail(), 3)
	checkValues(t, "with one node left", []float64{lost, density}, 1, undefined)

	lost, density = WithoutLargest(triangleWithTail(), 4)
	checkValues(t, "with none left", []float64{lost, density}, undefined, undefined)
}

func TestTheLargestAreThoseThatSendMostWeight(t *testing.T) {
	// Node 0 has the most links, node 1 sends most, and node 2 receives most.
	m := FromRows([][]float64{{0, 1, 2}, {0, 0, 7}, {0, 0, 0}})
	lost, _ := WithoutLargest(m, 1)
	testkit.Near(t, "lost", lost, 0.8, 1e-15)
}
