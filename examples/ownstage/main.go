// Command ownstage shows how another module adds a stage to tradeurn. Its stage finds each exporter's largest market
// in the last year, and is published as tables/markets.parquet. See docs/library.md.
//
// Usage: ownstage OUTPUT [INPUT...]
package main

import (
	"context"
	"fmt"
	"log"
	"maps"
	"os"
	"runtime"
	"slices"
	"strings"

	"tradeurn/config"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// flow has the columns of the table flows that the stage needs.
type flow struct {
	Year     int     `col:"year"`
	Exporter string  `col:"exporter"`
	Importer string  `col:"importer"`
	Value    float64 `col:"value"`
}

func (flow) TableName() string { return "flows" }

// market is a row of the new table.
type market struct {
	Exporter string  `col:"exporter"`
	Importer string  `col:"importer"`
	Share    float64 `col:"share" unit:"share of exports"`
}

func (market) TableName() string { return "markets" }

func findMarkets(_ context.Context, job *pipeline.Job) error {
	flows, err := pipeline.ReadRows[flow](job.Input)
	if err != nil {
		return err
	}
	lastYear := flows[len(flows)-1].Year // the table is never empty, and is in the order of years
	markets, err := pipeline.NewTable(largestMarkets(flows, lastYear))
	if err != nil {
		return err
	}
	job.Tables = append(job.Tables, markets)
	job.Summaryf("Largest markets of %d exporters in %d", markets.NumRows(), lastYear)
	return nil
}

func largestMarkets(flows []flow, year int) []market {
	exports := map[string]float64{}
	largest := map[string]flow{}
	for _, f := range flows {
		if f.Year != year {
			continue
		}
		exports[f.Exporter] += f.Value
		if f.Value > largest[f.Exporter].Value {
			largest[f.Exporter] = f
		}
	}

	var markets []market
	for _, exporter := range slices.Sorted(maps.Keys(largest)) {
		f := largest[exporter]
		markets = append(markets, market{Exporter: exporter, Importer: f.Importer, Share: f.Value / exports[exporter]})
	}
	return markets
}

func run(settings config.Settings) (pipeline.Outcome, error) {
	markets := pipeline.Stage{
		Name:  "markets",
		Needs: []string{"ingest"},
		Reads: []string{"flows"},
		Run:   findMarkets,
	}
	all := append(stages.All(settings), markets)
	return pipeline.Run(context.Background(), all, pipeline.Options{
		Env:      pipeline.Env{Workers: runtime.GOMAXPROCS(0)},
		Output:   settings.Output,
		Only:     []string{"markets"}, // leave this out to run every stage
		KeepRuns: settings.KeepRuns,
		Seed:     settings.Seed,
		Settings: settings,
	})
}

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: ownstage OUTPUT [INPUT...]")
	}
	settings, err := config.Load(config.Sources{Output: os.Args[1], Input: os.Args[2:]})
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := run(settings)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(outcome.Summary, "\n"))
}
