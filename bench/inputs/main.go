// Command inputs writes what the benchmark needs to standard output:
//
//	inputs urns RUN                 the calibrated model's fitted rows for a run's panel, as JSON
//	inputs panel ECONOMIES YEARS    a synthetic panel, as CSV
//	inputs baci                     eleven million invented rows in BACI's layout
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strconv"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/ingest/synthetic"
	"tradeurn/internal/sys/parallel"
)

func main() {
	out := bufio.NewWriter(os.Stdout)
	err := errors.New("usage: inputs urns RUN | panel ECONOMIES YEARS | baci")
	switch args := os.Args[1:]; {
	case len(args) == 2 && args[0] == "urns":
		err = urns(out, args[1])
	case len(args) == 3 && args[0] == "panel":
		err = panel(out, args[1], args[2])
	case len(args) == 1 && args[0] == "baci":
		err = nil
		baci(out)
	}
	if err = errors.Join(err, out.Flush()); err != nil {
		log.Fatal(err)
	}
}

func urns(out io.Writer, run string) error {
	ctx := context.Background()
	p, err := results.LoadPanel(func(name string) (table.Table, error) {
		data, err := os.ReadFile(filepath.Join(run, "tables", name+".parquet"))
		if err != nil {
			return table.Table{}, err
		}
		return table.FromParquet(ctx, name, data)
	})
	if err != nil {
		return err
	}
	year, horizons := p.Years[len(p.Years)-1], []int{1, 5}
	models, err := calibrated.NewLearner(p, year, horizons).Fit(ctx, year, horizons, parallel.Pool{})
	var rows []calibrated.Row
	for _, model := range models {
		for _, node := range p.Nodes(year) {
			if len(p.ExportsOf(year, node)) > 0 {
				rows = append(rows, model.Row(node))
			}
		}
	}
	return errors.Join(err, json.NewEncoder(out).Encode(rows))
}

func panel(out io.Writer, economies, years string) error {
	n, economiesErr := strconv.Atoi(economies)
	length, yearsErr := strconv.Atoi(years)
	if err := errors.Join(economiesErr, yearsErr); err != nil {
		return err
	}
	batch := synthetic.Panel(synthetic.Shape{Economies: n, FirstYear: synthetic.Demo.LastYear - length + 1, LastYear: synthetic.Demo.LastYear}, 1).Batches[0]
	fmt.Fprintln(out, "year,exporter,importer,value")
	for _, o := range batch.Observations {
		fmt.Fprintf(out, "%d,%s,%s,%g\n", o.Year, batch.Labels[o.Reporter].Text, batch.Labels[o.Partner].Text, o.Value)
	}
	return nil
}

func baci(out io.Writer) {
	const rows, productsPerPair, partners = 11_000_000, 350, 180
	var codes []int
	for _, area := range countries.Economies() {
		if area.Numeric != 0 {
			codes = append(codes, area.Numeric)
		}
	}
	fmt.Fprintln(out, "t,i,j,k,v,q")
	for row := range rows {
		pair := row / productsPerPair
		exporter, product := pair/partners, 10100+190*(row%productsPerPair*14+pair%14)
		fmt.Fprintf(out, "2020,%d,%d,%06d,%d.%03d,%d.5\n", codes[exporter], codes[(exporter+1+pair%partners)%len(codes)], product, row%997, row%1000, row%97)
	}
}
