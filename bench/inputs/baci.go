package main

import (
	"fmt"
	"io"

	"tradeurn/internal/data/countries"
)

// The shape of the file, in round numbers meant to be like one year of BACI.
const (
	baciRows            = 11_000_000
	partnersPerExporter = 180
	productsPerPair     = 350
)

// The invented product codes are evenly spaced, and fit in six digits. A pair trades every productStride-th, so
// there are 4,900 in all.
const (
	firstProduct   = 10100
	productSpacing = 190
	productStride  = 14
)

// writeBACI writes rows of year, exporter, importer, product, value and quantity. The last two only need to vary, so
// they are remainders of the row's number.
func writeBACI(out io.Writer, rows int) {
	var codes []int
	for _, economy := range countries.Economies() {
		if economy.Numeric != 0 {
			codes = append(codes, economy.Numeric)
		}
	}

	fmt.Fprintln(out, "t,i,j,k,v,q")
	for row := range rows {
		pair := row / productsPerPair
		exporter := pair / partnersPerExporter
		importer := (exporter + 1 + pair%partnersPerExporter) % len(codes)
		product := firstProduct + productSpacing*(row%productsPerPair*productStride+pair%productStride)
		fmt.Fprintf(out, "2020,%d,%d,%06d,%d.%03d,%d.5\n",
			codes[exporter], codes[importer], product, row%997, row%1000, row%97)
	}
}
