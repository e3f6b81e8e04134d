package outlook

import (
	"testing"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func TestSumsHoldWithinEachDraw(t *testing.T) {
	const economies, samples = 7, 70
	m := fittedModel(t, walkingPanel(economies, 10), 2)
	fitted := m.urns
	m.urns = givenRows(func(exporter int) calibrated.Row { // one exporter's links often all close
		row := fitted.Row(exporter)
		for k := range row.Flows {
			if exporter == 2 {
				row.Flows[k].POpen *= 0.1
			}
		}
		return row
	})

	var corridors []Corridor
	for cell := range economies * economies {
		corridors = append(corridors, pairOf(cell/economies, cell%economies))
	}
	sides := [][]int{nil, {2}, {6}, {0, 1, 2}, {6, 2, 5}, {5, 6}}
	for _, sellers := range sides {
		for _, buyers := range sides {
			corridors = append(corridors, Corridor{Exporters: sellers, Importers: buyers})
		}
	}
	n, err := m.network(t.Context(), samples, 1, parallel.Pool{})
	testkit.OK(t, err)
	if !n.rows[6].flows[5].isThin {
		t.Fatal("no flow is thin")
	}

	for _, budget := range []int{0, 1} { // with the second, every set of importers takes a pass
		draws := sweptDraws(t, &sweeper{partsBytes: budget}, n, corridors)
		sum := func(sellers, buyers []int, d int) (total float64) {
			for _, i := range n.origin.members(sellers) {
				for _, j := range n.origin.members(buyers) {
					total += draws[i*economies+j][Value][d]
				}
			}
			return total
		}
		for k, c := range corridors {
			for d := range samples {
				value := sum(c.Exporters, c.Importers, d)
				testkit.Near(t, "value", draws[k][Value][d], value, rounding)
				testkit.Near(t, "export share", draws[k][ExportShare][d], value/sum(c.Exporters, nil, d), rounding)
				testkit.Near(t, "import share", draws[k][ImportShare][d], value/sum(nil, c.Importers, d), rounding)
			}
		}
	}
}
