package reconcile_test

import (
	"context"
	"fmt"
	"log"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/results"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/reconcile"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/parallel"
)

// Canada reports nothing, so what Germany says it bought there stands in, less the freight.
// Germany's exports to the World are no flow, but they show that a partner is missing.
func ExampleAssemble() {
	const germany, canada, world = 0, 1, 2
	batch := &raw.Batch{
		Scheme: countries.ISO,
		Labels: []raw.Label{germany: {Text: "276"}, canada: {Text: "Canada"}, world: {Text: "World"}},
		Observations: raw.Observations{
			{Year: 2020, Reporter: germany, Partner: canada, Value: 80},
			{Year: 2020, Reporter: germany, Partner: world, Value: 95},
			{Year: 2020, Reporter: germany, Partner: canada, Value: 53, Side: raw.ImportsCIF},
		},
	}
	files := []*raw.File{{Name: "germany.csv", Batches: []*raw.Batch{batch}}}
	rules := settings.Ingest{Mirror: "missing", CIFFactor: 1.06, Limits: settings.Limits{Economies: 100}}

	data, err := reconcile.Assemble(context.Background(), files, rules, parallel.Pool{})
	if err != nil {
		log.Fatal(err)
	}
	for _, flow := range data.Panel.In(2020) {
		from, to := data.Panel.Codes[flow.Exporter], data.Panel.Codes[flow.Importer]
		fmt.Printf("%s to %s: %.0f, mirrored: %v\n", from, to, flow.Value, flow.Mirror)
	}
	for _, check := range data.Checks {
		if check.Check != results.ObservedCheck {
			fmt.Println(check.Message)
		}
	}
	// Output:
	// CAN to DEU: 50, mirrored: true
	// DEU to CAN: 80, mirrored: false
	// The exports of Germany by partner in 2020 add up to $80.0 million, but it reports $95.0 million to the World.
	// 1 value for World and other groups left out.
}
