package statement

import (
	_ "embed"
	"strconv"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/currency"

	"tradeurn/internal/data/measure"
)

//go:embed vocabulary.yaml
var vocabularyYAML []byte

// vocabularyFile is the form of vocabulary.yaml. Each text is a list of phrases, separated by commas.
type vocabularyFile struct {
	Senses     map[sense]string
	Scales     map[string]string // by multiplier
	Currencies map[string]string // by ISO 4217 code
	Quantities map[string]string // by unit
	National   string            // the names of NationalCurrency
	Vague      map[string]string // by a name that several currencies have
	// The following count only in some places.
	BesideMoney map[string]string `yaml:"beside_money"` // by multiplier
	UnitCodes   map[string]string `yaml:"unit_codes"`   // by unit
	FlowCodes   map[string]string `yaml:"flow_codes"`   // by what they stand for, in words
	NoCurrency  string            `yaml:"no_currency"`
	UnitLabels  string            `yaml:"unit_labels"`
	Everyday    string
	Subjects    string
	Iberian     string
}

// sense is what a phrase means. The values are keys of vocabulary.yaml.
type sense string

const (
	senseExports          sense = "exports"
	senseImports          sense = "imports"
	sensePartOfExports    sense = "part_of_exports"
	sensePartOfImports    sense = "part_of_imports"
	sensePart             sense = "part"
	senseBothFlows        sense = "both_flows"
	senseBalance          sense = "balance"
	senseGross            sense = "gross"
	senseFOB              sense = "fob"
	senseCIF              sense = "cif"
	senseValue            sense = "value"
	senseAmount           sense = "amount"
	senseQuantity         sense = "quantity"
	senseNoAmount         sense = "no_amount"
	senseNoAmountInTitles sense = "no_amount_even_in_titles"
	senseConstantPrices   sense = "constant_prices"
	senseAnnual           sense = "annual"
	senseSubAnnual        sense = "sub_annual"
	senseServices         sense = "services"
	senseGoodsAndServices sense = "goods_and_services"
	senseAnyDollar        sense = "any_dollar"
	senseIn               sense = "in"
	senseMention          sense = "mention"
	senseFiller           sense = "filler"

	// These come from the file's other tables.
	senseScale sense = "scale"
	senseUnit  sense = "unit"
)

// term is a phrase with its meaning.
type term struct {
	phrase  string
	sense   sense
	scale   float64         // of senseScale
	measure measure.Measure // of senseUnit
	isVague bool            // as in Unit

	startsClause bool // as its first word does
}

// vocabulary holds the tables by phrase, as join writes it.
type vocabulary struct {
	terms        map[string]term
	longest      int // the most words in one of those
	scalesOfCash map[string]float64
	unitCodes    map[string]measure.Measure
	flowCodes    map[string]string
	noCurrency   map[string]bool
	// doubtfulMoney has those of noCurrency that name a currency of package measure.
	doubtfulMoney map[string]measure.Measure

	unitLabels, everyday, subjects, iberian map[string]bool
}

// known returns the vocabulary, which is built when it is first needed.
var known = sync.OnceValue(func() *vocabulary {
	var file vocabularyFile
	if err := yaml.Unmarshal(vocabularyYAML, &file); err != nil {
		panic("statement: embedded vocabulary: " + err.Error())
	}
	return file.index()
})

func (f *vocabularyFile) index() *vocabulary {
	v := &vocabulary{
		terms:         map[string]term{},
		scalesOfCash:  map[string]float64{},
		unitCodes:     map[string]measure.Measure{},
		flowCodes:     map[string]string{},
		noCurrency:    setOf(f.NoCurrency),
		doubtfulMoney: map[string]measure.Measure{},
		unitLabels:    setOf(f.UnitLabels),
		everyday:      setOf(f.Everyday),
		subjects:      setOf(f.Subjects),
		iberian:       setOf(f.Iberian),
	}
	for _, money := range measure.Currencies() {
		meaning := term{sense: senseUnit, measure: measure.Currency(money.Code)}
		for _, phrase := range phrasesOf(money.Code + "," + money.Name) {
			if v.noCurrency[phrase] {
				v.doubtfulMoney[phrase] = meaning.measure
			} else {
				v.add(phrase, meaning)
			}
		}
	}
	for code, list := range f.Currencies {
		v.add(list, term{sense: senseUnit, measure: measure.Currency(code)})
	}
	for name, list := range f.Vague {
		v.add(name+","+list, term{sense: senseUnit, measure: measure.Currency(name), isVague: true})
	}
	v.add(f.National, term{sense: senseUnit, measure: NationalCurrency})
	for meaning, list := range f.Senses {
		v.add(list, term{sense: meaning})
	}
	for multiplier, list := range f.Scales {
		v.add(list, term{sense: senseScale, scale: multiplierOf(multiplier)})
	}
	for unit, list := range f.Quantities {
		v.add(unit+","+list, term{sense: senseUnit, measure: measure.Quantity(unit)})
	}

	addEach(v.scalesOfCash, f.BesideMoney, multiplierOf)
	addEach(v.unitCodes, f.UnitCodes, measure.Quantity)
	addEach(v.flowCodes, f.FlowCodes, strings.Clone)
	return v
}

func (v *vocabulary) add(list string, meaning term) {
	for _, phrase := range phrasesOf(list) {
		meaning.phrase = phrase
		v.terms[phrase] = meaning
		v.longest = max(v.longest, strings.Count(phrase, " ")+1)
	}
}

// addEach turns a table of lists into one by phrase.
func addEach[T any](byPhrase map[string]T, lists map[string]string, meaningOf func(key string) T) {
	for key, list := range lists {
		for _, phrase := range phrasesOf(list) {
			byPhrase[phrase] = meaningOf(key)
		}
	}
}

func setOf(list string) map[string]bool {
	set := map[string]bool{}
	for _, phrase := range phrasesOf(list) {
		set[phrase] = true
	}
	return set
}

func phrasesOf(list string) []string {
	var phrases []string
	for phrase := range strings.SplitSeq(list, ",") {
		if words := split(phrase); len(words) > 0 {
			phrases = append(phrases, join(words))
		}
	}
	return phrases
}

func multiplierOf(text string) float64 {
	multiplier, err := strconv.ParseFloat(text, 64)
	if err != nil {
		panic("statement: embedded vocabulary: " + err.Error())
	}
	return multiplier
}

func (v *vocabulary) has(phrase string) bool {
	_, found := v.terms[phrase]
	return found
}

// match returns the longest phrase that the words start with, and how many words it has; 0 if there is none.
func (v *vocabulary) match(words []word) (found term, length int) {
	for length = min(v.longest, len(words)); length > 0; length-- {
		if found, ok := v.terms[join(words[:length])]; ok {
			return found, length
		}
	}
	if words[0].isCapital && !v.noCurrency[words[0].text] {
		if money, ok := isoCurrency(words[0].text); ok {
			return term{phrase: words[0].text, sense: senseUnit, measure: money}, 1
		}
	}
	return term{}, 0
}

// isoCurrency reads a code of ISO 4217, present or past, in either case.
func isoCurrency(code string) (measure.Measure, bool) {
	unit, err := currency.ParseISO(code)
	return measure.Currency(unit.String()), err == nil && unit != currency.XXX
}
