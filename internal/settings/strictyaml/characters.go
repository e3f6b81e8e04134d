package strictyaml

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/unicode/runenames"
)

// Text that is pasted from a web page or a word processor brings characters that look like YAML's own, or like nothing.
const (
	curlyDoubleQuotes = "“”„‟«»″"
	curlySingleQuotes = "‘’‚‛‹›′"
	curlyQuotes       = curlyDoubleQuotes + curlySingleQuotes
	minusSign         = '−'
)

// plainForm returns what a character was probably meant to be, which is "" for an invisible one. It returns the
// character itself if there is no telling.
func plainForm(r rune) string {
	switch {
	case r == '\n', r == '\r':
		return string(r)
	case unicode.IsSpace(r):
		return " "
	case unicode.In(r, unicode.Cf, unicode.Cc):
		return ""
	case strings.ContainsRune(curlyDoubleQuotes, r):
		return `"`
	case strings.ContainsRune(curlySingleQuotes, r):
		return "'"
	case unicode.Is(unicode.Pd, r), r == minusSign, r == '•':
		return "-"
	}
	folded := norm.NFKC.String(string(r)) // turns a full-width colon, comma or digit into ASCII's
	if len(folded) == 1 {
		return folded
	}
	return string(r)
}

func isLookalike(r rune) bool { return plainForm(r) != string(r) }

func isBeyondASCII(r rune) bool { return r > unicode.MaxASCII || isLookalike(r) }

// plainText replaces every look-alike.
func plainText(text string) string {
	var plain strings.Builder
	for _, r := range text {
		plain.WriteString(plainForm(r))
	}
	return plain.String()
}

// describe names a character and its remedy, in words that complete "it has …".
func describe(r rune) string {
	name := fmt.Sprintf("the character %U (%s)", r, strings.ToLower(runenames.Name(r)))
	plain := plainForm(r)
	switch {
	case r == '\t':
		return "a tab; use spaces, not tabs"
	case plain == "":
		return name + ", which is invisible; delete it, or type the line again"
	case plain == " ":
		return name + "; replace it, and any others like it, with a plain space"
	case isLookalike(r):
		return name + "; replace it, and any others like it, with a plain " + plain
	default:
		return name + "; type the word again in plain letters"
	}
}

// firstRune returns the first character of a text that passes a test.
func firstRune(text string, test func(rune) bool) (r rune, found bool) {
	at := strings.IndexFunc(text, test)
	if at < 0 {
		return 0, false
	}
	r, _ = utf8.DecodeRuneInString(text[at:])
	return r, true
}

// hintAt is added to the refusal of a value that should have been in ASCII. It is empty if the value is.
func hintAt(text string) string {
	r, found := firstRune(text, isBeyondASCII)
	if !found {
		return ""
	}
	return ". It has " + describe(r)
}

// checkKeys refuses any key that is not in ASCII. It comes before the other checks, since a key that is indented with
// no-break spaces has landed in the wrong block, where it may even be valid, and is missing from its own.
func (d Decoder) checkKeys(node *yaml.Node) error {
	for i, child := range node.Content {
		if node.Kind == yaml.MappingNode && i%2 == 0 {
			if r, found := firstRune(child.Value, isBeyondASCII); found {
				return d.errorf(child, "the key %q has %s", child.Value, describe(r))
			}
		}
		if err := d.checkKeys(child); err != nil {
			return err
		}
	}
	return nil
}

// opensWithSyntax matches a text that the parser would not have taken as it is, but for a strange space before it.
var opensWithSyntax = regexp.MustCompile(`^([\[{"'#&*|>]|-\s)`)

// mistakenSyntax returns the character that a value without quotes has in place of YAML's own: of a quote, a list's
// dash or comma, or the space before such a mark. The parser has made it part of the text, where it would match
// nothing. Prose is only shown, so it may have any quotes, dashes and invisible characters.
func mistakenSyntax(node *yaml.Node, isProse bool) (r rune, found bool) {
	if node.Style != 0 {
		return 0, false
	}
	trimmed := strings.TrimSpace(node.Value)
	first, _ := utf8.DecodeRuneInString(node.Value)
	if unicode.IsSpace(first) && isLookalike(first) && opensWithSyntax.MatchString(trimmed) {
		return first, true
	}
	text := []rune(trimmed)
	for i, r := range text {
		plain := plainForm(r)
		next := ' '
		if i+1 < len(text) {
			next = text[i+1]
		}
		switch {
		case !isLookalike(r):
		case plain == " " && (next == '#' || i == 1 && text[0] == '-'):
			return r, true
		case isProse:
		case plain == "", plain == ",", plain == "[", plain == "]":
			return r, true
		case i == 0 && (strings.ContainsRune(curlyQuotes, r) || plain == "-" && unicode.IsSpace(next)):
			return r, true
		}
	}
	return 0, false
}
