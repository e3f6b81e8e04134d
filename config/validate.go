package config

import (
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/settings"
	"tradeurn/internal/sys/fault"
)

// validate checks what no single value shows.
func validate(s Settings) error {
	if s.Output == "" {
		return fault.Usagef("output is empty; name a folder")
	}
	if err := validateYears(s.Stages); err != nil {
		return err
	}
	if err := validatePriors(s.Stages.ABC.Priors); err != nil {
		return err
	}
	return validateIngest(s.Stages.Ingest)
}

func validateYears(stages Stages) error {
	estimate, backtest, scenarios := stages.Estimate, stages.Backtest, stages.Scenarios
	if span, known := yearsBetween(estimate.PriorYear, estimate.TargetYear); known && span <= 0 {
		return fault.Usagef("stages.estimate.prior_year (%s) must come before target_year (%s)",
			estimate.PriorYear, estimate.TargetYear)
	}
	if span, known := yearsBetween(stages.ABC.StartYear, estimate.TargetYear); known && span <= 0 {
		return fault.Usagef("stages.abc.start_year (%s) must come before stages.estimate.target_year (%s)",
			stages.ABC.StartYear, estimate.TargetYear)
	}
	if span, known := yearsBetween(backtest.FirstOrigin, backtest.LastOrigin); known && span < 0 {
		return fault.Usagef("stages.backtest.first_origin (%s) must not come after last_origin (%s)",
			backtest.FirstOrigin, backtest.LastOrigin)
	}
	if scenarios.YearA != settings.Auto && scenarios.YearA == scenarios.YearB {
		return fault.Usagef("stages.scenarios.year_a and year_b are both %s; name two years", scenarios.YearA)
	}
	return nil
}

// yearsBetween returns to − from. That is not known if either is a word, which only the data resolves.
func yearsBetween(from, to Year) (span int, known bool) {
	first, firstErr := strconv.Atoi(string(from))
	last, lastErr := strconv.Atoi(string(to))
	return last - first, firstErr == nil && lastErr == nil
}

func validatePriors(priors Priors) error {
	for _, prior := range []struct {
		key    string
		bounds []float64
	}{
		{"alpha", priors.Alpha},
		{"xi", priors.Xi},
		{"spread", priors.Spread},
		{"beta", priors.Beta},
		{"gamma", priors.Gamma},
	} {
		if len(prior.bounds) == 0 {
			continue // auto
		}
		if len(prior.bounds) != 2 || prior.bounds[0] >= prior.bounds[1] {
			return fault.Usagef("stages.abc.priors.%s is %v; write [low, high], with low below high, or auto",
				prior.key, prior.bounds)
		}
	}
	return nil
}

func validateIngest(in Ingest) error {
	if len(in.Input) == 0 || slices.Contains(in.Input, "") {
		return fault.Usagef("stages.ingest.input is empty; name a file, a folder, a glob, demo or imf")
	}
	if in.Synthetic() && len(in.Input) > 1 {
		return fault.Usagef("stages.ingest.input mixes the synthetic demo panel with other data; " +
			"remove demo, or write ./demo for a folder of that name")
	}
	for _, file := range in.Files {
		if _, err := filepath.Match(file.Match, ""); err != nil {
			return fault.Usagef("stages.ingest.files: match %q is not a valid pattern; use * and ? as in a shell",
				file.Match)
		}
	}
	for _, rename := range in.Rename {
		if rename.To == "" && rename.Name == "" {
			return fault.Usagef("stages.ingest.rename: the entry for %q needs `to` or `name`", rename.From)
		}
	}
	if slices.Contains(in.Products, "") {
		return fault.Usagef("stages.ingest.products holds an empty code; remove it")
	}
	if strings.Contains(in.IMF.URL, "?") { // it is not quoted, since it may hold a key
		return fault.Usagef("stages.ingest.imf.url has a part after a ?; remove that. "+
			"An API key goes into the variable %s", settings.IMFKeyVariable)
	}
	if !isWebAddress(in.IMF.URL) {
		return fault.Usagef("stages.ingest.imf.url is %q; it must start with https:// or http://", in.IMF.URL)
	}
	return nil
}

func isWebAddress(text string) bool {
	address, err := url.Parse(text)
	if err != nil || address.Host == "" {
		return false
	}
	return address.Scheme == "https" || address.Scheme == "http"
}
