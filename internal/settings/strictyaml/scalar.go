package strictyaml

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
)

// Scalar converts values that need more than their Go type says. It returns nil and no error for all others.
// Its error says what was expected, in words that complete "it must be …", as do all errors in this file.
type Scalar func(text string, to reflect.Type, tag reflect.StructTag) (any, error)

// convert goes by the field's type, not by the type that YAML would guess: NO stays Norway's code in a string.
func (d Decoder) convert(text string, to reflect.Type, tag reflect.StructTag) (any, error) {
	if d.Scalar != nil {
		value, err := d.Scalar(text, to, tag)
		if value != nil || err != nil {
			return value, err
		}
	}
	switch to.Kind() {
	case reflect.Bool:
		return parseBool(text)
	case reflect.Uint64:
		return parseUnsigned(text)
	case reflect.Int:
		return parseWhole(text, rangeOf(tag))
	case reflect.Float64:
		return parseNumber(text, rangeOf(tag))
	default:
		return parseText(text, strings.Fields(tag.Get("oneof")))
	}
}

func parseBool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on":
		return true, nil
	case "false", "no", "off":
		return false, nil
	default:
		return false, errors.New("true or false")
	}
}

func parseUnsigned(text string) (uint64, error) {
	value, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("a whole number, 0 or more")
	}
	return value, nil
}

// parseWhole also takes 1e4 and 5.0, but not 10.000, which is ten thousand to many people.
func parseWhole(text string, allowed numberRange) (int, error) {
	x, err := parseNumber(text, allowed)
	looksGrouped := strings.HasSuffix(text, ".000")
	if err != nil || x != math.Trunc(x) || looksGrouped {
		return 0, fmt.Errorf("a whole number from %s to %s, in plain digits", allowed.low, allowed.high)
	}
	return int(x), nil
}

func parseNumber(text string, allowed numberRange) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !allowed.contains(x) {
		return 0, fmt.Errorf("a number from %s to %s", allowed.low, allowed.high)
	}
	return x, nil
}

// parseText takes any text if there are no choices.
func parseText(text string, choices []string) (string, error) {
	if len(choices) == 0 {
		return text, nil
	}
	choice := strings.ToLower(text)
	if !slices.Contains(choices, choice) {
		return "", errors.New("one of " + strings.Join(choices, ", "))
	}
	return choice, nil
}

// numberRange holds the limits of a range tag as they are written there, which is how messages give them.
type numberRange struct {
	low, high string
}

func rangeOf(tag reflect.StructTag) numberRange {
	low, high, _ := strings.Cut(tag.Get("range"), "..")
	return numberRange{low: low, high: high}
}

// contains is false for NaN. A limit that is missing or not a number counts as 0.
func (r numberRange) contains(x float64) bool {
	low, _ := strconv.ParseFloat(r.low, 64)
	high, _ := strconv.ParseFloat(r.high, 64)
	return low <= x && x <= high
}
