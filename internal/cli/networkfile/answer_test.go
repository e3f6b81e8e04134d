package networkfile

import (
	"encoding/json"
	"math"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAnswersAreWrittenAtAnySize(t *testing.T) {
	cases := []struct {
		logValue, relativeError float64
		text, json              string
	}{
		{logValue: 0, text: "1", json: `"value":1,"log":0,"relative_error":0}`},
		{logValue: math.Inf(-1), text: "0", json: `"value":0,"log":null`},
		{logValue: -1, text: "0.3678794412", json: `"log":-1,`},
		{logValue: -1, relativeError: 0.0123, text: "0.3679 ± 1.2% (estimated)", json: `"relative_error":0.0123`},
		{logValue: -1000, text: "5.075959e-435", json: `"value":0,"log":-1000`},
		{logValue: 1000, text: "1.970071e+434", json: `"value":null,"log":1000`},
		{logValue: -1000, relativeError: 0.5, text: "5.076e-435 ± 50% (estimated)", json: `"value":0,`},
	}
	for _, c := range cases {
		answer := answerFromLog("figure", c.logValue)
		answer.RelativeError = c.relativeError
		if answer.Text() != c.text {
			t.Errorf("got %q, want %q", answer.Text(), c.text)
		}
		encoded, err := json.Marshal(answer)
		testkit.OK(t, err)
		testkit.Contains(t, string(encoded), c.json)
	}
}
