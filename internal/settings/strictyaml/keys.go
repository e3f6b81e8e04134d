package strictyaml

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"tradeurn/internal/sys/phrase"
)

// Key is a place in a document. The items of lists have none.
type Key struct {
	Name  string              // dotted, from the root
	Field reflect.StructField // what is kept there
}

// IsBlock reports whether it holds other keys.
func (k Key) IsBlock() bool { return k.Field.Type.Kind() == reflect.Struct }

// Keys lists a struct's keys in the order of its fields, each block before what it holds.
func Keys(of reflect.Type) []Key {
	var keys []Key
	for field := range of.Fields() {
		key := Key{Name: keyOf(field), Field: field}
		if key.Name == "-" {
			continue
		}
		keys = append(keys, key)
		if !key.IsBlock() {
			continue
		}
		for _, inner := range Keys(field.Type) {
			keys = append(keys, Key{Name: key.Name + "." + inner.Name, Field: inner.Field})
		}
	}
	return keys
}

// KeysLike returns the keys whose last parts are nearest to a dotted text, as stages.ingest.unit is to "unit" and to
// "ingest.unti". It returns none if none is close.
func KeysLike(text string, keys []Key) []string {
	parts := strings.Count(text, ".") + 1
	var endings []string
	for _, key := range keys {
		endings = append(endings, lastParts(key.Name, parts))
	}
	near := phrase.Near(text, endings)
	var names []string
	for i, key := range keys {
		if slices.Contains(near, endings[i]) {
			names = append(names, key.Name)
		}
	}
	return names
}

func lastParts(name string, n int) string {
	parts := strings.Split(name, ".")
	return strings.Join(parts[max(0, len(parts)-n):], ".")
}

// advise says what an unknown key in the block at prefix may have been meant as. The right name at the wrong depth
// is likelier than a typo, and a typo likelier among the block's own keys than elsewhere.
func (d Decoder) advise(prefix, name string, value *yaml.Node, fields map[string]reflect.StructField) string {
	keys := Keys(d.root)
	elsewhere := KeysLike(withOnlyChildren(name, value), keys)
	if len(elsewhere) == 0 {
		elsewhere = KeysLike(name, keys)
	}
	isRightName := slices.ContainsFunc(elsewhere, func(key string) bool {
		return strings.Contains("."+key+".", "."+name+".")
	})
	siblings := phrase.Near(name, slices.Sorted(maps.Keys(fields)))
	if len(elsewhere) == 0 || len(siblings) > 0 && !isRightName {
		return phrase.Suggest(name, fields)
	}

	inBlock := slices.DeleteFunc(slices.Clone(elsewhere), func(key string) bool {
		return !strings.HasPrefix(key, prefix)
	})
	if len(inBlock) > 0 {
		elsewhere = inBlock
	} else if len(siblings) > 0 { // as stages.forecast.years may be its own year, or the outlook's years
		elsewhere = slices.Insert(elsewhere, 0, prefix+siblings[0])
	}
	advice := phrase.DidYouMean(elsewhere)
	if d.Lines && strings.Contains(elsewhere[0], ".") {
		advice += " In a file, each part of that is a line of its own, indented under the one before"
	}
	return advice
}

// withOnlyChildren follows blocks of one key, which is what a dotted key in a flag has become.
func withOnlyChildren(name string, value *yaml.Node) string {
	for value.Kind == yaml.MappingNode && len(value.Content) == 2 {
		name += "." + value.Content[0].Value
		value = value.Content[1]
	}
	return name
}
