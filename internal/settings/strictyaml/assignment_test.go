package strictyaml

import (
	"reflect"
	"testing"

	"tradeurn/internal/testkit"
)

// assigned is the outcome of setting one key of a recipe.
func assigned(t *testing.T, decoder Decoder, key, value string) string {
	t.Helper()
	root, err := Assignment(key, value)
	if err != nil {
		return err.Error()
	}
	values, err := decoder.Check(root, reflect.TypeFor[recipe]())
	return outcome(t, values, err)
}

func TestAssignments(t *testing.T) {
	for _, test := range []struct{ key, value, want string }{
		{"courses", "starter, main", `{"courses":["starter","main"]}`},
		{"courses", " [starter, main]", `{"courses":["starter","main"]}`},
		{"courses", "", `{"courses":[]}`},
		{"name", "Salt, pepper: #1", `{"name":"Salt, pepper: #1"}`},
		{"name", `"[draft]"`, `{"name":"[draft]"}`},
		{"name", `'{draft}'`, `{"name":"{draft}"}`},
		{"oven", "{mode: fan, degrees: 90}", `{"oven":{"degrees":[90],"mode":"fan"}}`},
		{"oven.degrees", "90,hot", `flag: oven.degrees is "hot"; it must be a whole number`},
		{"courses", "[main", "; close every bracket and quote"},
	} {
		testkit.Contains(t, assigned(t, Decoder{Origin: "flag"}, test.key, test.value), test.want)
	}
}
