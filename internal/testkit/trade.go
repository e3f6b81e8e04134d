package testkit

import (
	"fmt"
	"strings"
)

// TenEconomies are those that trade in World.
var TenEconomies = strings.Fields("USA CAN DEU FRA JPN GBR ITA BRA IND CHN")

// World invents a year in which the first exporters sell to all others, at 1 to 5 times the value.
// It returns lines of year, exporter, importer and value, without a header.
func World(year, exporters int, value float64) string {
	var rows strings.Builder
	for i, from := range TenEconomies[:exporters] {
		for j, to := range TenEconomies {
			if i != j {
				multiple := 1 + (i*7+j*3+year*(i+j))%5
				fmt.Fprintf(&rows, "%d,%s,%s,%g\n", year, from, to, value*float64(multiple))
			}
		}
	}
	return rows.String()
}
