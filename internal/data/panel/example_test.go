package panel_test

import (
	"fmt"

	"tradeurn/internal/data/panel"
)

func threeEconomies() *panel.Panel {
	const can, mex, usa = 0, 1, 2
	return &panel.Panel{
		Codes: []string{"CAN", "MEX", "USA"},
		Years: []int{2019, 2020},
		Flows: [][]panel.Flow{
			{
				{Exporter: can, Importer: usa, Value: 80},
				{Exporter: usa, Importer: can, Value: 50},
			},
			{
				{Exporter: can, Importer: mex, Value: 10},
				{Exporter: can, Importer: usa, Value: 90},
			},
		},
	}
}

// A year's nodes are the economies with a flow in it. A matrix is numbered by the nodes that it is given, and a row of
// shares by the whole panel's.
func Example() {
	p := threeEconomies()
	nodes := p.Nodes(2019)
	fmt.Println("nodes of 2019:", nodes)
	fmt.Println("their flows:", p.Matrix(2019, nodes).Rows())

	shares := make([]float64, len(p.Codes))
	for _, exporter := range p.Exporters(2020) {
		total := panel.SharesInto(shares, p.ExportsOf(2020, exporter))
		fmt.Println("in 2020,", p.Codes[exporter], "sells", total, "in shares of", shares)
	}
	// Output:
	// nodes of 2019: [0 2]
	// their flows: [[0 80] [50 0]]
	// in 2020, CAN sells 100 in shares of [0 0.1 0.9]
}

// A flow that only one of the years has is 0 in the other.
func ExampleCompare() {
	p := threeEconomies()
	panel.Compare(p, 2019, p, 2020, func(d panel.Difference) {
		fmt.Printf("%s to %s: from %g to %g\n", d.Exporter, d.Importer, d.Before, d.After)
	})
	// Output:
	// CAN to MEX: from 0 to 10
	// CAN to USA: from 80 to 90
	// USA to CAN: from 50 to 0
}
