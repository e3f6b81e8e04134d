package chart

import "testing"

func TestWrap(t *testing.T) {
	// All digits are equally wide, and a space is half a digit, an ellipsis nearly two.
	style := textStyle(textSize, Ink)
	width := style.Width("000000") + 0.1
	for _, test := range []struct {
		name, label string
		mostLines   int
		want        string
	}{
		{"nothing", "", 2, ""},
		{"words that fit", "11 22", 2, "11 22"},
		{"a word that just fits", "123456", 1, "123456"},
		{"a break", "11 22 33", 2, "11 22\n33"},
		{"too many lines", "1111 2222 3333", 2, "1111\n2222…"},
		{"a long word", "123456789 1", 2, "1234…\n1"},
		{"control characters", "11\x00\n22", 2, "11 22"},
	} {
		if got := wrap(style, test.label, width, test.mostLines); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
	if got := wrap(style, "Åland", 0, 1); got != "Å…" {
		t.Errorf("without room: got %q, want the first letter", got)
	}
}
