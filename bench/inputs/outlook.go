package main

import (
	"context"
	"encoding/json"
	"io"

	"tradeurn/internal/forecast/outlook"
)

// writeOutlook fits the outlook for the year after a run's panel, and writes what bench/outlook_peer.py draws from.
func writeOutlook(ctx context.Context, out io.Writer, runDir string) error {
	p, err := loadPanel(ctx, runDir)
	if err != nil {
		return err
	}
	model, err := outlook.Describe(ctx, p, p.Years[len(p.Years)-1], 1)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(model) //nolint:musttag // the peer reads the fields by their names
}
