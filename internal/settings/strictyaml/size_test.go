package strictyaml

import (
	"fmt"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func TestAliasesAreBounded(t *testing.T) {
	const refusal = "repeat more than 1,000,000 values"
	square := "[&row [" + strings.Repeat("1,", 1000) + "]" + strings.Repeat(", *row", 1000) + "]"
	testkit.Contains(t, read(t, "tags: "+square), refusal)
	testkit.Contains(t, assigned(t, Decoder{}, "tags", square), refusal)

	longText := "tags: [&a " + strings.Repeat("x", 40_000) + strings.Repeat(", *a", 1000) + "]"
	testkit.Contains(t, read(t, longText), refusal)

	nested := "a0: &a0 [x, x]\n"
	for level := 1; level < 80; level++ { // 2⁸⁰ values would overflow a count
		nested += fmt.Sprintf("a%d: &a%d [*a%d, *a%d]\n", level, level, level-1, level-1)
	}
	testkit.Contains(t, read(t, nested), refusal)
	testkit.Contains(t, read(t, "tags: &a [*a]"), "*a must come after")
}

func TestTooManyValuesAreRefusedUnparsed(t *testing.T) {
	for _, item := range []string{"1,", "- 1\n", "a: 1\n"} {
		testkit.Contains(t, read(t, strings.Repeat(item, mostValues+1)), "more than 1,200,000 values")
	}
}
