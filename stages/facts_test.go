package stages_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/stat/powerlaw"
	"tradeurn/internal/stat/sampling"
	"tradeurn/internal/testkit"
)

// measuredEconomies are in order of code, so their places are their nodes.
var measuredEconomies = strings.Fields("ARG AUS BRA CAN CHL DNK ESP FRA GBR IND JPN MEX NOR USA")

// measureInventedYear runs the facts on a network with no two measures alike.
func measureInventedYear(t *testing.T, set ...string) outcome {
	var csv strings.Builder
	csv.WriteString("year,exporter,importer,value\n")
	for i, exporter := range measuredEconomies {
		for j, importer := range measuredEconomies {
			if i != j && (i*j+2*i+j*j)%17 < 3+i/2 {
				fmt.Fprintf(&csv, "2020,%s,%s,%d\n", exporter, importer, (1+(3*i+5*j)%7)*(i+1)*(i+1))
			}
		}
	}
	return mustExecute(t, folder(t, "flows.csv", csv.String()), []string{"facts"}, set...)
}

func factsByMetric(made outcome) map[string]float64 {
	values := map[string]float64{}
	for _, fact := range rowsOf[results.Fact](made) {
		values[fact.Metric] = fact.Value
	}
	return values
}

// The wanted values, here and below, are from igraph and SciPy, or from the definitions in NumPy.
func TestEachFactStandsUnderItsName(t *testing.T) {
	got := factsByMetric(measureInventedYear(t, "facts.bootstrap=0"))
	for metric, want := range map[string]float64{
		"countries":                              14,
		"links":                                  69,
		"total":                                  24632,
		"density":                                0.3791208791,
		"out_degree_skewness":                    0.3363176114,
		"out_strength_skewness":                  1.188498571,
		"top10_trade_lost":                       0.9987414745,
		"top10_density_after":                    0.25,
		"path_length":                            1.747252747,
		"clustering":                             0.6719336219,
		"clustering_weighted":                    0.6795884168,
		"clustering_global":                      0.6361607143,
		"clustering_opsahl":                      0.6316160501,
		"clustering_directed":                    0.3845842637,
		"clustering_directed_weighted":           0.0736393433,
		"assortativity":                          -0.3061715661,
		"clustering_degree_correlation":          -0.812566514,
		"clustering_weighted_degree_correlation": -0.6849719029,
		"neighbour_degree":                       8.849422799,
		"neighbour_strength":                     3821.427974,
		"neighbour_degree_correlation":           -0.8784329513,
		"neighbour_strength_correlation":         -0.5166295225,
	} {
		testkit.Near(t, metric, got[metric], want, 1e-9)
	}
}

func TestEachFactOfACountryStandsInItsColumn(t *testing.T) {
	rows := rowsOf[results.CountryFact](measureInventedYear(t, "facts.bootstrap=0"))
	want := results.CountryFact{
		Year:                       2020,
		Country:                    "GBR",
		OutDegree:                  5,
		InDegree:                   5,
		OutStrength:                1701,
		InStrength:                 1911,
		Clustering:                 0.7857142857,
		ClusteringWeighted:         0.7863075463,
		ClusteringDirected:         0.4651162791,
		ClusteringDirectedWeighted: 0.1005716999,
		NeighbourDegree:            9.5,
		NeighbourStrength:          4045.375,
		ExportHHI:                  0.251700680272,
		TopMarket:                  "BRA",
		TopMarketShare:             0.333333333333,
		ImportHHI:                  0.262636842363,
		TopSupplier:                "USA",
		TopSupplierShare:           0.307692307692,
		Community:                  rows[8].Community, // see TestCommunitiesKeepTheirLabelsWhateverAStrayYearShows
	}
	if got := rows[8]; fmt.Sprintf("%+.9v", got) != fmt.Sprintf("%+.9v", want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestEachTailIsMeasuredWithItsOwnSettings(t *testing.T) {
	const replicates = 40
	made := measureInventedYear(t,
		fmt.Sprint("facts.bootstrap=", replicates), "facts.degree_cutoff=5", "facts.strength_cutoff=900")
	var degrees, strengths []float64
	for _, row := range rowsOf[results.CountryFact](made) {
		degrees = append(degrees, float64(row.OutDegree))
		strengths = append(strengths, row.OutStrength)
	}
	defaults, err := config.Load(config.Sources{})
	testkit.OK(t, err)

	got := factsByMetric(made)
	for _, tail := range []struct {
		prefix string
		sample powerlaw.Sample
		cutoff float64
	}{
		{"out_degree_tail_", powerlaw.NewSample(degrees, true), 5},
		{"out_strength_tail_", powerlaw.NewSample(strengths, false), 900},
	} {
		fit, _ := tail.sample.Fit()
		z, p := tail.sample.AgainstLogNormal(fit)
		stream := sampling.NewStream(defaults.Seed, tail.prefix, 2020)
		for ending, want := range map[string]float64{
			"ols":         tail.sample.TailIndexOLS(tail.cutoff),
			"ols_cutoff":  tail.cutoff,
			"cutoff":      fit.Cutoff,
			"exponent":    fit.Alpha,
			"points":      float64(fit.Points),
			"ks":          fit.Distance,
			"p":           tail.sample.BootstrapP(fit, replicates, stream),
			"lognormal_z": z,
			"lognormal_p": p,
		} {
			testkit.Near(t, tail.prefix+ending, got[tail.prefix+ending], want, 1e-12)
		}
	}
}

func TestEachYearIsMeasuredAmongItsOwnEconomies(t *testing.T) {
	input := folder(t, "flows.csv", "year,exporter,importer,value\n2019,ARG,BRA,1\n2021,BRA,CAN,2\n2021,CAN,BRA,3\n")
	var got []string
	for _, row := range rowsOf[results.CountryFact](mustExecute(t, input, []string{"facts"})) {
		got = append(got, fmt.Sprint(row.Year, " ", row.Country, " ", row.OutStrength))
	}
	if want := []string{"2019 ARG 1", "2019 BRA 0", "2021 BRA 2", "2021 CAN 3"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestOneReportersFileShowsItsOwnTradeAndNoNetwork(t *testing.T) {
	var csv strings.Builder
	csv.WriteString("year,exporter,importer,value\n")
	for i, partner := range measuredEconomies {
		fmt.Fprintf(&csv, "2020,KEN,%s,%d\n", partner, i+1)
	}
	made := mustExecute(t, folder(t, "flows.csv", csv.String()), []string{"facts"})

	counts := strings.Fields("countries links total whole_rows whole_columns countries_measured exporters_measured")
	for _, fact := range rowsOf[results.Fact](made) {
		isWithheld := math.IsNaN(fact.Value) && fact.Note == "partly_observed"
		if isWithheld == slices.Contains(counts, fact.Metric) {
			t.Errorf("got %+v", fact)
		}
	}
	for _, row := range rowsOf[results.CountryFact](made) {
		want := "-1 NaN -1 NaN NaN NaN NaN []"
		if row.Country == "KEN" {
			want = "14 105 -1 NaN NaN 0.1333 NaN [USA]"
		}
		got := fmt.Sprint(row.OutDegree, row.OutStrength, row.InDegree, row.InStrength, row.Clustering)
		texts := row.TopMarket + row.TopSupplier + row.Community
		got += fmt.Sprintf(" %.4f %v [%s]", row.TopMarketShare, row.ImportHHI, texts)
		if got != want {
			t.Errorf("%s has %s, want %s", row.Country, got, want)
		}
	}
}

func TestAValueThatIsNoFindingHasItsReasonBesideIt(t *testing.T) {
	notes := map[string]string{}
	for _, fact := range rowsOf[results.Fact](measureInventedYear(t, "facts.bootstrap=0")) {
		notes[fact.Metric] = fact.Note
	}
	for metric, want := range map[string]string{
		"density":                    "",
		"out_strength_skewness":      "",
		"top10_trade_lost":           "too_few_points",
		"out_strength_tail_exponent": "too_few_points",
	} {
		if notes[metric] != want {
			t.Errorf("%s has the note %q, want %q", metric, notes[metric], want)
		}
	}
}

func TestCommunitiesKeepTheirLabelsWhateverAStrayYearShows(t *testing.T) {
	var csv strings.Builder
	csv.WriteString("year,exporter,importer,value\n1950,ARG,AUS,1\n")
	for year := 2018; year <= 2020; year++ {
		for i, exporter := range measuredEconomies {
			for j, importer := range measuredEconomies {
				if i != j && i/7 == j/7 {
					fmt.Fprintf(&csv, "%d,%s,%s,%d\n", year, exporter, importer, 10+(i+year)%7)
				}
			}
		}
	}
	made := mustExecute(t, folder(t, "flows.csv", csv.String()), []string{"facts"}, "facts.bootstrap=0")
	members := map[string]int{}
	for _, row := range rowsOf[results.CountryFact](made) {
		members[row.Community]++
	}
	got := fmt.Sprint(members)
	if want := "map[ARG 1950:2 CHL 2018:21 MEX 2018:21]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	testkit.Near(t, "communities", factsByMetric(made)["communities"], 2, 0)
	testkit.Near(t, "modularity", factsByMetric(made)["modularity"], 0.5, 1e-12)
}
