// Command program is written against the first release, whose types another module could use but not name.
// It must build and run, unchanged, against every later one.
package main

import (
	"context"
	"fmt"
	"log"
	"log/slog"
	"os"

	"tradeurn/config"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

func main() {
	settings, err := config.Load(config.Sources{Input: []string{"demo"}, Output: os.Args[1]})
	if err != nil {
		log.Fatal(err)
	}
	settings.Stages.Report.Title = "From another module"
	settings.Stages.Facts.Bootstrap = 0

	options := pipeline.Options{Output: settings.Output, Only: []string{"facts", "report"}, Settings: settings}
	options.Env.Workers = 2
	options.Env.Log = slog.New(slog.DiscardHandler)
	outcome, err := pipeline.Run(context.Background(), stages.All(settings), options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Status, outcome.Folder)
}
