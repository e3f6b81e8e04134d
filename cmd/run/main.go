// Command run is tradeurn under the name that `go run ./cmd/run` takes. To install the program, use cmd/tradeurn.
package main

import "tradeurn/internal/cli"

func main() {
	cli.Main()
}
