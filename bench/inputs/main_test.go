package main

import (
	"io"
	"strings"
	"testing"
)

func TestWrongArgumentsAreRefused(t *testing.T) {
	for _, args := range []string{"", "urns", "baci 1", "panel 5", "panel five 3", "panel 5 three"} {
		if err := run(t.Context(), io.Discard, strings.Fields(args)); err == nil {
			t.Errorf("%q passed", args)
		}
	}
}
