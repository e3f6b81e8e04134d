package charset

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"tradeurn/internal/testkit"
)

func TestNewReader(t *testing.T) {
	for name, c := range map[string]struct{ content, want string }{
		"empty":                     {"", ""},
		"utf-8":                     {"Côte", "Côte"},
		"utf-8 with a mark":         {"\xEF\xBB\xBFCôte", "Côte"},
		"utf-8 with two marks":      {"\xEF\xBB\xBF\xEF\xBB\xBFCôte", "Côte"},
		"utf-16 little-endian":      {"\xFF\xFEC\x00\xF4\x00\xAC\x20", "Cô€"},
		"utf-16 big-endian":         {"\xFE\xFF\x00C\x00\xF4\x20\xAC", "Cô€"},
		"utf-16 little-endian bare": {"C\x00\xF4\x00t\x00e\x00", "Côte"},
		"utf-16 big-endian bare":    {"\x00C\x00\xF4\x00t\x00e", "Côte"},
		"utf-32 little-endian":      {"\xFF\xFE\x00\x00\xF4\x00\x00\x00", "ô"},
		"utf-32 big-endian":         {"\x00\x00\xFE\xFF\x00\x00\x00\xF4", "ô"},
		"windows-1252 is left":      {"C\xF4te d\x92Ivoire", "C\xF4te d\x92Ivoire"},
		"too short to tell":         {"C\x00", "C\x00"},
		"zeros are not utf-16":      {"\x00\x00\x00\x00\x00\x00\x00\x00", "\x00\x00\x00\x00\x00\x00\x00\x00"},
	} {
		got, err := io.ReadAll(NewReader(iotest.OneByteReader(strings.NewReader(c.content))))
		if err != nil || string(got) != c.want {
			t.Errorf("%s gave %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestRepair(t *testing.T) {
	for text, want := range map[string]string{
		"C\xF4te d\x92Ivoire": "Côte d’Ivoire",
		"\x80 5":              "€ 5",
		"São Tom\xE9":         "São Tomé", // joined from files in both encodings
		"\uFFFD\xE9":          "\uFFFDé",  // a replacement character that was there is valid UTF-8
	} {
		if got := Repair(text); got != want {
			t.Errorf("Repair(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestRepairLeavesUTF8Alone(t *testing.T) {
	testkit.Property(t, func(r *rapid.T) {
		text := rapid.String().Draw(r, "text")
		if got := Repair(text + "\xE9"); got != text+"é" {
			r.Fatalf("%q became %q", text, got)
		}
	})
}
