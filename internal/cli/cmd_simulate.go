package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"tradeurn/config"
	"tradeurn/internal/cli/networkfile"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

func runSimulate(ctx context.Context, inv *invocation) error {
	file, err := inv.networkFile()
	if err != nil {
		return err
	}
	synthetic, err := inv.fillFromData(ctx, file)
	if err != nil {
		return err
	}
	walks, err := file.Simulate(ctx, inv.env(false).Pool("walks"))
	if err != nil {
		return err
	}
	links, description := table.From(walks...), fmt.Sprintf("%s of %s on %s", phrase.Count(file.Walks, "walk"), phrase.Count(file.Steps, "step"), phrase.Count(len(file.Nodes), "node"))
	if synthetic {
		links, description = links.Marked(results.SyntheticMark), description+", from synthetic data"
	}
	parquet, parquetErr := links.Parquet()
	graph, graphErr := file.GraphML(walks[0], description)
	if err := cmp.Or(parquetErr, graphErr); err != nil {
		return err
	}
	base := filepath.Join(cmp.Or(inv.sources.Output, filepath.Join("out", "simulate")), "walk")
	if err := cmp.Or(atomicfile.Replace(base+".parquet", parquet), atomicfile.Replace(base+".graphml", graph)); err != nil {
		return fmt.Errorf("cannot write the walk: %w; check the space and permissions, or choose another --output", err)
	}
	if inv.quiet {
		return nil
	}
	return inv.print(map[string]string{"summary": description, "parquet": base + ".parquet", "graphml": base + ".graphml"},
		description, "Every walk: "+base+".parquet", "The first, without removed links: "+base+".graphml")
}

// fillFromData takes the starting weights from a year of trade, if the file asks for that.
// As in the estimate, a missing flow starts with the smallest one.
func (inv *invocation) fillFromData(ctx context.Context, file *networkfile.File) (synthetic bool, err error) {
	if len(file.Data.Input) == 0 {
		return false, nil
	}
	if len(file.Weights)+len(file.Nodes) > 0 {
		return false, fault.Usagef("%s: data takes the place of nodes and weights; remove one or the other", file.Path)
	}
	s, err := config.Load(config.Sources{Environment: inv.sources.Environment, Input: file.Data.Input})
	if err != nil {
		return false, err
	}
	job, err := ingestInMemory(ctx, stages.All(s)[0], inv.env(true))
	if err != nil {
		return false, err
	}
	p, err := results.LoadPanel(table.Of(job.Tables...))
	if err != nil {
		return false, err
	}
	year := cmp.Or(file.Data.Year, p.Years[len(p.Years)-1])
	if !p.Has(year) {
		return false, fault.Usagef("%s: data.year is %d, but the data has %s", file.Path, year, phrase.Years(p.Years))
	}
	nodes := p.Nodes(year)
	start := p.Matrix(year, nodes)
	start.Floor(start.SmallestPositive())
	for i, node := range nodes {
		file.Nodes, file.Weights = append(file.Nodes, p.Codes[node]), append(file.Weights, start.Row(i))
	}
	return s.Stages.Ingest.Synthetic(), nil
}

// ingestInMemory runs the first stage without an output folder. The job is never nil.
func ingestInMemory(ctx context.Context, ingest pipeline.Stage, env pipeline.Env) (job *pipeline.Job, err error) {
	job = &pipeline.Job{Env: env, Stage: ingest.Name}
	if job.Sources, err = ingest.Sources(ctx, env); err != nil {
		return job, err
	}
	return job, ingest.Run(ctx, job)
}
