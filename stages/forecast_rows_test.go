package stages

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/summary"
	"tradeurn/internal/settings"
	"tradeurn/internal/stat/ranking"
	"tradeurn/internal/sys/parallel"
	"tradeurn/internal/testkit"
)

func TestEachFigureOfAShareStandsInItsColumn(t *testing.T) {
	share := summary.Share{
		Actual:        1,
		Mean:          2,
		MeanSimulated: 3,
		MCError:       4,
		Quantiles:     ranking.Quantiles{Q05: 5, Q50: 6, Q95: 7},
		PLink:         0.75,
		SD:            8,
	}
	run := results.ForecastRun{Model: "model", Horizon: 9}
	rows := appendForecastShares(nil, run, []string{"FROM", "TO"}, 0, []summary.Share{{}, share})
	const want = "[{Model:model Horizon:9 Exporter:FROM Importer:TO Actual:1 Mean:2 MeanSimulated:3 MCError:4 " +
		"Q05:5 Q50:6 Q95:7 PLink:0.75 SD:8 PChange:0.25}]"
	if got := fmt.Sprintf("%+v", rows); got != want {
		t.Errorf("got %s", got)
	}
}

func TestEachFigureOfAnExporterStandsInItsColumn(t *testing.T) {
	row := forecastCountryRow(results.ForecastRun{Model: "model", Horizon: 9}, "FROM", summary.Exporter{
		ActualPartners:      10,
		Partners:            summary.Figure{Simulated: 11, Exact: 12, MCError: 13},
		KS:                  summary.Figure{Simulated: 21, Exact: 22, MCError: 23},
		TV:                  summary.Figure{Simulated: 31, Exact: 32, MCError: 33},
		DrawPartners:        summary.Figure{Simulated: 41, Exact: 42, MCError: 43},
		PartnersQuantiles:   ranking.Quantiles{Q05: 44, Q50: 45, Q95: 46},
		ActualHerfindahl:    50,
		Herfindahl:          summary.Figure{Simulated: 51, Exact: 52, MCError: 53},
		HerfindahlQuantiles: ranking.Quantiles{Q05: 54, Q50: 55, Q95: 56},
	})
	const want = "{Model:model Horizon:9 Country:FROM PartnersActual:10 PartnersSimulated:11 PartnersExact:12 " +
		"KS:21 TV:31 PartnersError:13 KSExact:22 KSError:23 TVExact:32 TVError:33 " +
		"DrawPartners:41 DrawPartnersExact:42 DrawPartnersError:43 PartnersQ05:44 PartnersQ50:45 PartnersQ95:46 " +
		"HHIActual:50 HHI:51 HHIExact:52 HHIError:53 HHIQ05:54 HHIQ50:55 HHIQ95:56}"
	if got := fmt.Sprintf("%+v", row); got != want {
		t.Errorf("got %s", got)
	}
}

// starOrigin has one year, in which the first node exports to all others, and the last to the first.
func starOrigin(nodes int) forecastOrigin {
	p := &panel.Panel{Years: []int{2020}, Flows: make([][]panel.Flow, 1)}
	for node := range nodes {
		p.Codes = append(p.Codes, fmt.Sprintf("%04d", node))
		if node > 0 {
			p.Flows[0] = append(p.Flows[0], panel.Flow{Exporter: 0, Importer: int32(node), Value: 1})
		}
	}
	p.Flows[0] = append(p.Flows[0], panel.Flow{Exporter: int32(nodes - 1), Importer: 0, Value: 1})
	return forecastOrigin{data: data{Panel: p}, year: 2020, nodes: p.Nodes(2020), codes: p.Codes}
}

func TestARunOfSeveralBatchesKeepsItsOrderAndCountsItsProgress(t *testing.T) {
	const nodes = 800 // more than one batch
	var progress []int
	pool := parallel.Pool{Progress: func(done, total int) {
		if total == nodes {
			progress = append(progress, done)
		}
	}}
	rows := newForecastRows(starOrigin(nodes), 1)
	testkit.OK(t, rows.addRun(t.Context(), pool, results.ForecastRun{}, func(i int) (summary.Exporter, error) {
		return summary.Exporter{Shares: make([]summary.Share, nodes), ActualPartners: i}, nil
	}))

	tables := table.Of(rows.tables()...)
	countries, err := table.Load[results.ForecastCountry](tables)
	testkit.OK(t, err)
	if len(countries) != 2 || countries[1].Country != "0799" || countries[1].PartnersActual != 799 {
		t.Errorf("got %+v", countries)
	}
	shares, err := table.Load[results.Forecast](tables)
	testkit.OK(t, err)
	if len(shares) != 2*(nodes-1) || shares[nodes-1].Exporter != "0799" {
		t.Errorf("%d shares, or not in order", len(shares))
	}
	if len(progress) != nodes || !slices.IsSorted(progress) || progress[nodes-1] != nodes {
		t.Errorf("progress went %v", progress)
	}
}

func TestThePapersForecastAloneHasNoLimitOfMemory(t *testing.T) {
	f := forecast{Forecast: settings.Forecast{Samples: 1e8, Horizons: []int{1}}}
	testkit.OK(t, f.checkMemory(starOrigin(100))) // one year is too few for the calibrated model
}
