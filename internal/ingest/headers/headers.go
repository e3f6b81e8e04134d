// Package headers holds, as data, how tables name their columns: the usual spellings in usual.yaml, and what is
// particular to each publisher in publishers.yaml. One reader, in package formats, follows both.
//
// Headers are given as keys: in lower case, without spaces and punctuation.
package headers

import (
	"bytes"
	_ "embed"
	"regexp"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

var (
	//go:embed usual.yaml
	usualYAML []byte
	//go:embed publishers.yaml
	publishersYAML []byte
)

// Role is what a column says about its row.
type Role string

// The roles.
const (
	Exporter       Role = "exporter"
	Importer       Role = "importer"
	Reporter       Role = "reporter"
	Partner        Role = "partner"
	Year           Role = "year"
	Month          Role = "month" // or quarter
	Frequency      Role = "frequency"
	Direction      Role = "direction"
	Indicator      Role = "indicator"
	Unit           Role = "unit"
	QuantityUnit   Role = "quantity_unit"
	Currency       Role = "currency"
	Scale          Role = "scale"
	Product        Role = "product"
	Classification Role = "classification" // of the product's code
	Digits         Role = "digits"         // the length of the product's code
)

// Keys is a list of keys, which the files separate by spaces.
type Keys []string

// UnmarshalText implements [encoding.TextUnmarshaler].
func (k *Keys) UnmarshalText(text []byte) error {
	*k = strings.Fields(string(text))
	return nil
}

// Spellings are the headers of tables of any origin.
type Spellings struct {
	// Stems are each role's, the most telling first. A form makes a key of a stem, which takes the place of its star.
	Stems map[Role]Keys
	// CountryCodes are the forms of a country's first column, and CountryNames those of the name beside a code.
	CountryCodes Keys `yaml:"country_codes"`
	CountryNames Keys `yaml:"country_names"` // see CountryCodes
	// Codes are the forms of any other role's code, and Names those of its name.
	Codes Keys
	Names Keys // see Codes
	// Remarks matches the keys of columns that only comment on a row, such as flags and notes.
	Remarks *regexp.Regexp
}

// Field is the keys of a code's column and of its name's, each in order of preference.
// The files write "code other_code / name".
type Field struct {
	Codes, Names Keys // either may be empty
}

// UnmarshalText implements [encoding.TextUnmarshaler].
func (f *Field) UnmarshalText(text []byte) error {
	codes, names, _ := strings.Cut(string(text), "/")
	*f = Field{Codes: strings.Fields(codes), Names: strings.Fields(names)}
	return nil
}

// Value is a column of figures whose header does not say all that there is to say.
type Value struct {
	Column Keys   // its spellings
	Means  string // what its header would say if it were complete
}

// Publisher is one of a publisher's layouts. Whatever it leaves out is found as in any table.
type Publisher struct {
	Name     string // of the format, for the user
	Credit   string // whom reports cite
	Requires Keys   // the columns that tell the layout from all others; "a|b" is either
	Codes    string // the scheme of its countries; empty if that must be detected

	Unit    string            // of its figures, in words, where the table does not say
	Columns map[Role]Field    // its own headers; an empty one means that the usual spellings are something else
	Values  []Value           // in order of preference; if there are none, they are found by their headers
	Words   map[string]string // what its codes for directions and indicators stand for, by their keys
	Ignore  Keys              // the columns that add nothing to the others

	Reporter string           // the only one, where no column names it
	Titles   []*regexp.Regexp // find the groups reporter, flow, year and mirror in a title, or in the file's name
	Untitled string           // what to tell the user if neither they nor a column give the reporter

	Classification string // of its products, where the table does not say
	Totals         Keys   // its own codes for all goods, as it writes them
	AllGoods       bool   `yaml:"all_goods"`     // whether a table without products covers all goods
	SectionFirst   bool   `yaml:"section_first"` // whether a product's code starts with its section's number
	Wholes         Wholes // the columns that break a flow down, beside a row for the whole
	Parts          Keys   // those that break it down without one, so that the rows are added

	FOB, CIF   Keys // columns that repeat the value in one valuation, and so show which it has
	December   Keys // columns that are zero throughout a year that has not ended
	YearToDate bool `yaml:"year_to_date"` // whether figures are running totals, so that December's is the year's
}

// Wholes gives, for each column's key, the keys of the cells that mark a whole flow. So does an empty cell.
type Wholes map[string]Keys

// Usual returns the spellings. The caller must not change them.
var Usual = sync.OnceValue(func() *Spellings { return decode[*Spellings](usualYAML) })

// Publishers returns the layouts in the order in which they are tried. The caller must not change them.
var Publishers = sync.OnceValue(func() []*Publisher { return decode[[]*Publisher](publishersYAML) })

func decode[T any](file []byte) T {
	var decoded T
	decoder := yaml.NewDecoder(bytes.NewReader(file))
	decoder.KnownFields(true)
	if err := decoder.Decode(&decoded); err != nil {
		panic("headers: embedded table: " + err.Error())
	}
	return decoded
}

// FieldOf spells out one stem of a role.
func (s *Spellings) FieldOf(role Role, stem string) Field {
	codes, names := s.Codes, s.Names
	switch role {
	case Exporter, Importer, Reporter, Partner:
		codes, names = s.CountryCodes, s.CountryNames
	}
	return Field{Codes: codes.of(stem), Names: names.of(stem)}
}

func (forms Keys) of(stem string) Keys {
	keys := make(Keys, len(forms))
	for i, form := range forms {
		keys[i] = strings.Replace(form, "*", stem, 1)
	}
	return keys
}
