package strictyaml

import (
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// commaListTag marks a scalar from a flag or a variable. It is split at its commas if its key turns out to take a
// list, and otherwise kept whole.
const commaListTag = "!commas"

// Assignment makes a document that sets one dotted key, as a flag or a variable does.
// An opening bracket, brace or quote makes the value YAML; otherwise commas separate a list's items.
func Assignment(key, value string) (*yaml.Node, error) {
	node, err := assignedValue(strings.TrimSpace(value))
	if err != nil {
		return nil, err
	}
	for _, part := range slices.Backward(strings.Split(key, ".")) {
		keyNode := &yaml.Node{Kind: yaml.ScalarNode, Value: part}
		node = &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{keyNode, node}}
	}
	return node, nil
}

func assignedValue(text string) (*yaml.Node, error) {
	isYAML := text != "" && strings.ContainsAny(text[:1], `[{"'`)
	if !isYAML {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: commaListTag, Value: text}, nil
	}
	if err := checkLength(text); err != nil {
		return nil, err
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		return nil, explainSyntax(text, err, "close every bracket and quote")
	}
	return document.Content[0], nil
}

// splitAtCommas returns the items of a node that has commaListTag.
func splitAtCommas(node *yaml.Node) []*yaml.Node {
	var items []*yaml.Node
	for part := range strings.SplitSeq(node.Value, ",") {
		items = append(items, &yaml.Node{Kind: yaml.ScalarNode, Value: part})
	}
	return items
}
