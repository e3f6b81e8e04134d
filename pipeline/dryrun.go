package pipeline

// dryRun says what each stage would do, and why.
func (r *run) dryRun() Outcome {
	outcome := Outcome{Status: statusDryRun}
	cached := map[string]*entry{}
	for _, s := range r.stages {
		verdict, found := r.foresee(s, cached)
		if found != nil {
			cached[s.Name] = &found.entry
		}
		outcome.Summary = append(outcome.Summary, s.Name+": "+verdict)
	}
	return outcome
}

// foresee says what a stage would do, given the earlier stages that the cache holds.
// It also returns the stage's own result if the cache holds that too.
func (r *run) foresee(s Stage, cached map[string]*entry) (verdict string, found *result) {
	if need := unfitNeed(s, cached); need != "" {
		return "would be skipped: it needs " + need, unfitResult(s.Name, "it needs "+need)
	}
	known := r.fingerprint(s, cached)
	for _, name := range r.upstream(s) {
		if cached[name] != nil {
			continue
		}
		// That stage would run first, and may well give the same tables as before.
		if reason := r.reasonToRun(s, known.withoutInputs()); reason != "" {
			return "would run: " + reason, nil
		}
		return "would run if the results of " + name + " change", nil
	}

	found, reason := r.lookUp(s, known)
	if found == nil {
		return "would run: " + reason, nil
	}
	return "would be skipped: " + reason, found
}

// dryRunUnchanged is dryRun where the published run is current.
func (r *run) dryRunUnchanged(link string, current *manifest) Outcome {
	outcome := r.outcome(statusDryRun, link, current)
	outcome.Summary = nil
	outcome.ByStage = nil
	for _, s := range r.stages {
		outcome.Summary = append(outcome.Summary, s.Name+": would be skipped: "+reasonUnchanged)
	}
	return outcome
}
