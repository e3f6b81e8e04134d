package strictyaml

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestPastedCharactersAreNamed(t *testing.T) {
	const noBreakSpace = "U+00A0 (no-break space); replace it, and any others like it, with a plain space"
	for content, want := range map[string][]string{
		"seed: 1\nname:\u00A0a\nsalt: 0":         {"line 2", noBreakSpace},
		"name:\u00A0a":                           {":1", noBreakSpace},
		"oven:\n\u00A0\u00A0mode: fan":           {":2", noBreakSpace},
		"oven:\n  mode:\u00A0fan":                {":2", noBreakSpace},
		"seed: 1\n\u00A0\u00A0name: a":           {":2", noBreakSpace},
		"name: a\u00A0# comment":                 {":1", noBreakSpace},
		"tags:\n  -\u00A0a":                      {":2", noBreakSpace},
		"tags: \u00A0[a, b]":                     {":1", noBreakSpace},
		"tags: [a,\u00A0'b']":                    {":1", noBreakSpace},
		"serves: 10\u202F000":                    {"plain digits", "narrow no-break space"},
		"name: it’s\nseed: 1\n\tsalt: 0":         {"line 3", "a tab"},
		"seed: 1\nsalt\uFF1A 0\nname: a":         {"line 2", "fullwidth colon", "a plain :"},
		"tags: [“a”, “b”]":                       {"left double quotation mark", `a plain "`},
		"tags: ‘a’":                              {"left single quotation mark", "a plain '"},
		"tags: [a\uFF0Cb]":                       {"fullwidth comma"},
		"tags:\n  – a\n  – b":                    {":2", "en dash", "a plain -"},
		"tags: [a\u200B]":                        {"zero width space", "invisible"},
		"seed: 1\n\uFEFFname: a":                 {":2", "U+FEFF"},
		"salt: −0":                               {"minus sign"},
		"n\u0430me: a":                           {"cyrillic small letter a", "plain letters"},
		"courses: m\u0430in":                     {"cyrillic small letter a"},
		"seed: 1\nname: a # \x1A":                {"line 2", "U+001A"},
		`name: "C:\data\x"`:                      {"single quotes"},
		`name: "C:\Users"`:                       {"single quotes"},
		"tags: [*.csv]":                          {"starts with * or & in quotes"},
		"name: it’s\noven: [\nseed: 1\nsalt: ]]": {"check the indentation"},
	} {
		testkit.Contains(t, read(t, content), want...)
	}
	testkit.Contains(t, assigned(t, Decoder{}, "tags", "“a”,“b”"), "left double quotation mark")
	testkit.Contains(t, assigned(t, Decoder{}, "oven", "{mode:\u00A0fan}"), noBreakSpace)
}

func TestTextKeepsItsTypography(t *testing.T) {
	checkAll(t, []example{
		{"name: “Soup”\u00A0– 2", "{\"name\":\"“Soup”\u00A0– 2\"}"},
		{"tags: [Côte d’Ivoire, '“a”', 1990–1995] # “b”\u00A0", `{"tags":["Côte d’Ivoire","“a”","1990–1995"]}`},
	})
}

func TestASpaceOfAnotherKindIsHarmlessOrNamed(t *testing.T) {
	const sound = "name: a # b\noven:\n  mode: fan\n  degrees: [1, 2] # c\ntags:\n  - a\n  - b\n# d e\nseed: 1\n"
	check := func(text string) string {
		root, err := onlyDocument("f", text)
		if err != nil {
			return err.Error()
		}
		values, err := Decoder{}.Check(root, reflect.TypeFor[recipe]())
		return outcome(t, values, err)
	}
	testkit.Property(t, func(r *rapid.T) {
		pieces := strings.Split(sound, " ")
		at := rapid.IntRange(1, len(pieces)-1).Draw(r, "at")
		space := rapid.SampledFrom([]string{"\u00A0", "\u2003", "\u202F", "\u3000"}).Draw(r, "space")
		text := strings.Join(pieces[:at], " ") + space + strings.Join(pieces[at:], " ")
		got := check(text)
		if got != check(sound) && !strings.Contains(got, "with a plain space") {
			r.Fatalf("%q gives %s", text, got)
		}
	})
}

func FuzzDocument(f *testing.F) {
	for _, seed := range []string{"name:\u00A0a\nseed: 1", "tags: &a [*a]", "{name: &a “b”, tags: [*a]}", "\t- \x01"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		root, err := onlyDocument("f", text)
		if err == nil {
			_, err = Decoder{Origin: "f", Lines: true}.Check(root, reflect.TypeFor[recipe]())
		}
		if err != nil && !strings.HasPrefix(err.Error(), "f:") {
			t.Errorf("the error does not name the file: %v", err)
		}
		assigned(t, Decoder{}, "tags", text)
	})
}
