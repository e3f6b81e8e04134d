package stages_test

import (
	"fmt"
	"log"

	"tradeurn/config"
	"tradeurn/stages"
)

func ExampleAll() {
	settings, err := config.Load(config.Sources{Set: []string{"stages.abc.enabled=false"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, stage := range stages.All(settings) {
		if !stage.Disabled {
			fmt.Println(stage.Name, "needs", stage.Needs)
		}
	}
	// Output:
	// ingest needs []
	// facts needs [ingest]
	// estimate needs [ingest]
	// forecast needs [ingest estimate]
	// scenarios needs [ingest estimate]
	// backtest needs [ingest]
	// changes needs [ingest]
	// report needs [ingest changes]
}
