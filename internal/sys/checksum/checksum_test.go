package checksum

import (
	"errors"
	"strings"
	"testing"
	"testing/iotest"

	"tradeurn/internal/testkit"
)

func TestSumsAreThoseOfSha256sum(t *testing.T) {
	million := strings.Repeat("a", 1_000_000) // longer than any buffer
	for text, want := range map[string]string{
		"":      "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855",
		"abc":   "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
		million: "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0",
	} {
		if got := Of([]byte(text)); got != want {
			t.Errorf("Of(%.10q) = %s, want %s", text, got, want)
		}
		got, size, err := OfStream(iotest.HalfReader(strings.NewReader(text)))
		testkit.OK(t, err)
		if got != want || size != int64(len(text)) {
			t.Errorf("OfStream(%.10q) = %s, %d; want %s, %d", text, got, size, want, len(text))
		}
	}
}

func TestAFailedReadIsReported(t *testing.T) {
	broken := errors.New("broken")
	if _, _, err := OfStream(iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("got %v, want the reader's error", err)
	}
}
