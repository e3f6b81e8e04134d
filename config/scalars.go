package config

import (
	"errors"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/settings"
	"tradeurn/internal/settings/strictyaml"
)

// scalars converts the values that are more than their Go type: years, cut-offs, checks, versions, and paths, which
// are taken as relative to folder unless that is empty. An error says what the value should be.
func scalars(folder string) strictyaml.Scalar {
	return func(text string, to reflect.Type, tag reflect.StructTag) (any, error) {
		switch {
		case to == reflect.TypeFor[Year]():
			return parseYear(strings.ToLower(text), settings.YearWords(tag.Get("auto")))
		case to == reflect.TypeFor[Cutoff]():
			return parseCutoff(text)
		case tag.Get("auto") != "":
			return parseAutomaticNumber(text)
		case tag.Get("json") == "fatal_checks":
			return parseFatalCheck(strings.ToLower(text))
		case tag.Get("json") == "version":
			return parseVersion(strings.ToLower(text))
		case tag.Get("path") != "" && folder != "":
			return resolvePath(folder, text, tag.Get("json") == "input"), nil
		}
		return nil, nil // an ordinary value
	}
}

var fourDigits = regexp.MustCompile(`^[1-9][0-9]{3}$`)

func parseYear(text string, words []string) (any, error) {
	if fourDigits.MatchString(text) || slices.Contains(words, text) {
		return text, nil
	}
	return nil, errors.New("a year such as 2020, or " + strings.Join(words, " or "))
}

func parseCutoff(text string) (any, error) {
	if text == "" || strings.EqualFold(text, settings.Auto) {
		return settings.Auto, nil
	}
	cutoff, err := strconv.ParseFloat(text, 64)
	if err == nil && cutoff > 0 && !math.IsInf(cutoff, 0) {
		return cutoff, nil
	}
	return nil, errors.New("a positive number or auto")
}

// parseAutomaticNumber leaves a number to be checked against its range, as an ordinary value.
func parseAutomaticNumber(text string) (any, error) {
	if strings.EqualFold(text, settings.Auto) {
		return settings.Auto, nil
	}
	if _, err := strconv.ParseFloat(text, 64); err != nil {
		return nil, errors.New("a number or auto")
	}
	return nil, nil
}

func parseFatalCheck(text string) (any, error) {
	if slices.Contains(settings.FatalCheckChoices, text) {
		return text, nil
	}
	return nil, errors.New("one of " + strings.Join(settings.FatalCheckChoices, ", "))
}

var versionNumber = regexp.MustCompile(`^[0-9]+(\.[0-9]+){0,2}$`)

func parseVersion(text string) (any, error) {
	if text == settings.Latest || versionNumber.MatchString(text) {
		return text, nil
	}
	return nil, errors.New("a version such as 1.0.0, or " + settings.Latest)
}

func resolvePath(folder, path string, isInput bool) string {
	if path == "" || filepath.IsAbs(path) || isInput && namesBuiltInInput(path) {
		return path
	}
	joined := filepath.Join(folder, path)
	if namesBuiltInInput(joined) {
		return "./" + joined // Join has made the word out of ./demo, a folder
	}
	return joined
}

func namesBuiltInInput(text string) bool {
	return text == settings.DemoInput || text == settings.IMFInput
}
