package synthetic

import (
	"math"
	"slices"

	"tradeurn/internal/ingest/raw"
)

// How flows are recorded.
const (
	smallestFlow        = 0.5  // in millions of dollars; smaller ones go unrecorded, so links open and close
	thousandsPerMillion = 1000 // flows are rounded to whole thousands
)

// The largest importers report their purchases too. In logarithms, their figure departs from the exporter's by
// freight, a gap that lasts for the pair, and one for the year.
const (
	reportingImporters = 40
	freight            = 1.06 // as the default of stages.ingest.cif_factor takes it to be
	lastingGapSD       = 0.07
	yearlyGapSD        = 0.03
	entrepotGap        = -0.3 // buyers credit an entrepôt's re-exports to where they were made
)

var entrepots = []string{"NLD", "SGP"}

// drawGaps returns the lasting gaps, at exporter × reportingImporters + importer.
func (w *world) drawGaps() []float64 {
	gaps := make([]float64, len(w.economies)*reportingImporters)
	for k := range gaps {
		gaps[k] = lastingGapSD * w.stream.Normal()
		if slices.Contains(entrepots, w.economies[k/reportingImporters].code) {
			gaps[k] += entrepotGap
		}
	}
	return gaps
}

// appendReports appends what the two sides report of a year's flows, which are by pair.
func (w *world) appendReports(observations raw.Observations, year int, flows []float64) raw.Observations {
	report := func(side raw.Side, reporter, partner int, value float64) {
		observations = append(observations, raw.Observation{
			Value:    math.Round(value*thousandsPerMillion) / thousandsPerMillion,
			Reporter: int32(reporter),
			Partner:  int32(partner),
			Year:     int16(year),
			Side:     side,
		})
	}
	for pair, flow := range flows {
		if flow < smallestFlow {
			continue
		}
		exporter, importer := pair/len(w.economies), pair%len(w.economies)
		report(raw.Exports, exporter, importer, flow)
		if importer < reportingImporters {
			gap := w.gaps[exporter*reportingImporters+importer] + yearlyGapSD*w.stream.Normal()
			report(raw.ImportsCIF, importer, exporter, flow*freight*math.Exp(gap))
		}
	}
	return observations
}
