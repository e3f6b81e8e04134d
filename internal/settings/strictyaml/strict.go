// Package strictyaml checks a YAML document against a struct type, and says on which line it departs from it.
//
// Keys are `json` tags. Further tags: `range:"low..high"`, `oneof:"a b"`, `required:"true"`.
package strictyaml

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"tradeurn/internal/sys/phrase"

	"go.yaml.in/yaml/v3"
)

// Scalar converts values that need more than their Go type says. It returns nil for all others.
// Its error says what was expected.
type Scalar func(text string, to reflect.Type, tag reflect.StructTag) (any, error)

// Decoder checks documents from one origin.
type Decoder struct {
	Origin string
	Lines  bool // whether the origin has line numbers
	Scalar Scalar
}

// Check returns the document as nested maps and lists of correctly typed values.
func (d Decoder) Check(root *yaml.Node, to reflect.Type) (map[string]any, error) {
	return d.mapping(root, to, "")
}

func (d Decoder) errorf(at *yaml.Node, format string, args ...any) error {
	place := d.Origin
	if d.Lines {
		place += ":" + strconv.Itoa(max(at.Line, 1))
	}
	return fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...))
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

func (d Decoder) value(node *yaml.Node, to reflect.Type, tag reflect.StructTag, key string) (any, error) {
	if node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	switch {
	case to.Kind() == reflect.Struct:
		return d.mapping(node, to, key+".")
	case to.Kind() == reflect.Slice:
		return d.list(node, to.Elem(), tag, key)
	case node.Kind != yaml.ScalarNode:
		return nil, d.errorf(node, "%s takes a single value, not a list or a block", key)
	}
	text := strings.TrimSpace(node.Value)
	if isNull(node) {
		text = ""
	}
	value, err := d.scalar(text, to, tag)
	if err != nil {
		return nil, d.errorf(node, "%s is %q; it must be %v", key, text, err)
	}
	return value, nil
}

func (d Decoder) mapping(node *yaml.Node, to reflect.Type, prefix string) (map[string]any, error) {
	fields := map[string]reflect.StructField{}
	for field := range to.Fields() {
		if name := field.Tag.Get("json"); name != "-" {
			fields[name] = field
		}
	}
	if node.Kind != yaml.MappingNode && !isNull(node) {
		return nil, d.errorf(node, "expected `key: value` lines for %s*, such as %s", prefix, to.Field(0).Tag.Get("json"))
	}
	values := map[string]any{}
	for pair := range slices.Chunk(node.Content, 2) {
		name := strings.ToLower(strings.TrimSpace(pair[0].Value))
		field, known := fields[name]
		if !known {
			return nil, d.errorf(pair[0], "unknown key %s%s; %s", prefix, pair[0].Value, phrase.Suggest(name, fields))
		}
		if _, seen := values[name]; seen {
			return nil, d.errorf(pair[0], "%s%s is set twice; remove one", prefix, name)
		}
		value, err := d.value(pair[1], field.Type, field.Tag, prefix+name)
		if err != nil {
			return nil, err
		}
		values[name] = value
	}
	for field := range to.Fields() {
		if name := field.Tag.Get("json"); field.Tag.Get("required") != "" && isEmpty(values[name]) {
			return nil, d.errorf(node, "%s%s is missing; add it", prefix, name)
		}
	}
	return values, nil
}

func isEmpty(value any) bool {
	list, isList := value.([]any)
	return value == nil || value == "" || isList && len(list) == 0
}

// list accepts a single item in place of a list of one.
func (d Decoder) list(node *yaml.Node, item reflect.Type, tag reflect.StructTag, key string) ([]any, error) {
	nodes := []*yaml.Node{node}
	switch {
	case node.Kind == yaml.SequenceNode:
		nodes = node.Content
	case isNull(node), node.Kind == yaml.ScalarNode && node.Value == "":
		nodes = nil
	case node.Tag == commaList:
		nodes = nil
		for part := range strings.SplitSeq(node.Value, ",") {
			nodes = append(nodes, &yaml.Node{Kind: yaml.ScalarNode, Value: part})
		}
	}
	values := make([]any, len(nodes))
	for i, n := range nodes {
		var err error
		if values[i], err = d.value(n, item, tag, key); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (d Decoder) scalar(text string, to reflect.Type, tag reflect.StructTag) (any, error) {
	if d.Scalar != nil {
		if value, err := d.Scalar(text, to, tag); value != nil || err != nil {
			return value, err
		}
	}
	switch to.Kind() {
	case reflect.Bool:
		value, known := map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false}[strings.ToLower(text)]
		if !known {
			return nil, errors.New("true or false")
		}
		return value, nil
	case reflect.Uint64:
		value, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return nil, errors.New("a whole number, 0 or more")
		}
		return value, nil
	case reflect.Int, reflect.Float64:
		return number(text, to.Kind() == reflect.Int, tag.Get("range"))
	}
	if choices := strings.Fields(tag.Get("oneof")); len(choices) > 0 {
		if text = strings.ToLower(text); !slices.Contains(choices, text) {
			return nil, errors.New("one of " + strings.Join(choices, ", "))
		}
	}
	return text, nil
}

func number(text string, whole bool, limits string) (any, error) {
	lowText, highText, _ := strings.Cut(limits, "..")
	low, _ := strconv.ParseFloat(lowText, 64)
	high, _ := strconv.ParseFloat(highText, 64)
	x, err := strconv.ParseFloat(text, 64)
	valid := err == nil && x >= low && x <= high
	switch {
	case !whole && valid:
		return x, nil
	case !whole:
		return nil, fmt.Errorf("a number from %s to %s", lowText, highText)
	case valid && x == math.Trunc(x) && !looksGrouped(text):
		return int(x), nil
	}
	return nil, fmt.Errorf("a whole number from %s to %s, in plain digits", lowText, highText)
}

// looksGrouped spots 10.000, which is ten thousand to many people.
func looksGrouped(text string) bool { return strings.HasSuffix(text, ".000") }
