package pipeline

import (
	"encoding/json"
	"fmt"
	"log/slog"
	"path"
	"path/filepath"
	"slices"

	"tradeurn/internal/sys/fault"
)

// The checks in this file catch the mistakes of a stage's author that would otherwise end in a panic,
// a stale result or a lost file.

func checkStages(stages []Stage, log *slog.Logger) error {
	position := map[string]int{}
	for i, s := range stages {
		if _, taken := position[s.Name]; taken || s.Name == "" {
			return fault.Usagef("stage %d of %d is named %q; give each stage a name of its own",
				i+1, len(stages), s.Name)
		}
		position[s.Name] = i
	}

	for i, s := range stages {
		if s.Run == nil {
			return fault.Usagef("stage %s has no Run; give it the function that does its work", s.Name)
		}
		if _, err := json.Marshal(s.Settings); err != nil {
			return fault.Usagef("the Settings of stage %s cannot be a cache key: %w; use plain data", s.Name, err)
		}
		for _, name := range slices.Concat(s.Needs, s.Uses) {
			if at, listed := position[name]; listed && at >= i {
				return fault.Usagef("stage %s takes from %s, which does not come before it; change the order",
					s.Name, name)
			}
		}
		for _, name := range s.Needs {
			// Not an error, since a caller may take a stage out of the list on purpose.
			if _, listed := position[name]; !listed {
				log.Warn(fmt.Sprintf("it needs %s, which is not among the stages", name), "stage", s.Name)
			}
		}
	}
	return nil
}

func checkOptions(options Options) error {
	if options.Output == "" && !options.Env.ReadOnly {
		return fault.Usagef("Options.Output is empty; name a folder")
	}
	if _, err := json.Marshal(options.Settings); err != nil {
		return fault.Usagef("Options.Settings cannot go into the manifest: %w; use plain data", err)
	}
	return nil
}

// checkPaths makes sure that each of a stage's outputs stays in the run's folder, and replaces no other.
func checkPaths(outputs, earlier []output) error {
	owners := map[string]string{manifestName: "the pipeline"}
	for _, o := range slices.Concat(earlier, outputs) {
		if !filepath.IsLocal(o.Path) {
			return fmt.Errorf("its file %q lies outside the run's folder; give it a relative path", o.Path)
		}
		place := path.Clean(o.Path)
		if owner, taken := owners[place]; taken {
			return fmt.Errorf("%s is already made by %s; give it another name", o.Path, owner)
		}
		owners[place] = "stage " + o.Stage
	}
	return nil
}
