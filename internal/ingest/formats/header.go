package formats

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"tradeurn/internal/ingest/headers"
	"tradeurn/internal/ingest/raw"
	"tradeurn/internal/ingest/tabular"
)

// noColumn is the index of a column that a table lacks. Row.At gives "" for it, so optional columns need no test.
const noColumn = -1

// header is a row taken as column names.
type header struct {
	tabular.Row
	keys []string // keyOf each name, up to the last that is not blank
	// claimed marks the columns that the format accounts for. eachRow sees to the others. It is nil, and nothing is
	// marked, until a format takes the row as its header.
	claimed []bool
}

// keyOf ignores case, spaces and punctuation: "Trade Value (US$)" becomes "tradevalueus".
func keyOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name)) // which joins accents to their letters, and narrows wide ones
}

// codeWithName matches the way in which SDMX gives both: "USA: United States", and in a header "FREQ: Frequency".
var codeWithName = regexp.MustCompile(`^([\w.-]+):\s*(\S.*)$`)

// splitSDMX parts a code from its name. A text without both is the code.
func splitSDMX(text string) (code, name string) {
	if !strings.Contains(text, ":") { // spares most cells the pattern
		return text, ""
	}
	if match := codeWithName.FindStringSubmatch(text); match != nil {
		return match[1], match[2]
	}
	return text, ""
}

func headerOf(row tabular.Row) header {
	h := header{Row: row}
	for i := range row.Width() {
		h.keys = append(h.keys, keyOf(row.At(i)))
	}
	if h.isSDMX() {
		for i := range h.keys {
			code, _ := splitSDMX(row.At(i))
			h.keys[i] = keyOf(code)
		}
	}
	return h
}

func (h header) isSDMX() bool { return h.has("dataflow", "structureid") }

func headersOf(rows []tabular.Row) []header {
	all := make([]header, len(rows))
	for i, row := range rows {
		all[i] = headerOf(row)
	}
	return all
}

// taken returns the row as a table's header, with no column claimed.
func (h header) taken() header {
	h.claimed = make([]bool, len(h.keys))
	return h
}

// index returns the column with the first of the keys that the header has, or noColumn.
func (h header) index(keys ...string) int {
	for _, key := range keys {
		if i := slices.Index(h.keys, key); i >= 0 {
			return i
		}
	}
	return noColumn
}

// column is index for a column that will be read. It claims all that have any of the keys.
func (h header) column(keys ...string) int {
	h.claimKeys(keys...)
	return h.index(keys...)
}

func (h header) claimKeys(keys ...string) {
	for i, key := range h.keys {
		if slices.Contains(keys, key) {
			h.claim(i)
		}
	}
}

func (h header) claim(columns ...int) {
	for _, column := range columns {
		if column >= 0 && column < len(h.claimed) {
			h.claimed[column] = true
		}
	}
}

// has reports whether the header has any of the keys.
func (h header) has(keys ...string) bool { return h.index(keys...) != noColumn }

// hasAll reports whether the header has all the columns. Alternatives are written "a|b".
func (h header) hasAll(columns ...string) bool {
	lacks := func(alternatives string) bool { return !h.has(strings.Split(alternatives, "|")...) }
	return !slices.ContainsFunc(columns, lacks)
}

// rowKey is the key of the whole row, for recognising a title in whichever cells it stands.
func (h header) rowKey() string { return strings.Join(h.keys, "") }

// text is the row as one line.
func (h header) text() string { return strings.Join(h.Filled(), " ") }

// findHeader takes the first row with all the columns.
func (r *reading) findHeader(columns ...string) (header, bool) {
	for _, h := range r.headers {
		if h.hasAll(columns...) {
			return h.taken(), true
		}
	}
	return header{}, false
}

// field is the columns of something that has a code and a name, such as a country. Either may be noColumn.
type field struct{ code, name int }

var noField = field{code: noColumn, name: noColumn}

// codeColumn is for a field that has only one column.
func codeColumn(column int) field { return field{code: column, name: noColumn} }

func (f field) exists() bool { return f != noField }

// first is the column that stands for the field.
func (f field) first() int {
	if f.code != noColumn {
		return f.code
	}
	return f.name
}

func (f field) of(row tabular.Row) raw.Label {
	return raw.Label{Text: row.At(f.code), Name: row.At(f.name)}
}

// fieldOf finds a field by its spellings, among the columns that are not yet claimed. The name is another column than
// the code, although it may have the same key, as the OECD's FLOW and Flow do.
func (h header) fieldOf(spellings headers.Field) field {
	f := field{code: h.unclaimed(spellings.Codes, noColumn)}
	f.name = h.unclaimed(spellings.Names, f.code)
	if h.nameFollows(f.code) {
		f.name = f.code + 1
	}
	return f
}

// nameFollows reports whether a column holds codes in SDMX with names, where all columns after the first few are pairs.
func (h header) nameFollows(column int) bool {
	lastSingle := max(h.index("structurename"), h.index("action"))
	return h.has("structurename") && column > lastSingle && (column-lastSingle)%2 == 1 && column+1 < len(h.keys)
}

// unclaimed is index for the columns that are neither claimed nor the one given.
func (h header) unclaimed(keys []string, except int) int {
	for _, key := range keys {
		for i := range h.keys {
			if h.keys[i] == key && i != except && !h.claimed[i] {
				return i
			}
		}
	}
	return noColumn
}

// fieldsFor finds and claims the columns of a role, the most telling first: by the publisher's spellings if it has
// its own, and otherwise by the usual ones. Other spellings of the same are claimed too.
func (h header) fieldsFor(role headers.Role, publisher *headers.Publisher) []field {
	var usual []headers.Field
	for _, stem := range headers.Usual().Stems[role] {
		usual = append(usual, headers.Usual().FieldOf(role, stem))
	}
	own, hasOwn := publisher.Columns[role]
	if !hasOwn {
		return h.claimFields(usual)
	}
	fields := h.claimFields([]headers.Field{own})
	if len(fields) > 0 {
		h.claimFields(usual)
	}
	return fields
}

func (h header) claimFields(spellings []headers.Field) []field {
	var fields []field
	for _, spelling := range spellings {
		if f := h.fieldOf(spelling); f.exists() {
			fields = append(fields, f)
			h.claim(f.code, f.name)
			h.claimKeys(slices.Concat(spelling.Codes, spelling.Names)...)
		}
	}
	return fields
}

// fieldFor is the first of fieldsFor, or noField.
func (h header) fieldFor(role headers.Role, publisher *headers.Publisher) field {
	if fields := h.fieldsFor(role, publisher); len(fields) > 0 {
		return fields[0]
	}
	return noField
}

// cellsBelow returns the cells of a column that are not blank, as far as the sheet's head goes.
func (r *reading) cellsBelow(h header, column int) []string {
	var cells []string
	for _, row := range r.headers {
		if cell := row.At(column); row.Line > h.Line && cell != "" && !slices.Equal(row.keys, h.keys) {
			cells = append(cells, cell)
		}
	}
	return cells
}
