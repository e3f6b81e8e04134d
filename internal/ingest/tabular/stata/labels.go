package stata

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"

	"tradeurn/internal/sys/charset"
)

// valueLabels are the words that Stata shows in place of numbers.
type valueLabels map[float64]string

// mostLabels is the most that one set may hold in Stata. A variable with more values is no list of categories.
const mostLabels = 65_536

// collectLabelledValues passes over the rows, and notes the values of the variables that have value labels.
func (d *Dataset) collectLabelledValues(in *decoder) {
	if in.err != nil {
		return
	}
	var labelled []*Variable
	for i := range d.Variables {
		v := &d.Variables[i]
		if v.labelName != "" && v.storage <= doubleStorage {
			v.values = map[float64]bool{}
			labelled = append(labelled, v)
		}
	}

	row := make([]byte, d.rowBytes)
	for range d.rows {
		in.fill(row)
		if in.err != nil {
			return
		}
		for _, v := range labelled {
			x, known := d.format.number(v.storage, v.field(row))
			if known && !v.values[x] && len(v.values) <= 2*mostLabels {
				in.reserve(entryBytes)
				v.values[x] = true
			}
		}
	}
}

// readValueLabels reads to the end of the file, and returns the sets of labels by name.
func (d *Dataset) readValueLabels(in *decoder) map[string]valueLabels {
	sets := map[string]valueLabels{}
	read := func() {
		const lengthBytes, paddingBytes = 4, 3
		in.skip(lengthBytes)
		name := in.text(d.format.name)
		in.skip(paddingBytes)
		in.reserve(entryBytes)
		sets[name] = readLabelSet(in)
	}

	if !d.format.isTagged() {
		for !in.atEnd() {
			read()
		}
		return sets
	}
	in.expect("<value_labels>")
	for in.accept("<lbl>") {
		read()
		in.expect("</lbl>")
	}
	in.expect("</value_labels></stata_dta>")
	in.atEnd() // an archive verifies its checksum on reaching its end
	return sets
}

// readLabelSet reads the number of labels, the length of their text, their offsets in it, their values, and the text.
func readLabelSet(in *decoder) valueLabels {
	const numberBytes = 4
	count := in.count(numberBytes)
	textBytes := in.count(numberBytes)
	offsets := in.bytes(count * numberBytes)
	values := in.bytes(count * numberBytes)
	text := in.bytes(textBytes)

	labels := valueLabels{}
	for i := 0; i < len(offsets) && in.err == nil; i += numberBytes {
		offset := int64(in.order.Uint32(offsets[i:]))
		if offset > textBytes {
			in.fail(damaged("a value label lies outside its table"))
			break
		}
		label, _, _ := bytes.Cut(text[offset:], []byte{0})
		in.reserve(entryBytes + int64(len(label)))
		value := int32(in.order.Uint32(values[i:]))
		prefix := fmt.Sprintf("%d. ", value) // `numlabel, add` puts it before each label
		labels[float64(value)] = strings.TrimPrefix(charset.Repair(string(label)), prefix)
	}
	return labels
}

var (
	// productName matches the names of variables whose numbers are codes of a classification of products.
	productName = regexp.MustCompile(`(?i)^(hs|cn|sitc|isic|nace|naics|bec)(\d|_|code|$)|^(prod|commodity|cmd)`)
	// totalLabel matches the label of all products together, whose number would pass for one more product.
	totalLabel = regexp.MustCompile(`(?i)^(total|all)\b`)
)

// applyLabels chooses between a variable's numbers and their labels. The label holds as a rule: the numbers that
// `encode` gives to countries or flows mean nothing, and must not be taken for codes. Years and the codes
// of products say more than their labels.
func (v *Variable) applyLabels(sets map[string]valueLabels) {
	if len(v.values) == 0 {
		return
	}
	labels, found := sets[v.labelName]
	v.LacksLabels = !found
	isEncoded := labels.countFromOne()
	if !found || !isEncoded && (v.clock != nil || areYears(v.values)) {
		return
	}

	isProduct := !isEncoded && productName.MatchString(v.Name)
	isCategory := !isProduct && (isEncoded || labels.coverMost(v.values))
	v.naming = func(x float64) string {
		label := labels[x]
		switch {
		case label == "" && isCategory:
			return "unlabelled " + v.plain(x)
		case label == "", isProduct && !totalLabel.MatchString(label):
			return v.plain(x)
		case x == 0 && !isCategory && !isProduct: // an amount of 0 stays one, whatever it is called
			return v.plain(x)
		}
		return label
	}
}

// countFromOne reports whether the labels are those of 1, 2, 3 and so on, as `encode` makes them.
func (l valueLabels) countFromOne() bool {
	for i := range len(l) {
		if _, found := l[float64(i+1)]; !found {
			return false
		}
	}
	return len(l) > 0
}

func (l valueLabels) coverMost(values map[float64]bool) bool {
	covered := 0
	for x := range values {
		if _, found := l[x]; found {
			covered++
		}
	}
	return 2*covered > len(values)
}

func areYears(values map[float64]bool) bool {
	const earliest, latest = 1700, 2100 // round bounds on the years of trade statistics
	for x := range values {
		if x < earliest || x > latest {
			return false
		}
	}
	return true
}
