package strictyaml

import (
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"

	"tradeurn/internal/sys/phrase"
)

const (
	// mostValues bounds a document as it is written. It leaves room for a matrix of 1,000 by 1,000. The parser takes
	// some 200 bytes for a value that takes two in the file, so the file's size is too loose a bound.
	mostValues = 1_200_000
	// mostRepeated bounds the values that aliases add, since a line of them can stand for billions. It is a round
	// figure that leaves room for 25 uses of a matrix of 200 by 200.
	mostRepeated = 1_000_000
	// bytesPerValue makes a long text count as several values: about the length of a number with all its digits.
	bytesPerValue = 32
)

// checkLength counts, before the text is parsed, the marks of which every value needs one.
func checkLength(text string) error {
	marks := 0
	for _, mark := range []string{",", ":", "?", "[", "{", "- ", "-\t", "-\n", "-\r"} {
		marks += strings.Count(text, mark)
	}
	if marks > mostValues {
		return fmt.Errorf("it has more than %s values, which is the limit; is it a data file?",
			phrase.Whole(mostValues))
	}
	return nil
}

// expansion measures a document as if its aliases were written out, in time that does not depend on that.
type expansion struct {
	sizes    map[*yaml.Node]int // of the anchored nodes that have ended
	repeated int                // the values that aliases have added so far
	excess   *yaml.Node         // the alias that passes mostRepeated, or stands inside its own anchor; nil if none does
}

// size returns the number of values in a node. It means nothing once there is an excess.
func (e *expansion) size(node *yaml.Node) int {
	if e.excess != nil {
		return 0
	}
	if node.Kind == yaml.AliasNode {
		size, hasEnded := e.sizes[node.Alias]
		e.repeated += size
		if !hasEnded || e.repeated > mostRepeated {
			e.excess = node
		}
		return size
	}

	size := 1 + len(node.Value)/bytesPerValue
	for _, child := range node.Content {
		size += e.size(child)
	}
	if node.Anchor != "" {
		e.sizes[node] = size
	}
	return size
}

// checkAliases refuses a document whose aliases stand for too much.
func (d Decoder) checkAliases(root *yaml.Node) error {
	e := expansion{sizes: map[*yaml.Node]int{}}
	e.size(root)
	switch {
	case e.excess == nil:
		return nil
	case e.repeated > mostRepeated:
		return d.errorf(e.excess, "with *%s, the aliases repeat more than %s values, which is the limit; use fewer",
			e.excess.Value, phrase.Whole(mostRepeated))
	default:
		return d.errorf(e.excess, "the alias *%s must come after the value that it repeats; write that value out",
			e.excess.Value)
	}
}
