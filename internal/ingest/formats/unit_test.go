package formats

import (
	"testing"

	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

func TestThePlainUnitAndItsReason(t *testing.T) {
	for _, c := range []struct{ title, header, unit, note string }{
		{"", "value", millions, "as millions of US dollars, as in any plain table"},
		{"", "value_usd", dollars, `as US dollars, as the header "value_usd" says`},
		{"In thousands", "value_usd", thousands, "as thousands of US dollars, as the title says"},
		{"In thousands", "value_bn", billions, `as billions of US dollars, as the header "value_bn" says`},
	} {
		content := lines(c.title, "year,exporter,importer,"+c.header, "2020,CIV,DEU,1")
		inferred := firstBatch(t, content, Options{})
		if inferred.Unit != c.unit {
			t.Errorf("%q under %q is in %s, want %s", c.header, c.title, inferred.Unit, c.unit)
		}
		testkit.Contains(t, inferred.UnitNote, c.note)

		set := firstBatch(t, content, forAll(settings.File{Unit: millions}))
		if set.Unit != millions || set.UnitNote != "" {
			t.Errorf("%q with the unit set is in %s, with the note %q", c.header, set.Unit, set.UnitNote)
		}
	}
}
