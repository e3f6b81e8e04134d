package strictyaml

import (
	"errors"
	"reflect"
	"testing"

	"tradeurn/internal/testkit"
)

func TestTextsAndChoices(t *testing.T) {
	checkAll(t, []example{
		{"name: NO", `{"name":"NO"}`},
		{"name: 007", `{"name":"007"}`},
		{"courses: [' Main ']", `{"courses":["main"]}`},
	})
}

func TestTrueAndFalse(t *testing.T) {
	checkAll(t, []example{
		{"vegan: true", `{"vegan":true}`},
		{"vegan: Yes", `{"vegan":true}`},
		{"vegan: ON", `{"vegan":true}`},
		{"vegan: false", `{"vegan":false}`},
		{"vegan: no", `{"vegan":false}`},
		{"vegan: off", `{"vegan":false}`},
		{"vegan: 1", `f:1: vegan is "1"; it must be true or false`},
	})
}

func TestNumbersKeepToTheirRange(t *testing.T) {
	checkAll(t, []example{
		{"salt: 0", `{"salt":0}`},
		{"salt: 0.5", `{"salt":0.5}`},
		{"salt: 0.51", `f:1: salt is "0.51"; it must be a number from 0 to 0.5`},
		{"salt: -0.1", `f:1: salt is "-0.1"; it must be a number from 0 to 0.5`},
		{"salt: NaN", `f:1: salt is "NaN"; it must be a number from 0 to 0.5`},
		{"salt: 0,1", `f:1: salt is "0,1"; it must be a number from 0 to 0.5`},
	})
}

func TestWholeNumbers(t *testing.T) {
	const remedy = "; it must be a whole number from 1 to 20000, in plain digits"
	checkAll(t, []example{
		{"serves: 1e4", `{"serves":10000}`},
		{"serves: 4.0", `{"serves":4}`},
		{"serves: 0", `f:1: serves is "0"` + remedy},
		{"serves: 2.5", `f:1: serves is "2.5"` + remedy},
		{"serves: 10.000", `f:1: serves is "10.000"` + remedy},
		{"seed: 18446744073709551615", `{"seed":18446744073709551615}`},
		{"seed: -1", `f:1: seed is "-1"; it must be a whole number, 0 or more`},
	})
}

func TestTheCallersScalarComesFirst(t *testing.T) {
	dozens := func(text string, _ reflect.Type, _ reflect.StructTag) (any, error) {
		switch text {
		case "a dozen":
			return 12, nil
		case "13":
			return nil, errors.New("luckier")
		default:
			return nil, nil
		}
	}
	for text, want := range map[string]string{
		"a dozen": `{"serves":12}`,
		"13":      `flag: serves is "13"; it must be luckier`,
		"14":      `{"serves":14}`,
	} {
		if got := assigned(t, Decoder{Origin: "flag", Scalar: dozens}, "serves", text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestValuesHaveTheirFieldsTypes(t *testing.T) {
	root, err := onlyDocument("f", "{seed: 1, serves: 1, salt: 0, name: 1}")
	testkit.OK(t, err)
	got, err := Decoder{}.Check(root, reflect.TypeFor[recipe]())
	testkit.OK(t, err)
	want := map[string]any{"seed": uint64(1), "serves": 1, "salt": 0.0, "name": "1"}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", got, want)
	}
}
