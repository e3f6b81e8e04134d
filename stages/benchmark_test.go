package stages_test

import (
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

// BenchmarkStages is for profiling one stage on one worker, as in -bench Stages/forecast -cpuprofile cpu.prof.
func BenchmarkStages(b *testing.B) {
	s, err := config.Load(config.Sources{Input: []string{testkit.RealData(b, "data/imf_exports_1960_2020.csv.gz")}})
	testkit.OK(b, err)
	var tables []table.Table
	for _, step := range stages.All(s) {
		run := func(b *testing.B) []table.Table {
			job := &pipeline.Job{Env: pipeline.Env{Workers: 1}, Input: table.Of(tables...)}
			testkit.OK(b, runAlone(b.Context(), step, job))
			return job.Tables
		}
		b.Run(step.Name, func(b *testing.B) {
			for b.Loop() {
				run(b)
			}
		})
		if step.Name == "ingest" || step.Name == "estimate" {
			tables = append(tables, run(b)...)
		}
	}
}
