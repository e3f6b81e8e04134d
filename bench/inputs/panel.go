package main

import (
	"fmt"
	"io"
	"strconv"

	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/synthetic"
)

// panelSeed is arbitrary. It is fixed so that every benchmark reads the same panel.
const panelSeed = 1

// writePanel writes a synthetic panel that ends in the demo's last year.
func writePanel(out io.Writer, economiesArg, yearsArg string) error {
	economies, err := strconv.Atoi(economiesArg)
	if err != nil {
		return err
	}
	years, err := strconv.Atoi(yearsArg)
	if err != nil {
		return err
	}

	lastYear := synthetic.Demo.LastYear
	shape := synthetic.Shape{Economies: economies, FirstYear: lastYear - years + 1, LastYear: lastYear}
	batch := synthetic.Panel(shape, panelSeed).Batches[0]

	fmt.Fprintln(out, "year,exporter,importer,value")
	for _, flow := range batch.Observations {
		if flow.Side != raw.Exports {
			continue
		}
		exporter, importer := batch.Labels[flow.Reporter].Text, batch.Labels[flow.Partner].Text
		fmt.Fprintf(out, "%d,%s,%s,%g\n", flow.Year, exporter, importer, flow.Value)
	}
	return nil
}
