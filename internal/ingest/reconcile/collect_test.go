package reconcile_test

import (
	"testing"

	"tradeurn/internal/sys/fault"
)

func TestOnlyFlowsBetweenTwoEconomiesAreKept(t *testing.T) {
	made := assemble(t, defaults(), plain(
		"2020,DEU,CAN,1",
		"2020,DEU,World,2",
		"2020,DEU,Euro Area,4",
		"2020,World,CAN,8",
		"2020,DEU,Bunkers,16",
		"2020,DEU,Asia not specified,-32",
		"2020,DEU,Germany,64",
	))
	made.expectFlows("2020 DEU>CAN 1")
	made.expectFindings("dropped",
		"info: 3 values for World and other groups left out.",
		"info: 2 values for unallocated areas left out.",
		"info: 1 value of an economy's trade with itself left out.")
}

func TestANegativeFlowIsRefused(t *testing.T) {
	assemble(t, defaults(), plain("2020,DEU,FRA,1", "2020,DEU,Canada,-0.1")).
		expectError(fault.Input, "data/a.csv, line 3: the flow between DEU and Canada is negative")
}
