package countries

import (
	"fmt"
	"regexp"
	"slices"
)

// candidates are the schemes that can be detected. Of two that know as many codes, the earlier is the more usual.
var candidates = []Scheme{ISO, IMF, GleditschWard, COW}

const (
	// leastKnownShare is the share of its labels that must be known for a file to be about countries at all.
	leastKnownShare = 0.5
	// decisiveLead is how many codes only the best scheme must know, for each that only a rival knows, to overrule
	// that rival. It is a round margin, which lets a few stray or misspelt codes pass.
	decisiveLead = 3
)

// Detect chooses the scheme that knows the most of a file's distinct labels. Labels that are mostly unknown are
// somebody's own nodes, and are taken as given. So are pairs of letters of which a good many are unknown.
//
// The same code can mean two things: AUS is Australia in ISO, and Austria in Gleditsch-Ward. Such a dispute is
// settled by the codes that only one of the two schemes knows. If there are none and the code is letters, certain is
// false, and the more usual scheme is taken. Any other dispute that has no clear winner is an error.
//
// One odd label never changes what the others mean: if it alone speaks for a list of states, certain is false, and
// the list is taken only if no code is disputed.
//
// The schemes of single publishers are never detected. Their numbers overlap those of the others too much.
func Detect(labels []string) (scheme Scheme, certain bool, err error) {
	if areRegionCodes(labels) {
		return AsGiven, true, nil
	}
	codes := slices.DeleteFunc(slices.Clone(labels), isOnlyAName)
	names := len(labels) - len(codes)
	best := slices.MaxFunc(candidates, func(a, b Scheme) int { return a.countKnown(codes) - b.countKnown(codes) })
	if float64(names+best.countKnown(codes)) < leastKnownShare*float64(len(labels)) {
		return AsGiven, true, nil
	}

	if isOneOddLabel(codes, best) {
		_, disputed := firstDisputed(codes, best, ISO)
		if disputed {
			return ISO, false, nil
		}
		return best, false, nil
	}

	certain = true
	for _, rival := range candidates {
		if best == GleditschWard && rival == COW {
			continue // those two differ only in whether a reunited state keeps its code
		}
		code, disputed := firstDisputed(codes, best, rival)
		if !disputed {
			continue
		}
		onlyBest := best.countKnownAlone(codes, rival)
		onlyRival := rival.countKnownAlone(codes, best)
		switch {
		case onlyBest > 0 && onlyBest >= decisiveLead*onlyRival:
			// The rival is ruled out.
		case onlyBest == 0 && !IsNumeric(code):
			certain = false
		default:
			return "", false, fmt.Errorf("the country codes could be %s, where %s is %s, or %s, where it is %s",
				best, code, best.Lookup(code).describe(), rival, rival.Lookup(code).describe())
		}
	}
	return best, certain, nil
}

// isOneOddLabel reports whether a list of states leads ISO by a single code of letters, against several that ISO
// knows. In a table of two or three economies, no code is the odd one.
func isOneOddLabel(codes []string, best Scheme) bool {
	letters := slices.DeleteFunc(slices.Clone(codes), IsNumeric)
	return slices.Contains(stateLists, best) && len(letters) == len(codes) &&
		best.countKnownAlone(codes, ISO) == 1 && ISO.countKnown(codes) >= decisiveLead
}

// evidence is Lookup for telling schemes apart. Of the codes that publishers add to ISO's it knows only the words of
// three letters or more. Their numbers are also the IMF's or a state's, and X1 or R4 may well be somebody's own node.
func (s Scheme) evidence(label string) *Area {
	code := CanonicalCode(label)
	isAddition := known().byPublisher[ISO][code] != nil && known().byScheme[s][code] == nil
	if isAddition && !word.MatchString(code) {
		return nil
	}
	return s.Lookup(code)
}

var word = regexp.MustCompile(`^[A-Z]{3,}$`)

// isOnlyAName reports whether a label is a known name, and not also a code. Names fit every scheme.
func isOnlyAName(label string) bool {
	return ByName(label) != nil && ISO.Lookup(label) == nil && GleditschWard.Lookup(label) == nil
}

// firstDisputed returns the first code that both schemes know, but as different areas.
func firstDisputed(codes []string, a, b Scheme) (code string, found bool) {
	for _, code := range codes {
		inA := a.evidence(code)
		inB := b.evidence(code)
		if inA != nil && inB != nil && inA != inB {
			return code, true
		}
	}
	return "", false
}

func (s Scheme) countKnown(codes []string) int {
	return s.countKnownAlone(codes, AsGiven) // which knows no code
}

// countKnownAlone counts the codes that s knows and other does not.
func (s Scheme) countKnownAlone(codes []string, other Scheme) int {
	count := 0
	for _, code := range codes {
		if s.evidence(code) != nil && other.evidence(code) == nil {
			count++
		}
	}
	return count
}

func (a *Area) describe() string {
	if a.Kind == Economy {
		return a.Name
	}
	return "not an economy"
}
