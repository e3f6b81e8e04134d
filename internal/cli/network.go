package cli

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"

	"tradeurn/config"
	"tradeurn/internal/cli/networkfile"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/stages"
)

// loadNetwork reads the file that `prob` and `simulate` take, with the weights from trade data if it asks for those.
// synthetic says whether that data is the demo panel.
func (inv *invocation) loadNetwork(ctx context.Context) (file *networkfile.File, synthetic bool, err error) {
	path := inv.fileArgument()
	if path == "" {
		return nil, false, fault.Usagef("%s needs a YAML file that describes a network; see --help", inv.command.name)
	}
	file, err = networkfile.Load(path, inv.sources.Set)
	if err != nil || len(file.Data.Input) == 0 {
		return file, false, err
	}
	if len(file.Weights) > 0 || len(file.Nodes) > 0 {
		return nil, false, fault.Usagef("%s: data takes the place of nodes and weights; remove one or the other",
			file.Path)
	}

	s, err := config.Load(config.Sources{Environment: inv.sources.Environment, Input: file.Data.Input})
	if err != nil {
		return nil, false, err
	}
	job, err := ingestInMemory(ctx, inv.watched(stages.All(s)), inv.env())
	if err != nil {
		return nil, false, err
	}
	flows, err := results.LoadPanel(table.Of(job.Tables...))
	if err != nil {
		return nil, false, err
	}
	return file, s.Stages.Ingest.Synthetic(), fillWeights(file, flows, inv.console.Log)
}

// mostPartialNames is a round number of codes that keeps a warning short.
const mostPartialNames = 5

// fillWeights takes the nodes and starting weights from a year of trade, by default the last.
// As in the estimate, a missing flow starts with the smallest one.
func fillWeights(file *networkfile.File, flows *panel.Panel, log *slog.Logger) error {
	year := cmp.Or(file.Data.Year, flows.Years[len(flows.Years)-1])
	if !flows.Has(year) {
		return fault.Usagef("%s: data.year is %d, but the data has %s", file.Path, year, phrase.Years(flows.Years))
	}
	nodes := flows.Nodes(year)
	if len(nodes) > networkfile.MostNodes {
		return fault.Usagef("%s: the data has %d economies in %d; use at most %d",
			file.Path, len(nodes), year, networkfile.MostNodes)
	}
	start := flows.Matrix(year, nodes)
	start.Floor(start.SmallestPositive())
	var partial []string
	for i, node := range nodes {
		if !flows.SeesExports(year, node) {
			partial = append(partial, flows.Codes[node])
		}
		file.Nodes = append(file.Nodes, flows.Codes[node])
		file.Weights = append(file.Weights, start.Row(i))
	}
	if len(partial) > 0 {
		log.Warn(fmt.Sprintf("the data shows only part of the exports of %s in %d; "+
			"steps from there follow the smallest flow in place of the unseen ones, and say nothing about trade",
			phrase.List(partial, mostPartialNames), year))
	}
	return nil
}
