package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"

	"tradeurn/internal/cli/networkfile"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/atomicfile"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/sys/phrase"
)

func simulateCommand() command {
	return command{
		name:      "simulate",
		arguments: "FILE",
		purpose:   "Let a network evolve at random under the model, and write the result",
		details: `Walks from exporter to importer at random, strengthening each link that it uses. It writes the
networks that result into out/simulate, as a Parquet table and as GraphML for programs such as Gephi.
FILE is YAML that describes the starting network and the walk; docs/urns.md explains it.`,
		examples: "  tradeurn simulate examples/walk.yaml -o walks",
		flags:    []string{"config", "output", "set", "workers"},
		run:      runSimulate,
	}
}

func runSimulate(ctx context.Context, inv *invocation) error {
	file, synthetic, err := inv.loadNetwork(ctx)
	if err != nil {
		return err
	}
	simulation, err := file.Simulation()
	if err != nil {
		return err
	}

	empty := table.From[results.WalkLink]()
	description := fmt.Sprintf("%s of %s on %s",
		phrase.Count(file.Walks, "walk"), phrase.Count(file.Steps, "step"), phrase.Count(len(file.Nodes), "node"))
	if synthetic {
		empty = empty.Marked(results.SyntheticMark)
		description += ", from synthetic data"
	}

	folder := cmp.Or(inv.sources.Output, filepath.Join("out", "simulate"))
	parquetPath := filepath.Join(folder, "walk.parquet")
	graphPath := filepath.Join(folder, "walk.graphml")
	var firstWalk []results.WalkLink
	err = writeWalk(parquetPath, func(dst io.Writer) error {
		firstWalk, err = streamWalks(ctx, dst, empty, simulation, inv.env().Pool("walks"))
		return err
	})
	if err != nil {
		return err
	}
	err = writeWalk(graphPath, func(dst io.Writer) error { return file.GraphML(dst, firstWalk, description) })
	if err != nil {
		return err
	}
	if inv.quiet {
		return nil
	}
	asJSON := map[string]string{"summary": description, "parquet": parquetPath, "graphml": graphPath}
	return inv.print(asJSON, description, "Every walk: "+parquetPath, "The first, without removed links: "+graphPath)
}

// streamWalks writes the walks as Parquet while they run, and returns the first. empty has the table's marks.
func streamWalks(
	ctx context.Context, dst io.Writer, empty table.Table, simulation *networkfile.Simulation, pool parallel.Pool,
) ([]results.WalkLink, error) {
	stream, err := table.NewStream[results.WalkLink](dst, empty)
	if err != nil {
		return nil, err
	}
	var first []results.WalkLink
	err = simulation.Run(ctx, pool, func(links []results.WalkLink) error {
		if first == nil {
			first = links
		}
		return stream.Append(links)
	})
	if err != nil {
		return nil, err
	}
	return first, stream.Finish()
}

func writeWalk(path string, write func(io.Writer) error) error {
	if err := atomicfile.Stream(path, write); err != nil {
		return fmt.Errorf("cannot write the walk: %w; check the space and permissions, or choose another --output", err)
	}
	return nil
}
