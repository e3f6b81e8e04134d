package config

import (
	"errors"
	"math"
	"net/url"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
	"tradeurn/internal/sys/fault"
)

// scalars converts the values that are more than their Go type. Paths are relative to folder.
func scalars(folder string) strictyaml.Scalar {
	return func(text string, to reflect.Type, tag reflect.StructTag) (any, error) {
		switch {
		case to == reflect.TypeFor[settings.Year]():
			return parseYear(strings.ToLower(text), tag.Get("auto"))
		case to == reflect.TypeFor[settings.Cutoff]():
			if strings.EqualFold(text, settings.Auto) || text == "" {
				return settings.Auto, nil
			}
			if x, err := strconv.ParseFloat(text, 64); err == nil && x > 0 && !math.IsInf(x, 0) {
				return x, nil
			}
			return nil, errors.New("a positive number or auto")
		case tag.Get("path") != "" && folder != "" && text != "" && !filepath.IsAbs(text):
			if tag.Get("json") == "input" && (text == settings.DemoInput || text == settings.IMFInput) {
				return text, nil
			}
			joined := filepath.Join(folder, text)
			if joined == settings.DemoInput || joined == settings.IMFInput {
				return "./" + joined, nil
			}
			return joined, nil
		}
		return nil, nil
	}
}

func parseYear(text, auto string) (any, error) {
	words := map[string][]string{"": {"first", "last"}, "true": {"first", "last", "auto"}, "only": {"auto"}}[auto]
	if year, err := strconv.Atoi(text); err == nil && len(text) == 4 && year >= 1000 || slices.Contains(words, text) {
		return text, nil
	}
	return nil, errors.New("a year such as 2020, or " + strings.Join(words, " or "))
}

// validate checks what no single value shows, and puts sets in order.
func validate(s *settings.Settings) error {
	stages := &s.Stages
	stages.Forecast.Horizons = slices.Compact(slices.Sorted(slices.Values(stages.Forecast.Horizons)))
	stages.Backtest.Horizons = slices.Compact(slices.Sorted(slices.Values(stages.Backtest.Horizons)))
	stages.Estimate.PriorRates = slices.Compact(slices.Sorted(slices.Values(stages.Estimate.PriorRates)))
	if s.Output == "" {
		return fault.Usagef("output is empty; name a folder")
	}
	if notAfter(stages.Estimate.TargetYear, stages.Estimate.PriorYear, 0) {
		return fault.Usagef("stages.estimate.prior_year (%s) must come before target_year (%s)", stages.Estimate.PriorYear, stages.Estimate.TargetYear)
	}
	if notAfter(stages.Backtest.LastOrigin, stages.Backtest.FirstOrigin, 1) {
		return fault.Usagef("stages.backtest.first_origin (%s) must not come after last_origin (%s)", stages.Backtest.FirstOrigin, stages.Backtest.LastOrigin)
	}
	if a := stages.Scenarios.YearA; a != settings.Auto && a == stages.Scenarios.YearB {
		return fault.Usagef("stages.scenarios.year_a and year_b are both %s; name two years", a)
	}
	priors := stages.ABC.Priors
	for i, bounds := range [][]float64{priors.Alpha, priors.Xi, priors.Spread, priors.Beta, priors.Gamma} {
		if len(bounds) != 2 || bounds[0] >= bounds[1] {
			return fault.Usagef("stages.abc.priors.%s is %v; write [low, high], with low below high", reflect.TypeOf(priors).Field(i).Tag.Get("json"), bounds)
		}
	}
	return validateIngest(stages.Ingest)
}

// notAfter reports whether a and b are calendar years and a + slack ≤ b.
func notAfter(a, b settings.Year, slack int) bool {
	x, errX := strconv.Atoi(string(a))
	y, errY := strconv.Atoi(string(b))
	return errX == nil && errY == nil && x+slack <= y
}

func validateIngest(in settings.Ingest) error {
	if len(in.Input) == 0 || slices.Contains(in.Input, "") {
		return fault.Usagef("stages.ingest.input is empty; name a file, a folder, a glob, demo or imf")
	}
	if in.Synthetic() && len(in.Input) > 1 {
		return fault.Usagef("stages.ingest.input mixes the synthetic demo panel with other data; remove demo, or write ./demo for a folder of that name")
	}
	for _, file := range in.Files {
		if _, err := filepath.Match(file.Match, ""); err != nil {
			return fault.Usagef("stages.ingest.files: match %q is not a valid pattern; use * and ? as in a shell", file.Match)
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
	if address, err := url.Parse(in.IMF.URL); err != nil || address.Host == "" || address.Scheme != "https" && address.Scheme != "http" {
		return fault.Usagef("stages.ingest.imf.url is %q; it must start with https:// or http://", in.IMF.URL)
	}
	return nil
}
