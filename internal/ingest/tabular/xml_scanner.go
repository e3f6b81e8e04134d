package tabular

import (
	"html"
	"strings"
)

// scanner is the XML still to be read. What it returns are slices of that text, so it seldom allocates.
// It knows nothing of comments, CDATA or namespaces; they come out as tags that no caller expects.
type scanner string

// next returns the text before the next tag, and that tag without its angle brackets.
// At the end, or at a stray bracket, both are "".
func (s *scanner) next() (before, tag string) {
	rest := string(*s)
	start := 0
	if rest == "" || rest[0] != '<' { // mostly one tag follows another, and there is no need to search
		start = strings.IndexByte(rest, '<')
	}
	end := strings.IndexByte(rest, '>')
	if start < 0 || end < start {
		*s = ""
		return "", ""
	}
	*s = scanner(rest[end+1:])
	return rest[:start], rest[start+1 : end]
}

// content returns the text up to the next tag, which must be the closing one. It gives up at a spreadsheet's
// own escapes, such as _x000D_, and at a carriage return, which a parser would turn into a line feed.
func (s *scanner) content(closing string) (text string, ok bool) {
	text, tag := s.next()
	if strings.Contains(text, "_x") || strings.Contains(text, "\r") {
		return "", false
	}
	if strings.Contains(text, "&") {
		text = html.UnescapeString(text)
	}
	return text, tag == closing
}

// plainText reads <t>text</t> and then the closing tag. It gives up at rich text.
func (s *scanner) plainText(closing string) (text string, ok bool) {
	_, tag := s.next()
	if !opens(tag, "t") {
		return "", false
	}
	if !isEmptyElement(tag) {
		text, ok = s.content("/t")
		if !ok {
			return "", false
		}
	}
	_, tag = s.next()
	return text, tag == closing
}

// opens reports whether a tag starts an element of that name.
func opens(tag, name string) bool {
	rest, found := strings.CutPrefix(tag, name)
	return found && (rest == "" || rest[0] == ' ' || rest[0] == '/')
}

func isEmptyElement(tag string) bool { return strings.HasSuffix(tag, "/") }

// attribute returns the value after a prefix such as ` t="`, or "".
func attribute(tag, prefix string) string {
	_, value, _ := strings.Cut(tag, prefix)
	value, _, _ = strings.Cut(value, `"`)
	return value
}
