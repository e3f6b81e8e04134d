package reports

import (
	"encoding/base64"
	"html/template"
	"strings"
	"testing"

	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
)

func contentOf(t *testing.T, url template.URL) string {
	t.Helper()
	_, encoded, _ := strings.Cut(string(url), ";base64,")
	content, err := base64.StdEncoding.DecodeString(encoded)
	testkit.OK(t, err)
	return string(content)
}

func TestAnEmbeddedFigureIsMarkedThroughout(t *testing.T) {
	fixture := newFixture().withScenarios()
	fixture.synthetic = true
	page := fixture.show(t)
	_, err := page.drawFigures(t.Context(), nil, pipeline.Pool{})
	testkit.OK(t, err)
	f := page.figure("scenarios_ks")

	testkit.Contains(t, contentOf(t, f.Image.URL), "<svg", "SYNTHETIC DATA")
	testkit.Contains(t, contentOf(t, f.CSV), "mc_error,synthetic\nDNK,Denmark,0.35,0.24,0.005,true\n")
}

func TestACaptionGivesTheKeyToNamesThatAreNumbered(t *testing.T) {
	fixture := newFixture().withScenarios()
	fixture.countries[1].Name = "丹麦"
	page := fixture.show(t)
	_, err := page.drawFigures(t.Context(), nil, pipeline.Pool{})
	testkit.OK(t, err)

	f := page.figure("scenarios_ks")
	testkit.Contains(t, f.Caption, "PNG or PDF file: [1] \u2068丹麦\u2069.")
	testkit.Contains(t, contentOf(t, f.CSV), "DNK,丹麦")
	lacks(t, page.figure("network_through_time").Caption, "Key")
}
