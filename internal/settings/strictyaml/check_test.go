package strictyaml

import (
	"encoding/json"
	"reflect"
	"testing"

	"tradeurn/internal/testkit"
)

// recipe has a field of every kind that the package knows.
type recipe struct {
	Name    string   `json:"name" text:"prose"`
	Tags    []string `json:"tags" text:"filled"`
	Vegan   bool     `json:"vegan"`
	Seed    uint64   `json:"seed"`
	Serves  int      `json:"serves" range:"1..20000"`
	Salt    float64  `json:"salt" range:"0..0.5"`
	Courses []string `json:"courses" oneof:"starter main"`
	Oven    oven     `json:"oven"`
	Secret  string   `json:"-"`
}

type oven struct {
	Mode    string `json:"mode" required:"true"`
	Degrees []int  `json:"degrees" range:"0..300" required:"true"`
}

// outcome is the values as JSON, or else the error's message.
func outcome(t *testing.T, values map[string]any, err error) string {
	t.Helper()
	if err != nil {
		return err.Error()
	}
	text, err := json.Marshal(values)
	testkit.OK(t, err)
	return string(text)
}

// example is the text of a file named f, and the outcome of checking it against recipe.
type example struct{ text, want string }

func checkAll(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		root, err := onlyDocument("f", e.text)
		testkit.OK(t, err)
		values, err := Decoder{Origin: "f", Lines: true}.Check(root, reflect.TypeFor[recipe]())
		if got := outcome(t, values, err); got != e.want {
			t.Errorf("%q:\n got %s\nwant %s", e.text, got, e.want)
		}
	}
}

func TestOnlyWhatIsSetIsReturned(t *testing.T) {
	checkAll(t, []example{
		{"", `{}`},
		{"NAME: Soup", `{"name":"Soup"}`},
		{"name: null", `{"name":""}`},
		{"oven: {mode: fan, degrees: [0, 180]}", `{"oven":{"degrees":[0,180],"mode":"fan"}}`},
		{"name: &both main\ncourses: [*both]", `{"courses":["main"],"name":"main"}`},
	})
}

func TestAListMayBeOneItemOrBlank(t *testing.T) {
	checkAll(t, []example{
		{"courses: main", `{"courses":["main"]}`},
		{"courses: ~", `{"courses":[]}`},
		{"courses: ''", `{"courses":[]}`},
		{"courses: main,starter", `f:1: courses is "main,starter"; it must be one of starter, main`},
	})
}

func TestMistakesNameTheirLineAndKey(t *testing.T) {
	checkAll(t, []example{
		{"name: a\nSead: 1", "f:2: unknown key Sead; did you mean seed?"},
		{"oven:\n  heat: 1", "f:2: unknown key oven.heat; use one of degrees, mode"},
		{"'-': a", "f:1: unknown key -; use one of courses, name, oven, salt, seed, serves, tags, vegan"},
		{"name: a\n\nName: b", "f:3: name is set twice; remove one"},
		{"name: [a]", "f:1: name takes a single value, not a list or a block"},
		{"oven: hot", "f:1: expected `key: value` lines for oven.*, such as mode"},
		{"- a", "f:1: expected `key: value` lines for *, such as name"},
		{"courses:\n- main\n- pudding", `f:3: courses is "pudding"; it must be one of starter, main`},
	})
}

func TestRequiredKeysMustNotBeEmpty(t *testing.T) {
	checkAll(t, []example{
		{"oven:", "f:1: oven.mode is missing; add it"},
		{"oven: {mode: '', degrees: 180}", "f:1: oven.mode is missing; add it"},
		{"oven: {mode: fan, degrees: []}", "f:1: oven.degrees is missing; add it"},
	})

	empty, err := onlyDocument("f", "")
	testkit.OK(t, err)
	values, err := Decoder{Origin: "f", Lines: true}.Check(empty, reflect.TypeFor[oven]())
	testkit.Contains(t, outcome(t, values, err), "f:1: mode is missing")
}
