package testkit

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

// Property tests are seeded; -rapid.seed=0 explores new cases.
func init() {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic("testkit: rapid's flags have changed: " + err.Error())
		}
	}
}

// Property checks a property on generated cases.
func Property(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	rapid.Check(t, property)
}
