package countries_test

import (
	"fmt"
	"log"

	"tradeurn/internal/data/countries"
)

// The company that AUS keeps decides which country it is.
func ExampleDetect() {
	for _, labels := range [][]string{{"AUS", "DEU"}, {"AUS", "UKG"}, {"AUS", "USA"}} {
		scheme, certain, err := countries.Detect(labels)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v: %s in %s, certain: %v\n", labels, scheme.Lookup("AUS").Name, scheme, certain)
	}
	// Output:
	// [AUS DEU]: Australia in iso, certain: true
	// [AUS UKG]: Austria in gleditsch_ward, certain: true
	// [AUS USA]: Australia in iso, certain: false
}
