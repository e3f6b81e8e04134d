package stata

import "encoding/binary"

// The releases of the format at which something that matters here changed.
const (
	stata6      = 108 // the oldest that is read
	stata7      = 110 // long names; R's foreign::write.dta writes it
	stata7SE    = 111 // types are numbers, not letters
	stata8      = 113 // missing values .a to .z
	stata10     = 114 // long display formats
	stata13     = 117 // sections stand between tags; long strings
	stata14     = 118 // UTF-8
	stata15Wide = 119 // over 32,767 variables
)

// format holds the sizes of the fields that differ between releases, in bytes.
type format struct {
	release        int
	order          binary.ByteOrder
	variableNumber int // a count of variables, or the number of one
	rowNumber      int // a count of rows, or the number of one
	name           int64
	display        int64 // a display format, such as %9.0g
	label          int64 // a variable's
	labelLength    int   // the length that comes before the dataset's label
	noteLength     int   // the length that comes before a note
	stringVariable int   // the part of a reference to a long string that is its variable's number
}

// formatOf returns false for a release that is not read.
func formatOf(release int) (format, bool) {
	f := format{
		release:        release,
		variableNumber: 2,
		rowNumber:      4,
		name:           33,
		display:        49,
		label:          81,
		labelLength:    1,
		noteLength:     4,
		stringVariable: 4,
	}
	if release < stata10 {
		f.display = 12
	}
	if release < stata7 {
		f.name, f.noteLength = 9, 2
	}
	if release >= stata14 {
		f.name, f.display, f.label = 129, 57, 321
		f.rowNumber, f.labelLength, f.stringVariable = 8, 2, 2
	}
	if release == stata15Wide {
		f.variableNumber, f.stringVariable = 4, 3
	}
	return f, release >= stata6 && release <= stata15Wide
}

func (f format) isTagged() bool { return f.release >= stata13 }

// storage is how a variable's values are stored.
type storage int

// The numbers come in the order of their codes in every release.
const (
	byteStorage storage = iota
	intStorage
	longStorage
	floatStorage
	doubleStorage
	fixedString
	longString // strL: a reference to text behind the rows
)

var storageBytes = [...]int{byteStorage: 1, intStorage: 2, longStorage: 4, floatStorage: 4, doubleStorage: 8}

// storageOf decodes a variable's type. The width is 0 if there is no such type.
func (f format) storageOf(code int) (s storage, width int) {
	const (
		longestString   = 2045
		longStringCode  = 32768
		longStringBytes = 8
		letteredStrings = 127 // plus the length
	)
	numbers := []int{65530, 65529, 65528, 65527, 65526}
	length := code
	switch {
	case f.release < stata7SE:
		numbers = []int{'b', 'i', 'l', 'f', 'd'}
		length = max(code-letteredStrings, 0)
	case !f.isTagged():
		numbers = []int{251, 252, 253, 254, 255}
	}

	for i, number := range numbers {
		if code == number {
			return storage(i), storageBytes[i]
		}
	}
	switch {
	case code == longStringCode:
		return longString, longStringBytes
	case length <= longestString:
		return fixedString, length
	}
	return fixedString, 0
}
