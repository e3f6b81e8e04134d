package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"

	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/forecast/calibrated"
	"tradeurn/internal/sys/parallel"
)

// horizons are the forecast's default ones, so that the peer draws as many rows as a run does.
var horizons = []int{1, 5}

// peerRow is a calibrated.Row under the keys that bench/peer.py reads.
type peerRow struct {
	Flows   []peerFlow `json:"Flows"`
	Actual  []float64  `json:"Actual"`
	Loading float64    `json:"Loading"`
}

// peerFlow is a calibrated.Flow. Its pairs are for the calm and then the turbulent urn.
type peerFlow struct {
	POpen      float64    `json:"Open"`
	PTurbulent float64    `json:"Turbulent"`
	Means      [2]float64 `json:"Mean"`
	Shapes     [2]float64 `json:"Shape"`
}

func newPeerRow(row calibrated.Row) peerRow {
	flows := make([]peerFlow, len(row.Flows))
	for j, flow := range row.Flows {
		flows[j] = peerFlow{
			POpen:      flow.POpen,
			PTurbulent: flow.PTurbulent,
			Means:      [2]float64{flow.Calm.Mean, flow.Turbulent.Mean},
			Shapes:     [2]float64{flow.Calm.Shape, flow.Turbulent.Shape},
		}
	}
	return peerRow{Flows: flows, Actual: row.Actual, Loading: row.Loading}
}

// writeUrns fits the model at the last year of a run's panel, and writes every exporter's row at each horizon.
func writeUrns(ctx context.Context, out io.Writer, runDir string) error {
	p, err := loadPanel(ctx, runDir)
	if err != nil {
		return err
	}
	origin := p.Years[len(p.Years)-1]
	models, err := calibrated.NewLearner(p, origin, horizons).Fit(ctx, origin, horizons, parallel.Pool{})
	if err != nil {
		return err
	}

	var rows []peerRow
	for _, model := range models {
		for _, exporter := range p.Exporters(origin) {
			rows = append(rows, newPeerRow(model.Row(exporter)))
		}
	}
	return json.NewEncoder(out).Encode(rows)
}

func loadPanel(ctx context.Context, runDir string) (*panel.Panel, error) {
	return results.LoadPanel(func(name string) (table.Table, error) {
		data, err := os.ReadFile(filepath.Join(runDir, "tables", name+".parquet"))
		if err != nil {
			return table.Table{}, err
		}
		return table.FromParquet(ctx, name, data)
	})
}
