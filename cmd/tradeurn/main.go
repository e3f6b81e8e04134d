// Command tradeurn reads yearly bilateral trade, fits the reinforced urn model, forecasts, and publishes tables,
// figures and a report. Run it with --help for its commands and flags.
package main

import "tradeurn/internal/cli"

func main() {
	cli.Main()
}
