package reports

import (
	"encoding/base64"
	"html/template"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
)

func contentOf(t *testing.T, url template.URL) string {
	t.Helper()
	_, encoded, _ := strings.Cut(string(url), ";base64,")
	content, err := base64.StdEncoding.DecodeString(encoded)
	testkit.OK(t, err)
	return string(content)
}

func TestAnEmbeddedFigureIsWideAndNarrowAndMarkedThroughout(t *testing.T) {
	f := newFixture().withScenarios().show(t).figure("scenarios_ks")
	testkit.OK(t, f.embed(true))

	// assets/page.html shows the second image on phones.
	if wide, narrow := f.Images[0], f.Images[1]; narrow.Width >= wide.Width {
		t.Errorf("the widths are %d and %d, want the wide image first", wide.Width, narrow.Width)
	}
	for _, image := range f.Images {
		testkit.Contains(t, contentOf(t, image.URL), "<svg", "SYNTHETIC DATA")
	}
	testkit.Contains(t, contentOf(t, f.CSV), "mc_error,synthetic\nDNK,Denmark,0.35,0.24,0.005,true\n")
}
