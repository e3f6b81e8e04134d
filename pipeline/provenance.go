package pipeline

import "encoding/json"

// Provenance is what a run was made from. A stage that LooksBack can tell by it why two runs differ.
type Provenance struct {
	Version  string            // the program's
	Build    string            // the hash of the executable, which tells apart two programs of one version
	Settings map[string]string // [Options.Settings] by dotted key, each value as JSON
	Sources  []Source          // the input files in their order, without their paths
}

// provenances returns that of the previous run, which must exist, and that of this one. If either was given no
// settings to record, both have their stages' own instead, under stages.<name>.
func (r *run) provenances() (before, now Provenance) {
	current := r.newManifest()
	for _, s := range r.stages {
		record := stageRecord{Name: s.Name, Fingerprint: fingerprint{Settings: flatten(s.Settings)}}
		current.add(record, entry{}, r.sources[s.Name])
	}
	byStage := !r.previous.hasSettings() || !current.hasSettings()
	return r.previous.provenance(byStage), current.provenance(byStage)
}

func (m *manifest) hasSettings() bool {
	var settings map[string]json.RawMessage
	err := json.Unmarshal(m.Settings, &settings)
	return err == nil && len(settings) > 0
}

func (m *manifest) provenance(byStage bool) Provenance {
	p := Provenance{Version: m.ProgramVersion, Build: m.Build, Settings: flatten(m.Settings)}
	if byStage {
		p.Settings = map[string]string{}
		for _, record := range m.Stages {
			for key, value := range record.Fingerprint.Settings {
				p.Settings["stages."+record.Name+"."+key] = value
			}
		}
	}
	for _, source := range m.Inputs {
		source.Path = ""
		p.Sources = append(p.Sources, source)
	}
	return p
}
