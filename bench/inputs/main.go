// Command inputs writes what the benchmark needs to standard output:
//
//	inputs urns RUN                 the calibrated model's fitted rows for a run's panel, as JSON
//	inputs outlook RUN              the outlook's fitted model for the next year, as JSON
//	inputs panel ECONOMIES YEARS    a synthetic panel, as CSV
//	inputs baci                     eleven million invented rows in BACI's layout
package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"log"
	"os"
)

func main() {
	// The buffer keeps the first error of any write, so the writers leave those to Flush.
	out := bufio.NewWriter(os.Stdout)
	if err := run(context.Background(), out, os.Args[1:]); err != nil {
		log.Fatal(err)
	}
	if err := out.Flush(); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, out io.Writer, args []string) error {
	switch {
	case len(args) == 2 && args[0] == "urns":
		return writeUrns(ctx, out, args[1])
	case len(args) == 2 && args[0] == "outlook":
		return writeOutlook(ctx, out, args[1])
	case len(args) == 3 && args[0] == "panel":
		return writePanel(out, args[1], args[2])
	case len(args) == 1 && args[0] == "baci":
		writeBACI(out, baciRows)
		return nil
	default:
		return errors.New("usage: inputs urns RUN | outlook RUN | panel ECONOMIES YEARS | baci")
	}
}
