package cli

import (
	"cmp"
	"math"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
)

// manner is how a table was read: its row of sources, without what tells it from others read in the same way.
type manner results.Source

func mannerOf(source results.Source) manner {
	return manner{
		Format:         source.Format,
		Measure:        source.Measure,
		Unit:           source.Unit,
		Direction:      source.Direction,
		Codes:          source.Codes,
		Products:       source.Products,
		Classification: source.Classification,
	}
}

// reading is the tables of one file that were read in one manner. Most files have one, however many their sheets.
type reading struct {
	manner              manner
	file                string
	parts               []string // the sheets or members; none if the table is the whole file
	firstYear, lastYear int      // 0 without an annual figure
	observations        int
	largest             []results.SourceFlow
}

// loadReadings returns them in the order of the files.
func loadReadings(ingested table.Source) ([]*reading, error) {
	sources, err := table.Load[results.Source](ingested)
	if err != nil {
		return nil, err
	}
	flows, err := table.Load[results.SourceFlow](ingested)
	if err != nil {
		return nil, err
	}

	type key struct {
		file   string
		manner manner
	}
	var readings []*reading
	byKey := map[key]*reading{}
	bySource := make([]*reading, len(sources))
	for i, source := range sources {
		k := key{file: source.File, manner: mannerOf(source)}
		if byKey[k] == nil {
			byKey[k] = &reading{manner: k.manner, file: k.file}
			readings = append(readings, byKey[k])
		}
		bySource[i] = byKey[k]
		bySource[i].add(source)
	}
	for _, flow := range flows {
		r := bySource[flow.Source]
		r.largest = results.LargestSourceFlows(append(r.largest, flow))
	}
	return readings, nil
}

func (r *reading) add(source results.Source) {
	if source.Part != "" {
		r.parts = append(r.parts, source.Part)
	}
	r.observations += source.Observations
	if source.FirstYear != 0 {
		r.firstYear = min(cmp.Or(r.firstYear, source.FirstYear), source.FirstYear)
		r.lastYear = max(r.lastYear, source.LastYear)
	}
}

// readingsAsJSON names each key as the table sources names its column.
func readingsAsJSON(readings []*reading) []map[string]any {
	files := []map[string]any{} // [] in JSON, not null
	for _, r := range readings {
		files = append(files, map[string]any{
			"file":           r.file,
			"parts":          append([]string{}, r.parts...),
			"format":         r.manner.Format,
			"measure":        r.manner.Measure,
			"unit":           r.manner.Unit,
			"direction":      zeroAsNull(r.manner.Direction),
			"codes":          zeroAsNull(r.manner.Codes),
			"products":       zeroAsNull(r.manner.Products),
			"classification": zeroAsNull(r.manner.Classification),
			"first_year":     zeroAsNull(r.firstYear),
			"last_year":      zeroAsNull(r.lastYear),
			"observations":   r.observations,
			"largest_flows":  flowsAsJSON(r.largest),
		})
	}
	return files
}

func flowsAsJSON(flows []results.SourceFlow) []map[string]any {
	listed := []map[string]any{}
	for _, flow := range flows {
		var value any // null if a sum of products has overflowed, which JSON could not hold
		if !math.IsNaN(flow.Value) {
			value = flow.Value
		}
		listed = append(listed, map[string]any{
			"exporter": flow.Exporter,
			"importer": flow.Importer,
			"year":     flow.Year,
			"value":    value,
			"origin":   flow.Origin,
		})
	}
	return listed
}
