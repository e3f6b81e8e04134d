// Package goods reads product codes within their classification, and chooses the products that are asked for.
//
// The same digits mean different goods in different classifications: 333 is crude oil in the SITC, and 0333 would be
// fish in the Harmonized System. So a code is completed only by the rules of its own.
package goods

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Classification is a system of product codes. It is empty if that is not known.
type Classification string

// The classifications that need rules of their own.
const (
	HS    Classification = "HS"    // the Harmonized System, and national ones that add digits to it
	SITC  Classification = "SITC"  // the Standard International Trade Classification
	FAO   Classification = "FAO"   // FAOSTAT's own numbers, which do not nest: 15 is wheat, and 156 sugar cane
	Atlas Classification = "Atlas" // the Atlas of Economic Complexity's own numbers, which do not either
)

// isFlat reports whether a code's first digits say nothing about it.
func (c Classification) isFlat() bool { return c == FAO || c == Atlas }

// classifications match the start of a name or an edition's code, as key writes them.
var classifications = []struct {
	name    Classification
	pattern *regexp.Regexp
}{
	{SITC, regexp.MustCompile(`sitc|^s[1-4st]$|^cuci|^ctci`)},
	{HS, regexp.MustCompile(`^(product|commodity|code)?(hs|hts|cn\d|nc\d)|^h\d$|^productnc$|harmoni[sz]ed`)},
	{"CPC", regexp.MustCompile(`cpc`)},
	{"BEC", regexp.MustCompile(`^(product)?bec|^b[e45]$`)},
	{"ISIC", regexp.MustCompile(`isic`)},
	{"CPA", regexp.MustCompile(`^(product)?cpa`)},
	{"NAICS", regexp.MustCompile(`naics`)},
	{"EBOPS", regexp.MustCompile(`^eb(ops|\d)`)},
	{FAO, regexp.MustCompile(`fao$`)},
}

// ClassificationIn finds the classification in a header, such as "hs6", or in a cell, such as "S4".
func ClassificationIn(text string) Classification {
	text = key(text)
	for _, c := range classifications {
		if c.pattern.MatchString(text) {
			return c.name
		}
	}
	return ""
}

var digitsInHeader = regexp.MustCompile(`^(?:hs|cn|nc)0?([2468])(?:digits?)?(?:code|id)?$`)

// DigitsIn returns the length of the codes under a header such as "hs6", or 0.
func DigitsIn(header string) int {
	match := digitsInHeader.FindStringSubmatch(key(header))
	if match == nil {
		return 0
	}
	digits, _ := strconv.Atoi(match[1]) // it is a digit
	return digits
}

// key ignores case, spaces and punctuation.
func key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}

// Product is one product, a group of them, or all goods.
type Product struct {
	Code           string         // complete, with its leading zeros; empty if it has only a name
	Name           string         // as the file gives it; may be empty
	Classification Classification // of the code
	IsTotal        bool           // whether it is all goods, which has no code and no name
}

// totals are the keys of what publishers call all goods. 999999 is not among them: in the Harmonized System it is
// the goods that are not specified.
var totals = strings.Fields(`
	total all allproducts allcommodities allgoods totalallproducts totalallcommodities totalgoods totalmerchandise
	totaltrade totalofallhscommodities allhscommodities totalallhscommodities totalallallocatedproducts grandtotal
	totaltousproduits tousproduits totaltodoslosproductos todoslosproductos insgesamt`)

// Spelling is how a file gives a product.
type Spelling struct {
	Code, Name     string         // either may be empty; a Code may also be a name, or a code and a name
	Classification Classification // as the file or its publisher says
	Digits         int            // the code's length, if the file says; else 0
}

// codeAndName matches "27", "'0111", "27: Mineral fuels", "2709 Petroleum" and WITS's "27-27_Fuels".
var codeAndName = regexp.MustCompile(`^'?([A-Za-z]{0,4}\d[\d.]*[a-z]?(?:-\d+)?)(?:(?:\s*[:_]\s*|\s+-\s+|\s+)(.*))?$`)

// editionPrefix matches the start of the OECD's codes, as in HS17_2709.
var editionPrefix = regexp.MustCompile(`^HS\d\d_`)

var wholeNumberAsFloat = regexp.MustCompile(`^(\d+)\.0$`)

// Read returns the product that a file spells so. Without a code and a name, it is all goods.
func Read(s Spelling) Product {
	text := strings.TrimSpace(s.Code)
	if text == "" {
		text = strings.TrimSpace(s.Name)
	}
	if text == "" || isTotal(text) {
		return Product{IsTotal: true}
	}

	text = editionPrefix.ReplaceAllString(text, "")
	p := Product{Name: strings.TrimSpace(s.Name), Classification: s.Classification}
	match := codeAndName.FindStringSubmatch(text)
	switch {
	case match != nil:
		p.Code = s.complete(match[1])
		if p.Name == "" || p.Name == text {
			p.Name = match[2]
		}
	case isTotal(p.Name):
		return Product{IsTotal: true}
	case p.Name == "" || p.Name == text:
		p.Name = text
	default:
		p.Code = text
	}
	if p.Code == "" {
		p.Code = chapterOfGroup[key(p.Name)]
	}
	return p
}

// chapterOfGroup has those of WITS's named groups that are one chapter of the Harmonized System.
var chapterOfGroup = map[string]string{"fuels": "27"}

// isTotal also accepts SDMX's "_T", and a total's code with its name, as in "TOTAL: Total".
func isTotal(text string) bool {
	code, _, _ := strings.Cut(text, ":")
	return code == "_T" || slices.Contains(totals, key(code))
}

// complete restores the leading zeros that a spreadsheet drops, where the classification shows that it has.
func (s Spelling) complete(code string) string {
	code = wholeNumberAsFloat.ReplaceAllString(code, "$1")
	if from, to, isRange := strings.Cut(code, "-"); isRange && from == to {
		return from
	}
	if s.Classification == HS && hsWithPoints.MatchString(code) {
		code = strings.ReplaceAll(code, ".", "")
	}
	if !isDigits(code) {
		return code
	}

	length := max(len(code), s.Digits)
	if s.Classification == HS {
		length = len(code) + len(code)%2 // its codes have pairs of digits, and no chapter is 00
	}
	return strings.Repeat("0", length-len(code)) + code
}

var hsWithPoints = regexp.MustCompile(`^\d{1,4}(\.\d\d)+$`)

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// MayLackAZero reports whether the code is digits whose length its classification does not fix.
func (p Product) MayLackAZero() bool {
	return isDigits(p.Code) && (p.Classification == SITC || p.Classification == "")
}

// ShortCode returns a code that seems to have lost a leading zero, or "": no code starts with one, and it is shorter
// than the longest without being the heading of any.
func ShortCode(codes []string) string {
	codes = slices.Compact(slices.Sorted(slices.Values(codes)))
	if len(codes) == 0 || len(codes[0]) > 1 && codes[0][0] == '0' {
		return ""
	}
	longest := len(slices.MaxFunc(codes, func(a, b string) int { return len(a) - len(b) }))
	for i, code := range codes {
		isHeading := i+1 < len(codes) && strings.HasPrefix(codes[i+1], code)
		if len(code) < longest && !isHeading {
			return code
		}
	}
	return ""
}

// ID is the same for every spelling of a product. It is digits only where a heading's parts start with its own.
func (p Product) ID() string {
	switch {
	case p.Code == "":
		return strings.ToLower(p.Name)
	case p.Classification.isFlat():
		return string(p.Classification) + " " + p.Code
	}
	return p.Code
}

// String gives the code and the name, as far as they are known.
func (p Product) String() string {
	if p.IsTotal {
		return "all goods"
	}
	return strings.TrimSpace(p.Code + " " + p.Name)
}
