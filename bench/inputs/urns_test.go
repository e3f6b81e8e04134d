package main

import (
	"encoding/json"
	"testing"

	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/testkit"
)

func TestARowHasTheKeysThatThePeerReads(t *testing.T) {
	flow := calibrated.Flow{
		POpen:      1,
		PTurbulent: 2,
		Calm:       calibrated.Urn{Mean: 3, Shape: 5},
		Turbulent:  calibrated.Urn{Mean: 4, Shape: 6},
	}
	row := calibrated.Row{Flows: []calibrated.Flow{flow}, Actual: []float64{7}, Loading: 8}
	got, err := json.Marshal(newPeerRow(row))
	testkit.OK(t, err)
	if string(got) != `{"Flows":[{"Open":1,"Turbulent":2,"Mean":[3,4],"Shape":[5,6]}],"Actual":[7],"Loading":8}` {
		t.Errorf("got %s", got)
	}
}
