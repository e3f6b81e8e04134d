package formats

import "testing"

func TestGravity(t *testing.T) {
	expectRead(t, map[string]readable{
		"sample": {
			content: sample(t, "gravity.csv"),
			want:    twoFlows + ", 2020 CIV<DEU 8 CIF",
		},
		"another series": {
			content: sample(t, "gravity.csv"),
			options: Options{GravityFlow: "baci"},
			want:    "2020 CIV>DEU 0.009, 2020 DEU>CIV 0.009",
		},
		"flags from R": {
			content: lines(
				"year,iso3_o,iso3_d,country_exists_o,tradeflow_imf_d",
				"2020,CIV,DEU,TRUE,1000",
				"2020,SUN,DEU,FALSE,9",
			),
			want: "2020 DEU<CIV 1 CIF",
		},
	})
}

func TestGravityNeedsTheConfiguredSeries(t *testing.T) {
	expectRefused(t, map[string]refused{
		"comtrade": {
			content: sample(t, "gravity.csv"),
			options: Options{GravityFlow: "comtrade"},
			want:    []string{"no tradeflow_comtrade column", "stages.ingest.gravity_flow"},
		},
	})
}
