package changes

import (
	"testing"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
)

func TestOnlyWholeRowsHaveSharesButAnyFlowIsRevised(t *testing.T) {
	run := func(value float64) Run {
		p := &panel.Panel{Codes: []string{"A", "B", "C"}, Years: []int{2020}, Flows: [][]panel.Flow{{
			{Exporter: 0, Importer: 1, Value: value},
			{Exporter: 0, Importer: 2, Value: 1},
		}}}
		p.SetPartial(2020, panel.Partial{Exporters: []int{0}})
		return Run{Panel: p, LastYear: 2020}
	}
	rows := Between("before", run(1), run(2))
	if len(YearsOf(rows, results.ShareMoved)) != 0 || len(YearsOf(rows, results.FlowRevised)) != 1 {
		t.Errorf("got %+v", rows)
	}
}
