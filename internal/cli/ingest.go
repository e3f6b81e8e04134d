package cli

import (
	"context"

	"tradeurn/pipeline"
)

// ingestInMemory runs the first stage without an output folder, and downloads nothing.
// The job is never nil. After a fatal data check it holds the tables, although there is an error. If the files were
// read but do not fit together, it holds only sources and source_flows.
func ingestInMemory(ctx context.Context, all []pipeline.Stage, env pipeline.Env) (*pipeline.Job, error) {
	ingest := all[0]
	env.ReadOnly = true
	job := &pipeline.Job{Env: env, Stage: ingest.Name}
	sources, err := ingest.Sources(ctx, env)
	if err != nil {
		return job, err
	}
	job.Sources = sources
	return job, ingest.Run(ctx, job)
}
