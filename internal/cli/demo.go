package cli

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"

	"tradeurn/config"
	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
	"tradeurn/pipeline"
)

// namesDemo reports whether a flag, an argument or a variable chose the input, which is the demo. A file does not
// count: the shipped one says `input: [demo]`, and so does any that init has just written.
func (inv *invocation) namesDemo() bool {
	const key = "stages.ingest.input"
	for _, entry := range inv.sources.Environment {
		if name, value, _ := strings.Cut(entry, "="); name == settings.Variable(key) && value != "" {
			return true
		}
	}
	// The flags name it in whatever form, as --set 'stages.ingest={input: demo}' does, if they override another input.
	flags := inv.sources
	flags.Set = append([]string{key + "=another"}, flags.Set...)
	s, err := config.Load(flags)
	return err == nil && s.Stages.Ingest.Synthetic()
}

// guardRealResults makes the first stage refuse an output folder that holds real results. Its Sources are asked for
// under the folder's lock, before anything is published or deleted, and in a dry run too.
func guardRealResults(first *pipeline.Stage, output string) {
	sources := first.Sources
	first.Sources = func(ctx context.Context, env pipeline.Env) ([]pipeline.Source, error) {
		if run := findRealRun(output); run != "" {
			return nil, fault.Usagef("no data is named, and the demo would replace the results in %s (see %s). "+
				"Name your data, as in `tradeurn trade.csv`, or your settings with --config FILE. "+
				"For the demo, choose another --output, or ask for it by name with --input demo", output, run)
		}
		env.Log.Info("no data is named, so this is the demo, on invented data; see `tradeurn help`")
		return sources(ctx, env)
	}
}

// findRealRun returns a run in an output folder that is not known to be the demo's, or "". It looks at every run,
// since latest may be lost, and since a run of the demo deletes the oldest.
func findRealRun(output string) string {
	dirs := []string{filepath.Join(output, "latest"), filepath.Join(output, "partial")}
	runs, _ := os.ReadDir(filepath.Join(output, "runs")) // a missing folder holds none
	for _, run := range runs {
		if !strings.HasPrefix(run.Name(), ".") { // not one that was killed half written
			dirs = append(dirs, filepath.Join(output, "runs", run.Name()))
		}
	}
	for _, dir := range dirs {
		if exists(filepath.Join(dir, "tables")) && !isDemoRun(dir) {
			return dir
		}
	}
	return ""
}

// isDemoRun goes by the manifest: only the demo reads no file.
func isDemoRun(dir string) bool {
	data, _ := os.ReadFile(filepath.Join(dir, "manifest.json")) // what cannot be read is no JSON either
	var manifest struct{ Inputs []pipeline.Source }
	return json.Unmarshal(data, &manifest) == nil && manifest.Inputs != nil && len(manifest.Inputs) == 0
}
