package cli

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"path"
	"strings"
	"sync/atomic"
	"testing"

	"tradeurn/internal/settings"
	"tradeurn/internal/testkit"
)

func TestADownloadsHolesAndNegativeValuesReachTheManifest(t *testing.T) {
	var hasMexico atomic.Bool
	service := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		reporter, _, _ := strings.Cut(path.Base(r.URL.Path), ".")
		if reporter == "MEX" && !hasMexico.Load() {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		const obs = `<Obs COUNTRY="%s" INDICATOR="XG_FOB_USD" ` +
			`COUNTERPART_COUNTRY="%s" TIME_PERIOD="%s" OBS_VALUE="%d"/>`
		year := r.URL.Query().Get("startPeriod")
		fmt.Fprintf(w, "<StructureSpecificData>"+obs+obs+"</StructureSpecificData>",
			reporter, "JPN", year, 5_000_000, reporter, "KOR", year, -1)
	}))
	defer service.Close()
	t.Setenv(settings.IMFKeyVariable, "sesame")

	p := newProject(t, "")
	download := fmt.Sprintf("stages.ingest.imf={url: '%s', reporters: [CAN, MEX], batch: 1, first_year: 2020, "+
		"pause_seconds: 0}", service.URL)
	told := func() string {
		log := p.run("--input", "imf", "--stages", "ingest", "--set", download).stderr
		return log + testkit.ReadFile(t, p.path("out/latest/manifest.json"))
	}
	for range 2 {
		testkit.Contains(t, told(), "has holes", `"reading: imf: `, "CAN's exports to KOR in 2020")
	}

	hasMexico.Store(true)
	mended := told()
	testkit.Contains(t, mended, "MEX's exports to KOR in 2020")
	if strings.Contains(mended, "empty replies") || strings.Contains(mended, "sesame") {
		t.Errorf("it tells of a hole, or the key:\n%s", mended)
	}
}
