// Package strictyaml checks a YAML document against a struct type, and says on which line it departs from it.
//
// [ReadFile] makes a document from a file, and [Assignment] one from a flag or a variable. [Decoder.Check] turns either
// into typed values, so that all of them are held to the same rules. It fills in no defaults, which lets the caller lay
// one document over another.
//
// The struct's fields are structs, slices, bool, int, uint64, float64 and string, and their tags give the rules:
//
//	json:"name"        the key, in lower case; "-" for a field that cannot be set
//	range:"low..high"  the limits of an int or a float64, both included; every such field needs it
//	oneof:"a b"        the words that a string may be, in lower case
//	required:"true"    the key must be there, and not be empty
//	text:"filled"      a string must not be empty
//	text:"prose"       a string is only shown, so it may have curly quotes and the like anywhere
//
// On a slice, range, oneof and text apply to each item. Keys, choices, and true and false may be written in any case.
package strictyaml

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Decoder checks documents from one origin.
type Decoder struct {
	Origin string // the file, flag or variable that every message starts with
	Lines  bool   // whether the origin has line numbers
	Scalar Scalar // is asked first about every single value; may be nil

	root reflect.Type // the whole document's
}

// Check returns the document as nested maps and lists of correctly typed values, or its first departure from the
// struct type. Only the keys that the document sets are in the result.
func (d Decoder) Check(root *yaml.Node, to reflect.Type) (map[string]any, error) {
	if err := d.checkAliases(root); err != nil {
		return nil, err
	}
	if err := d.checkKeys(root); err != nil {
		return nil, err
	}
	d.root = to
	return d.mapping(root, to, "")
}

// value checks a node of any kind. The key is dotted, as messages give it.
func (d Decoder) value(node *yaml.Node, to reflect.Type, tag reflect.StructTag, key string) (any, error) {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	switch to.Kind() {
	case reflect.Struct:
		return d.mapping(node, to, key+".")
	case reflect.Slice:
		return d.list(node, to.Elem(), tag, key)
	default:
		return d.single(node, to, tag, key)
	}
}

// mapping checks a block against a struct. The prefix is the block's own key and a dot, and empty at the root.
func (d Decoder) mapping(node *yaml.Node, to reflect.Type, prefix string) (map[string]any, error) {
	if node.Kind != yaml.MappingNode && !isNull(node) {
		return nil, d.errorf(node, "expected `key: value` lines for %s*, such as %s%s",
			prefix, keyOf(to.Field(0)), hintAt(node.Value))
	}

	fields := settableFields(to)
	values := map[string]any{}
	for pair := range slices.Chunk(node.Content, 2) {
		keyNode, valueNode := pair[0], pair[1]
		name := strings.ToLower(strings.TrimSpace(keyNode.Value))
		field, known := fields[name]
		if !known {
			advice := d.advise(prefix, name, valueNode, fields)
			return nil, d.errorf(keyNode, "unknown key %s%s; %s", prefix, keyNode.Value, advice)
		}
		if _, seen := values[name]; seen {
			return nil, d.errorf(keyNode, "%s%s is set twice; remove one", prefix, name)
		}
		value, err := d.value(valueNode, field.Type, field.Tag, prefix+name)
		if err != nil {
			return nil, err
		}
		values[name] = value
	}

	for field := range to.Fields() {
		required := field.Tag.Get("required") != ""
		if required && isEmpty(values[keyOf(field)]) {
			return nil, d.errorf(node, "%s%s is missing; add it", prefix, keyOf(field))
		}
	}
	return values, nil
}

func keyOf(field reflect.StructField) string { return field.Tag.Get("json") }

// settableFields returns a struct's fields by their keys.
func settableFields(of reflect.Type) map[string]reflect.StructField {
	fields := map[string]reflect.StructField{}
	for field := range of.Fields() {
		if keyOf(field) != "-" {
			fields[keyOf(field)] = field
		}
	}
	return fields
}

// isEmpty is true of a value that was not given, an empty text and an empty list, but not of 0 or false.
func isEmpty(value any) bool {
	if list, ok := value.([]any); ok {
		return len(list) == 0
	}
	return value == nil || value == ""
}

// list checks every item against the same type and tag.
func (d Decoder) list(node *yaml.Node, itemType reflect.Type, tag reflect.StructTag, key string) ([]any, error) {
	items := itemsOf(node)
	values := make([]any, len(items))
	for i, item := range items {
		value, err := d.value(item, itemType, tag, key)
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	return values, nil
}

// itemsOf reads a node as a list. A blank is an empty list, and a single item a list of one.
func itemsOf(node *yaml.Node) []*yaml.Node {
	emptyText := node.Kind == yaml.ScalarNode && node.Value == ""
	switch {
	case node.Kind == yaml.SequenceNode:
		return node.Content
	case isNull(node) || emptyText:
		return nil
	case node.Tag == commaListTag:
		return splitAtCommas(node)
	default:
		return []*yaml.Node{node}
	}
}

// single checks a node that must be one value. A null is read as empty text.
func (d Decoder) single(node *yaml.Node, to reflect.Type, tag reflect.StructTag, key string) (any, error) {
	if node.Kind != yaml.ScalarNode {
		return nil, d.errorf(node, "%s takes a single value, not a list or a block", key)
	}
	text := strings.TrimSpace(node.Value)
	if isNull(node) {
		text = ""
	}
	value, err := d.convert(text, to, tag)
	if err != nil {
		return nil, d.errorf(node, "%s is %q; it must be %v%s", key, text, err, hintAt(text))
	}
	if r, found := mistakenSyntax(node, tag.Get("text") == "prose"); found {
		return nil, d.errorf(node, "%s is %q, with %s. If it is meant, put the value in straight quotes",
			key, text, describe(r))
	}
	if text == "" && tag.Get("text") == "filled" {
		return nil, d.errorf(node, "%s has an empty text; fill it in or remove it, and put null or ~ in quotes", key)
	}
	return value, nil
}

// isNull is true of null, ~, and a key with nothing after it.
func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

// errorf starts a message with the place of a node.
func (d Decoder) errorf(at *yaml.Node, format string, args ...any) error {
	place := d.Origin
	if d.Lines {
		line := max(at.Line, 1) // the mapping that stands for an empty file is on no line
		place += ":" + strconv.Itoa(line)
	}
	return fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...))
}
