package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/phrase"
)

func runSimulate(ctx context.Context, inv *invocation) error {
	file, synthetic, err := inv.loadNetwork(ctx)
	if err != nil {
		return err
	}
	walks, err := file.Simulate(ctx, inv.env().Pool("walks"))
	if err != nil {
		return err
	}

	links := table.From(walks...)
	description := fmt.Sprintf("%s of %s on %s",
		phrase.Count(file.Walks, "walk"), phrase.Count(file.Steps, "step"), phrase.Count(len(file.Nodes), "node"))
	if synthetic {
		links = links.Marked(results.SyntheticMark)
		description += ", from synthetic data"
	}
	parquet, err := links.Parquet()
	if err != nil {
		return err
	}
	graph, err := file.GraphML(walks[0], description)
	if err != nil {
		return err
	}

	folder := cmp.Or(inv.sources.Output, filepath.Join("out", "simulate"))
	parquetPath := filepath.Join(folder, "walk.parquet")
	graphPath := filepath.Join(folder, "walk.graphml")
	if err := writeWalk(parquetPath, parquet); err != nil {
		return err
	}
	if err := writeWalk(graphPath, graph); err != nil {
		return err
	}
	if inv.quiet {
		return nil
	}
	asJSON := map[string]string{"summary": description, "parquet": parquetPath, "graphml": graphPath}
	return inv.print(asJSON, description, "Every walk: "+parquetPath, "The first, without removed links: "+graphPath)
}

func writeWalk(path string, data []byte) error {
	if err := atomicfile.Replace(path, data); err != nil {
		return fmt.Errorf("cannot write the walk: %w; check the space and permissions, or choose another --output", err)
	}
	return nil
}
