package config_test

import (
	"fmt"
	"log"

	"tradeurn/config"
)

func ExampleLoad() {
	settings, err := config.Load(config.Sources{
		Environment: []string{"TRADEURN_SEED=7"},
		Set:         []string{"stages.forecast.horizons=3,1"},
		Input:       []string{"trade.csv"},
	})
	if err != nil {
		log.Fatal(err)
	}
	forecast := settings.Stages.Forecast
	fmt.Println(settings.Seed, settings.Stages.Ingest.Input, forecast.Horizons, forecast.Samples)
	// Output: 7 [trade.csv] [1 3] 10000
}

func ExampleLoad_mistake() {
	_, err := config.Load(config.Sources{Set: []string{"stages.forecast.sampels=500"}})
	fmt.Println(err)
	// Output: --set stages.forecast.sampels=500: unknown key stages.forecast.sampels; did you mean samples?
}
