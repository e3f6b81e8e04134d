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
	// groups needs [ingest]
	// facts needs [ingest groups]
	// estimate needs [ingest]
	// forecast needs [ingest estimate]
	// scenarios needs [ingest estimate]
	// backtest needs [ingest]
	// backtest_outlook needs [ingest groups]
	// outlook needs [ingest groups backtest_outlook]
	// events needs [ingest groups]
	// changes needs [ingest]
	// report needs [ingest groups changes]
}
