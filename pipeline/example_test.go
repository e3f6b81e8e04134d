package pipeline_test

import (
	"context"
	"fmt"
	"os"

	"tradeurn/pipeline"
)

// square is a row of the table squares.
type square struct {
	Side int     `col:"side" unit:"metres"`
	Area float64 `col:"area" unit:"square metres"`
}

func (square) TableName() string { return "squares" }

func measure(_ context.Context, job *pipeline.Job) error {
	squares, err := pipeline.NewTable([]square{{Side: 3, Area: 9}, {Side: 4, Area: 16}})
	if err != nil {
		return err
	}
	job.Tables = append(job.Tables, squares)
	return nil
}

func addUp(_ context.Context, job *pipeline.Job) error {
	squares, err := pipeline.ReadRows[square](job.Input)
	if err != nil {
		return err
	}
	total := 0.0
	for _, row := range squares {
		total += row.Area
	}
	job.Summaryf("%v square metres in all", total)
	return nil
}

// The second run finds nothing new, and runs neither stage.
func ExampleRun() {
	folder, err := os.MkdirTemp("", "squares")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()

	stages := []pipeline.Stage{
		{Name: "measure", Run: measure},
		{Name: "add_up", Needs: []string{"measure"}, Reads: []string{"squares"}, Run: addUp},
	}
	for range 2 {
		outcome, err := pipeline.Run(context.Background(), stages, pipeline.Options{Output: folder})
		if err != nil {
			panic(err)
		}
		fmt.Println(outcome.Status, outcome.Summary)
	}
	// Output:
	// published [25 square metres in all]
	// unchanged [25 square metres in all]
}
