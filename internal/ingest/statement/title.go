package statement

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// exchangeRate matches "1 euro = 1.14 dollars", which gives the unit of nothing.
var exchangeRate = regexp.MustCompile(`\b1 ?[^\d=]{1,20}= ?\D{0,4}\d+[.,]\d*[1-9]\d* ?[^,;()]*`)

var likelyYear = regexp.MustCompile(`^(1[89]|20)\d\d$`)

// OfTitle reads free text above or below a table. Such text mentions much, so a unit counts only where it is given as
// the figures' own. They are no amounts if the subject says so, or a plain word such as "percent" beside no unit.
func OfTitle(text string) Statement {
	terms := termsOf(unglue(split(exchangeRate.ReplaceAllString(text, ";")), isPartOfMoney))
	var given []term
	doubt := ""
	for _, clause := range clausesOf(terms) {
		followsUnit := known().unitLabels[termAt(given, len(given)-1).phrase]
		doubt = cmp.Or(doubt, doubtIn(clause, followsUnit))
		given = append(given, withoutMentions(clause)...)
	}

	s, _ := parse(slices.DeleteFunc(slices.Clone(given), func(t term) bool { return t.sense == senseNoAmount }))
	if s.NamedKind() != 0 || s.NamesAScale() {
		s.NoAmount = ""
	}
	s.NoAmount = cmp.Or(s.NoAmount, otherSubject(terms))
	if isPrice(given) {
		s.NoAmount = "price"
	}
	s.SubAnnual = s.SubAnnual && !hasSense(given, senseAnnual)

	switch {
	case s.Coverage == Part && !hasSense(given, senseExports, senseImports):
		s.Doubt = given[slices.IndexFunc(given, term.isPart)].phrase
	case s.NamedKind() == 0 || s.Money.AnyDollar:
		s.Doubt = doubt
	case slices.ContainsFunc(given, func(t term) bool { return t.phrase == "pounds" }): // sterling, or a weight
		s.Doubt = "pounds"
	}
	return s
}

// clausesOf returns the runs of terms between punctuation.
func clausesOf(terms []term) [][]term {
	var clauses [][]term
	for i, t := range terms {
		if i == 0 || t.startsClause {
			clauses = append(clauses, nil)
		}
		clauses[len(clauses)-1] = append(clauses[len(clauses)-1], t)
	}
	return clauses
}

func hasSense(terms []term, senses ...sense) bool {
	return slices.ContainsFunc(terms, func(t term) bool { return slices.Contains(senses, t.sense) })
}

func (t term) isPart() bool {
	return t.sense == sensePart || t.sense == sensePartOfExports || t.sense == sensePartOfImports
}

func (t term) isNumber() bool { return t.phrase != "" && strings.Trim(t.phrase, "0123456789") == "" }

func (t term) isYear() bool {
	return likelyYear.MatchString(t.phrase)
}

// isObscure reports whether a term is a word that the vocabulary lacks.
func (t term) isObscure() bool { return t.sense == senseUnknown && t.phrase != "" && !t.isNumber() }

// termAt returns the zero term beyond the ends.
func termAt(terms []term, i int) term {
	if i < 0 || i >= len(terms) {
		return term{}
	}
	return terms[i]
}

// withoutMentions returns a clause in which the terms that are only mentioned mean nothing.
func withoutMentions(clause []term) []term {
	given := slices.Clone(clause)
	afterACue := false
	for i, t := range clause {
		isMentionable := t.isUnit() || t.isNumber() || t.isPart() || t.sense == senseScale || t.sense == senseServices
		isInAmount := t.isUnit() || t.sense == senseScale || t.isNumber() && !t.isYear()
		continues := isInAmount && termAt(clause, i-1).phrase != "top" || t.phrase == "of" || t.phrase == "the"
		if afterACue && isMentionable || isInnocent(clause, i) {
			given[i] = term{phrase: t.phrase}
		}
		afterACue = t.sense == senseMention || afterACue && continues
	}
	return given
}

// isInnocent reports whether a term has its everyday meaning, as in "the effect of the euro" and "95% of trade".
func isInnocent(clause []term, i int) bool {
	t := clause[i]
	before := termAt(clause, i-1)
	after := termAt(clause, i+1)
	switch {
	case t.isUnit() && known().everyday[t.phrase]:
		isPlaced := hasSense([]term{before}, senseIn, senseExports, senseImports, senseValue, senseQuantity)
		runsOn := after.isObscure() || after.sense == senseMention
		isGiven := isPlaced && !runsOn || before.sense == senseIn && t.isMoney()
		return !isGiven && !hasSense(clause, senseScale) && slices.ContainsFunc(clause, term.isObscure)
	case t.sense == senseScale && t.phrase == "1000":
		return after.isObscure() && i > 0 && before.sense != senseIn && !before.isUnit()
	case t.phrase == "constant":
		return after.isObscure()
	case t.phrase == "%":
		return before.isNumber() && !before.isYear()
	}
	return false
}

// doubtIn returns the word that stands where a unit would, as in "thousand bags" or after "Unit:", and is not known;
// or "".
func doubtIn(clause []term, followsUnit bool) string {
	if followsUnit && clause[0].isObscure() {
		return clause[0].phrase
	}
	isOf := func(t term) bool { return t.phrase == "of" || t.phrase == "de" }
	clause = slices.DeleteFunc(withoutMentions(clause), isOf)
	for i, t := range clause {
		isAfterMoney := termAt(clause, i-1).isMoney()
		if after := termAt(clause, i+1); t.sense == senseScale && after.isObscure() && !isAfterMoney {
			return after.phrase
		}
	}
	return ""
}

// otherSubject returns the word by which a title's first clause is wholly about something else than amounts of
// trade, as "Tariffs" and "Trade balance in 2020" are; or "".
func otherSubject(terms []term) string {
	if len(terms) == 0 {
		return ""
	}
	subject := clausesOf(terms)[0]
	isOpen := func(t term) bool { return t.isObscure() || t.phrase == "and" || t.sense == senseMention }
	isOther := func(t term) bool {
		return t.sense == senseBalance || t.sense == senseNoAmount && known().subjects[t.phrase]
	}
	startsAList := hasSense(terms[len(subject):], senseExports, senseImports, senseAmount) // "GDP, exports, imports"
	i := slices.IndexFunc(subject, isOther)
	if i < 0 || startsAList || slices.ContainsFunc(subject, isOpen) {
		return ""
	}
	return subject[i].phrase
}

// isPrice finds money divided by a quantity, as in "USD/kg" and "euros per tonne".
func isPrice(terms []term) bool {
	for i := 2; i < len(terms); i++ {
		divides := terms[i-1].phrase == "/" || terms[i-1].phrase == "per"
		if terms[i-2].isMoney() && divides && terms[i].isUnit() && !terms[i].isMoney() {
			return true
		}
	}
	return false
}

// IsEveryday reports whether a text is one word, such as "euro", that names a unit only in the right place.
func IsEveryday(text string) bool { return known().everyday[join(split(text))] }
