package strictyaml

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"
)

var codeFence = regexp.MustCompile("(?m)^```")

// explainSyntax words the parser's error about a text. fallback is the remedy if no more fitting one is known.
func explainSyntax(text string, err error, fallback string) error {
	problem := strings.TrimPrefix(err.Error(), "yaml: ")
	line, r, found := blameCharacter(text, err)
	switch {
	case codeFence.MatchString(text):
		return errors.New("it has the ``` lines that surround code in Markdown; remove them")
	case found:
		return fmt.Errorf("line %d: it has %s", line, describe(r))
	case strings.Contains(problem, "unknown escape"), strings.Contains(problem, "hexdecimal"): // as it spells that
		return fmt.Errorf("%s; put a text with backslashes in single quotes, or write a path with /", problem)
	case strings.Contains(problem, "unknown anchor"), strings.Contains(problem, "alphabetic or numeric"):
		return fmt.Errorf("%s; put a text that starts with * or & in quotes", problem)
	default:
		return fmt.Errorf("%s; %s", problem, fallback)
	}
}

// mostSuspects is how many lines are tried as the cause of an error. Each try parses the text again.
const mostSuspects = 4

var errorLine = regexp.MustCompile(`^yaml: line (\d+)`)

// blameCharacter finds the look-alike that causes an error: it makes the lines that have any plain, one more at a
// time, until the error changes. It starts at the line that the parser names, which may be some lines off.
func blameCharacter(text string, err error) (line int, r rune, found bool) {
	lines := strings.Split(text, "\n")
	tries := 0
	for _, i := range suspectLines(len(lines), err) {
		r, found = suspectIn(lines[i])
		if !found {
			continue
		}
		lines[i] = plainText(lines[i])
		after := parseError(strings.Join(lines, "\n"))
		if after == nil || after.Error() != err.Error() {
			return i + 1, r, true
		}
		tries++
		if tries == mostSuspects {
			break
		}
	}
	return 0, 0, false
}

// suspectLines returns the indices of all lines, by their distance from the line that an error names.
func suspectLines(count int, err error) []int {
	named := 0
	if match := errorLine.FindStringSubmatch(err.Error()); match != nil {
		number, _ := strconv.Atoi(match[1]) // the pattern admits only digits
		named = min(number, count) - 1
	}
	var order []int
	for distance := range count {
		if distance > 0 && named-distance >= 0 {
			order = append(order, named-distance)
		}
		if named+distance < count {
			order = append(order, named+distance)
		}
	}
	return order
}

// suspectIn returns a line's first look-alike before any comment, or a control character, which no comment may have.
func suspectIn(line string) (r rune, found bool) {
	r, found = firstRune(line, func(r rune) bool { return unicode.IsControl(r) && plainForm(r) == "" })
	if found {
		return r, true
	}
	code, _, _ := strings.Cut(line, "#")
	return firstRune(code, isLookalike)
}

// parseError returns the first error in any of a text's documents, or nil.
func parseError(text string) error {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		err := decoder.Decode(&yaml.Node{})
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}
