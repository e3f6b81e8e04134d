package stata

import (
	"math"
	"strconv"
)

func (v *Variable) field(row []byte) []byte { return row[v.offset : v.offset+v.width] }

func (d *Dataset) cell(v *Variable, row []byte) (string, error) {
	field := v.field(row)
	switch v.storage {
	case fixedString:
		return untilZero(field), nil
	case longString:
		return d.longString(field)
	}

	x, known := d.format.number(v.storage, field)
	switch {
	case !known:
		return "", nil
	case v.naming != nil:
		return v.naming(x), nil
	}
	return v.plain(x), nil
}

// number decodes a value. The top of each type's range stands for missing values.
func (f format) number(s storage, field []byte) (x float64, known bool) {
	missingCodes := 27.0 // . and .a to .z
	if f.release < stata8 {
		missingCodes = 1
	}

	switch s {
	case byteStorage:
		x = float64(int8(field[0]))
		return x, x <= math.MaxInt8-missingCodes
	case intStorage:
		x = float64(int16(f.order.Uint16(field)))
		return x, x <= math.MaxInt16-missingCodes
	case longStorage:
		x = float64(int32(f.order.Uint32(field)))
		return x, x <= math.MaxInt32-missingCodes
	case floatStorage:
		x = float64(math.Float32frombits(f.order.Uint32(field)))
		return x, math.Abs(x) < 0x1p127
	}
	x = math.Float64frombits(f.order.Uint64(field))
	return x, math.Abs(x) < 0x1p1023
}

// plain writes a value without its label. A whole number keeps every digit. Any other is the shortest decimal
// that is stored as the same bits, so a float typed as 5.1 is 5.1 and not 5.099999904632568.
func (v *Variable) plain(x float64) string {
	const exactIntegers = 1 << 53
	switch {
	case v.clock != nil:
		return v.clock(x)
	case x == math.Trunc(x) && math.Abs(x) <= exactIntegers:
		return strconv.FormatInt(int64(x), 10)
	case v.storage == floatStorage:
		return strconv.FormatFloat(x, 'f', -1, 32)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// longStringID names a long string by the cell in which it first occurs. Zeros stand for "".
type longStringID struct{ variable, row uint64 }

func (d *Dataset) longString(reference []byte) (string, error) {
	split := d.format.stringVariable
	id := longStringID{
		variable: unsigned(reference[:split], d.format.order),
		row:      unsigned(reference[split:], d.format.order),
	}
	text, found := d.longStrings[id]
	if !found && id != (longStringID{}) {
		return "", damaged("a long string is missing")
	}
	return text, nil
}

func (d *Dataset) readLongStrings(in *decoder) {
	const variableBytes, kindBytes, lengthBytes = 4, 1, 4
	if !d.format.isTagged() {
		return
	}

	d.longStrings = map[longStringID]string{}
	in.expect("</data><strls>")
	for in.accept("GSO") {
		variable := in.count(variableBytes)
		row := in.count(d.format.rowNumber)
		in.skip(kindBytes)
		in.reserve(entryBytes)
		d.longStrings[longStringID{variable: uint64(variable), row: uint64(row)}] = in.text(in.count(lengthBytes))
	}
	in.expect("</strls>")
}
