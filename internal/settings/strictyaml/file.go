package strictyaml

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"go.yaml.in/yaml/v3"

	"tradeurn/internal/sys/charset"
)

const (
	megabyte = 1 << 20
	// largestFile is a round figure far above any file of settings. It keeps a data file that was named by mistake
	// from being read into memory.
	largestFile = 16 * megabyte
)

// ReadFile parses a file that holds one YAML document, in any encoding that package charset knows.
// An empty file gives an empty mapping.
func ReadFile(path string) (*yaml.Node, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	return onlyDocument(path, text)
}

// readText returns a file's content as UTF-8.
func readText(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", cannotRead(path, err)
	}
	defer file.Close()

	data, err := io.ReadAll(io.LimitReader(charset.NewReader(file), largestFile+1))
	if err != nil {
		return "", cannotRead(path, err)
	}
	if len(data) > largestFile {
		return "", fmt.Errorf("%s is larger than %d MB; is it a data file?", path, largestFile/megabyte)
	}
	text := string(data)
	if line := lineInOtherCodePage(text); line > 0 {
		return "", fmt.Errorf("%s:%d: it is neither UTF-8 nor Windows-1252; save the file as UTF-8", path, line)
	}
	return charset.Repair(text), nil
}

// lineInOtherCodePage returns the first line that Windows-1252 would garble before any comment, or 0.
func lineInOtherCodePage(text string) int {
	number := 0
	for line := range strings.Lines(text) {
		number++
		code, _, _ := strings.Cut(line, " #")
		if !strings.HasPrefix(code, "#") && charset.DoubtfulWord(code) != "" {
			return number
		}
	}
	return 0
}

func cannotRead(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // or the message would have the path twice
	}
	return fmt.Errorf("cannot read %s: %w; check the path", path, err)
}

// onlyDocument returns the root of the text's document. It passes over empty ones, which a stray --- line makes.
func onlyDocument(path, text string) (*yaml.Node, error) {
	if err := checkLength(text); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	root := &yaml.Node{Kind: yaml.MappingNode}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return root, nil
		}
		if err != nil {
			const remedy = "check the indentation, colons and quotes there"
			return nil, fmt.Errorf("%s: %w", path, explainSyntax(text, err, remedy))
		}

		content := document.Content[0]
		if isNull(content) {
			continue
		}
		if len(root.Content) > 0 || root.Kind == yaml.ScalarNode {
			return nil, fmt.Errorf("%s:%d: a second document starts here; remove the --- line", path, document.Line)
		}
		root = content
	}
}
