package reports_test

import (
	"context"
	"fmt"
	"log"
	"maps"
	"regexp"
	"slices"

	"tradeurn/config"
	"tradeurn/pipeline"
	"tradeurn/reports"
)

// The three tables that a report needs, with some of their columns. docs/outputs.md describes all tables.
type (
	country struct {
		Code string `col:"code"`
		Name string `col:"name"`
	}
	flow struct {
		Year     int     `col:"year"`
		Exporter string  `col:"exporter"`
		Importer string  `col:"importer"`
		Value    float64 `col:"value" unit:"millions of US dollars"`
		Origin   string  `col:"origin"`
	}
	year struct {
		Year      int     `col:"year"`
		Economies int     `col:"economies"`
		Links     int     `col:"links"`
		Total     float64 `col:"total" unit:"millions of US dollars"`
		Complete  bool    `col:"complete"`
	}
)

func (country) TableName() string { return "countries" }
func (flow) TableName() string    { return "flows" }
func (year) TableName() string    { return "years" }

// islands is a source of tables. Countries are in order of code, and flows by year, exporter and importer.
func islands(name string) (pipeline.Table, error) {
	switch name {
	case "countries":
		return pipeline.NewTable([]country{{Code: "N", Name: "Northland"}, {Code: "S", Name: "Southland"}})
	case "flows":
		return pipeline.NewTable([]flow{
			{Year: 2001, Exporter: "N", Importer: "S", Value: 300, Origin: "reported"},
			{Year: 2002, Exporter: "N", Importer: "S", Value: 900, Origin: "reported"},
			{Year: 2002, Exporter: "S", Importer: "N", Value: 600, Origin: "reported"},
		})
	case "years":
		return pipeline.NewTable([]year{
			{Year: 2001, Economies: 2, Links: 1, Total: 300, Complete: true},
			{Year: 2002, Economies: 2, Links: 2, Total: 1500, Complete: true},
		})
	default:
		return pipeline.Table{}, nil // there is no such table
	}
}

// A report needs no pipeline, only tables. Inside a stage, job.Input is the source and job.Pool gives the pool.
func ExampleBuild() {
	about := reports.About{
		Report: config.Report{Title: "Two islands", Credit: "invented", Formats: []string{"svg"}},
	}

	files, err := reports.Build(context.Background(), islands, about, pipeline.Pool{Workers: 2})
	if err != nil {
		log.Fatal(err)
	}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		fmt.Println(path)
	}
	fmt.Printf("%s\n", regexp.MustCompile(`In 2002, [^<]*`).Find(files["report.html"]))
	// Output:
	// figures/largest_flows.png
	// figures/largest_flows.svg
	// figures/network_map.png
	// figures/network_map.svg
	// figures/network_through_time.png
	// figures/network_through_time.svg
	// figures/overview_exporters.png
	// figures/overview_exporters.svg
	// figures/overview_movers.png
	// figures/overview_movers.svg
	// figures/overview_total.png
	// figures/overview_total.svg
	// report.html
	// In 2002, 2 economies traded $1.50 billion.
}
