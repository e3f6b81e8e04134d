package calibrated_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/forecast/ensemble"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/sys/parallel"
)

// wanderingPanel has twelve economies, whose flows start equal and then move by about a tenth a year.
func wanderingPanel() *panel.Panel {
	p := &panel.Panel{Codes: []string{"A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L"}}
	var flows []panel.Flow
	for i := range int32(len(p.Codes)) {
		for j := range int32(len(p.Codes)) {
			if i != j {
				flows = append(flows, panel.Flow{Exporter: i, Importer: j, Value: 100})
			}
		}
	}
	stream := sampling.NewStream(1)
	for year := 2001; year <= 2020; year++ {
		for k := range flows {
			flows[k].Value *= math.Exp(0.1 * stream.Normal())
		}
		p.Years = append(p.Years, year)
		p.Flows = append(p.Flows, slices.Clone(flows))
	}
	return p
}

// Fit a model for each horizon, take an exporter's row from it, and draw. Nothing tells the model how far these flows
// move: it learns that from the panel's past, and so the interval widens with the horizon.
func Example() {
	const origin, exporter, importer = 2020, 0, 1
	horizons := []int{1, 5}

	learner := calibrated.NewLearner(wanderingPanel(), origin, horizons)
	models, err := learner.Fit(context.Background(), origin, horizons, parallel.Pool{})
	if err != nil {
		log.Fatal(err)
	}

	var simulator calibrated.Simulator
	draws := ensemble.Draws{Summarise: true}
	for k, model := range models {
		row := model.Row(exporter)
		simulator.Draw(&draws, row, 40000, sampling.NewStream(1))
		quantiles := draws.Summaries[importer].Quantiles
		fmt.Printf("%d: from %.0f%% to between %.0f%% and %.0f%%\n",
			origin+horizons[k], 100*row.Actual[importer], 100*quantiles.Q05, 100*quantiles.Q95)
	}
	// Output:
	// 2021: from 13% to between 11% and 14%
	// 2025: from 13% to between 9% and 17%
}

// The loading leaves each link's chance, and so the mean number of partners, as it is. It widens their range.
func ExampleSimulator_Draw() {
	flow := calibrated.Flow{
		POpen:      0.8,
		PTurbulent: 0.1,
		Calm:       calibrated.Urn{Mean: 0.05, Shape: 50},
		Turbulent:  calibrated.Urn{Mean: 0.05, Shape: 1},
	}
	row := calibrated.Row{
		Flows:  slices.Repeat([]calibrated.Flow{flow}, 20),
		Actual: slices.Repeat([]float64{0.05}, 20),
	}

	var simulator calibrated.Simulator
	var draws ensemble.Draws
	for _, loading := range []float64{0, 0.7} {
		row.Loading = loading
		simulator.Draw(&draws, row, 10000, sampling.NewStream(1))
		quantiles, _ := draws.Interval(draws.Partners)
		fmt.Printf("loading %.1f: %.0f partners on average, and %.0f to %.0f in nine draws of ten\n",
			loading, stat.Mean(draws.Partners, nil), quantiles.Q05, quantiles.Q95)
	}
	// Output:
	// loading 0.0: 16 partners on average, and 13 to 19 in nine draws of ten
	// loading 0.7: 16 partners on average, and 6 to 20 in nine draws of ten
}

// A fit needs three pairs of years that are a horizon apart.
func ExampleCanFit() {
	years := []int{2015, 2016, 2017, 2018, 2019, 2020}
	fmt.Println(calibrated.CanFit(years, 2020, 3)) // from 2015, 2016 and 2017
	fmt.Println(calibrated.CanFit(years, 2020, 4))
	// Output:
	// true
	// false
}
