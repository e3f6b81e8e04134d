package formats

import (
	"testing"
	"time"

	"tradeurn/internal/ingest/tabular/tabulartest"
)

func TestReleaseDates(t *testing.T) {
	baciInZip := tabulartest.Zip(t, "BACI_HS92_Y2020_V202401.csv", sample(t, "baci.csv"))
	updated := lines(
		"SERIES_CODE,UPDATE_DATE,2020",
		"CIV.XG_FOB_USD.DEU.A,2025-06-07T00:00:00Z,1",
		"DEU.XG_FOB_USD.CIV.A,2023-01-01T00:00:00Z,1",
	)
	fromAPI := lines(
		"DATAFLOW,COUNTRY,INDICATOR,COUNTERPART_COUNTRY,TIME_PERIOD,OBS_VALUE,UPDATE_DATE",
		"IMTS,CIV,XG_FOB_USD,DEU,2020,1,2025-08-09T00:00:00Z",
	)
	for _, c := range []struct{ name, content, want string }{
		{"DOT_03-08-2023 16-25-54-79_timeSeries.csv", sample(t, "dots_series.csv"), "2023-03-08"},
		{"DOT_03-08-2023 16-25-54-79_panel.csv", sample(t, "dots_panel.csv"), "2023-03-08"},
		{"dataset_2025-04-05T10_00_00.csv", sample(t, "portal_wide.csv"), "2025-04-05"},
		{"Gravity_V202211.csv", sample(t, "gravity.csv"), "2022-11-01"},
		{"baci.zip", baciInZip, "2024-01-01"},
		{"reply.csv", fromAPI, "2025-08-09"},
		{"reply.xml", sample(t, "sdmx.xml"), "2024-01-02"},
		{"dataset_2024-01-01.csv", updated, "2025-06-07"},
		{"dataset_2025-99-99.csv", sample(t, "portal_wide.csv"), "0001-01-01"},
	} {
		release := firstBatch(t, c.content, Options{BaseName: c.name}).Release
		if got := release.Format(time.DateOnly); got != c.want {
			t.Errorf("%s is of %s, want %s", c.name, got, c.want)
		}
	}
}
