package main

import (
	"encoding/csv"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestBACIsRowsAreOfDistinctPairsAndProducts(t *testing.T) {
	const count = 3 * productsPerPair
	var out strings.Builder
	writeBACI(&out, count)
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	testkit.OK(t, err)

	seen := map[string]bool{}
	for _, row := range rows[1:] {
		exporter, importer, product := row[1], row[2], row[3]
		if exporter == importer || len(product) != 6 {
			t.Errorf("got %v", row)
		}
		seen[exporter+" "+importer+" "+product] = true
	}
	if len(seen) != count {
		t.Errorf("%d of %d rows are distinct", len(seen), count)
	}
}
