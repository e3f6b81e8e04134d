package stata

import (
	"encoding/binary"
	"fmt"
	"strconv"
)

// The second byte of a file without tags.
const (
	bigEndianMark    = 1
	littleEndianMark = 2
)

// variableBytes is a rough size of a Variable and its cell.
const variableBytes = 256

func (d *Dataset) readHeader(in *decoder) {
	if in.accept(taggedStart) {
		d.readTaggedHeader(in)
		return
	}

	const kindBytes, timestampBytes = 2, 18
	d.setRelease(in, int(in.count(1)))
	if in.count(1) == bigEndianMark {
		in.order = binary.BigEndian
	}
	in.skip(kindBytes)
	d.makeVariables(in)
	d.rows = uint64(in.count(d.format.rowNumber))
	d.Label = in.text(d.format.label)
	in.skip(timestampBytes)
}

func (d *Dataset) readTaggedHeader(in *decoder) {
	const releaseDigits, mapBytes = 3, 14 * 8

	in.expect("<header><release>")
	release, err := strconv.Atoi(in.text(releaseDigits))
	if err != nil || release < stata13 {
		in.fail(damaged("its format has no valid number"))
	}
	d.setRelease(in, release)
	in.expect("</release><byteorder>")
	if in.accept("MSF") {
		in.order = binary.BigEndian
	} else {
		in.expect("LSF")
	}
	in.expect("</byteorder><K>")
	d.makeVariables(in)
	in.expect("</K><N>")
	d.rows = uint64(in.count(d.format.rowNumber))
	in.expect("</N><label>")
	d.Label = in.text(in.count(d.format.labelLength))
	in.expect("</label><timestamp>")
	in.skip(in.count(1))
	in.expect("</timestamp></header><map>")
	in.skip(mapBytes) // the sections' offsets, which a stream cannot use
	in.expect("</map>")
}

func (d *Dataset) setRelease(in *decoder, release int) {
	var isRead bool
	d.format, isRead = formatOf(release)
	if !isRead {
		in.fail(fmt.Errorf("format %d is not read, only Stata's formats %d to %d; "+
			"save it as CSV in Stata, with `export delimited FILE.csv`", release, stata6, stata15Wide))
	}
}

func (d *Dataset) makeVariables(in *decoder) {
	const mostVariables = 120_000 // the limit of Stata/MP
	count := in.count(d.format.variableNumber)
	if count > mostVariables {
		in.fail(damaged("it claims more variables than Stata allows"))
	}
	in.reserve(count * variableBytes)
	if in.err == nil {
		d.Variables = make([]Variable, count)
	}
}

// readVariables reads up to the first row.
func (d *Dataset) readVariables(in *decoder) {
	d.format.order = in.order
	f := d.format
	list := func(section string, read func(*Variable)) {
		d.expectTag(in, "<"+section+">")
		for i := range d.Variables {
			read(&d.Variables[i])
		}
		d.expectTag(in, "</"+section+">")
	}

	list("variable_types", func(v *Variable) { d.readStorage(in, v) })
	list("varnames", func(v *Variable) { v.Name = in.text(f.name) })
	d.expectTag(in, "<sortlist>")
	in.skip(int64((len(d.Variables) + 1) * f.variableNumber))
	d.expectTag(in, "</sortlist>")
	list("formats", func(v *Variable) { v.clock = clockOf(in.text(f.display)) })
	list("value_label_names", func(v *Variable) { v.labelName = in.text(f.name) })
	list("variable_labels", func(v *Variable) { v.Label = in.text(f.label) })
	d.skipNotes(in)
	d.expectTag(in, "<data>")

	in.reserve(int64(d.rowBytes))
	if len(d.Variables) == 0 {
		d.rows = 0 // they would take no bytes, so nothing would bound their number
	}
}

// expectTag does nothing in the formats without tags.
func (d *Dataset) expectTag(in *decoder, tag string) {
	if d.format.isTagged() {
		in.expect(tag)
	}
}

func (d *Dataset) readStorage(in *decoder, v *Variable) {
	codeBytes := 1
	if d.format.isTagged() {
		codeBytes = 2
	}
	v.storage, v.width = d.format.storageOf(int(in.count(codeBytes)))
	if v.width == 0 {
		in.fail(damaged("a variable has no valid type"))
	}
	v.offset = d.rowBytes
	d.rowBytes += v.width
}

// skipNotes passes over what Stata calls characteristics.
func (d *Dataset) skipNotes(in *decoder) {
	if !d.format.isTagged() {
		for in.count(1) != 0 {
			in.skip(in.count(d.format.noteLength))
		}
		in.skip(int64(d.format.noteLength))
		return
	}

	in.expect("<characteristics>")
	for in.accept("<ch>") {
		in.skip(in.count(d.format.noteLength))
		in.expect("</ch>")
	}
	in.expect("</characteristics>")
}
