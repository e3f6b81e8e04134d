package settings

import (
	"reflect"
	"slices"
	"strings"

	"tradeurn/internal/settings/strictyaml"
)

const (
	// VariablePrefix starts the name of every environment variable that is meant for the program.
	VariablePrefix = "TRADEURN_"
	// StageVariablePrefix starts those that can only be meant as a stage's setting.
	StageVariablePrefix = VariablePrefix + "STAGES_"
)

// Keys lists every setting, without the blocks that hold them.
func Keys() []strictyaml.Key {
	return slices.DeleteFunc(strictyaml.Keys(reflect.TypeFor[Settings]()), strictyaml.Key.IsBlock)
}

// Variable names the environment variable that sets a dotted key.
func Variable(key string) string {
	return VariablePrefix + strings.ToUpper(strings.ReplaceAll(key, ".", "_"))
}

// KeysByVariable returns every setting's key, by the name of its variable.
func KeysByVariable() map[string]string {
	keyOf := map[string]string{}
	for _, key := range Keys() {
		keyOf[Variable(key.Name)] = key.Name
	}
	return keyOf
}

// Words returns the words that a setting's value may be, beside any number, year or text.
func Words(key strictyaml.Key) []string {
	value := key.Field.Type
	auto := key.Field.Tag.Get("auto")
	switch {
	case value.Kind() == reflect.Bool:
		return []string{"true", "false"}
	case value == reflect.TypeFor[Year]():
		return YearWords(auto)
	case value == reflect.TypeFor[Cutoff](), auto != "":
		return []string{Auto}
	case key.Name == "stages.ingest.fatal_checks":
		return FatalCheckChoices
	default:
		return strings.Fields(key.Field.Tag.Get("oneof"))
	}
}

// YearWords returns the words that a Year may be, by its field's `auto` tag.
func YearWords(auto string) []string {
	switch auto {
	case "only":
		return []string{Auto}
	case "true":
		return []string{string(First), string(Last), Auto}
	default:
		return []string{string(First), string(Last)}
	}
}
