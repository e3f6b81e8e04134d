package main

import (
	"encoding/csv"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestThePanelHasTheYearsAskedFor(t *testing.T) {
	var out strings.Builder
	testkit.OK(t, run(t.Context(), &out, []string{"panel", "12", "3"}))
	rows, err := csv.NewReader(strings.NewReader(out.String())).ReadAll()
	testkit.OK(t, err)
	if first, last := rows[1][0], rows[len(rows)-1][0]; first != "1998" || last != "2000" {
		t.Errorf("the years run from %s to %s", first, last)
	}
}
