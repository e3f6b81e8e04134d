package strictyaml

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"tradeurn/internal/sys/charset"
)

const largestFile = 16 << 20

// ReadFile parses a file that holds one YAML document. An empty file gives an empty mapping.
func ReadFile(path string) (*yaml.Node, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, cannotRead(path, err)
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(charset.NewReader(file), largestFile+1))
	if err != nil {
		return nil, cannotRead(path, err)
	}
	if len(data) > largestFile {
		return nil, fmt.Errorf("%s is larger than %d MB; is it a data file?", path, largestFile>>20)
	}
	root := &yaml.Node{Kind: yaml.MappingNode}
	for decoder := yaml.NewDecoder(strings.NewReader(charset.Repair(string(data)))); ; {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, fmt.Errorf("%s: %s; check the indentation (spaces, not tabs), colons and quotes there", path, strings.TrimPrefix(err.Error(), "yaml: "))
		case isNull(document.Content[0]):
		case len(root.Content) > 0:
			return nil, fmt.Errorf("%s:%d: a second document starts here; remove the --- line", path, document.Line)
		default:
			root = document.Content[0]
		}
	}
}

func cannotRead(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("cannot read %s: %w; check the path", path, err)
}

// commaList marks a scalar from a flag or a variable, which a list may split at its commas.
const commaList = "!commas"

// Assignment makes a document that sets one dotted key, as a flag or a variable does.
// Brackets, braces or quotes make the value YAML; otherwise commas separate a list's items.
func Assignment(key, value string) (*yaml.Node, error) {
	value = strings.TrimSpace(value)
	node := &yaml.Node{Kind: yaml.ScalarNode, Tag: commaList, Value: value}
	if value != "" && strings.ContainsAny(value[:1], `[{"'`) {
		var document yaml.Node
		if err := yaml.Unmarshal([]byte(value), &document); err != nil {
			return nil, fmt.Errorf("%w; close every bracket and quote", err)
		}
		node = document.Content[0]
	}
	for _, part := range slices.Backward(strings.Split(key, ".")) {
		node = &yaml.Node{Kind: yaml.MappingNode, Content: []*yaml.Node{{Kind: yaml.ScalarNode, Value: part}, node}}
	}
	return node, nil
}
