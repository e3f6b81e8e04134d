package countries

import (
	"fmt"
	"slices"
)

// Detect chooses the scheme that a file's labels are written in. Certain is false where the labels
// would fit another scheme that gives one of them another meaning, and ISO was taken as the usual one.
// Labels that are mostly unknown are somebody's own nodes, and are taken as given.
func Detect(labels []string) (scheme Scheme, certain bool, err error) {
	codes := slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return ByName(label) != nil && !anyKnows(label) })
	schemes := []Scheme{ISO, IMF, GleditschWard, COW}
	best := slices.MaxFunc(schemes, func(a, b Scheme) int { return len(a.knownOnly(codes, AsGiven)) - len(b.knownOnly(codes, AsGiven)) })
	if named := len(labels) - len(codes); 2*(named+len(best.knownOnly(codes, AsGiven))) < len(labels) {
		return AsGiven, true, nil
	}
	certain = true
	for _, rival := range schemes {
		disputed := slices.IndexFunc(codes, func(code string) bool {
			ours, theirs := best.Lookup(code), rival.Lookup(code)
			return ours != nil && theirs != nil && ours != theirs
		})
		if disputed < 0 || best == GleditschWard && rival == COW {
			continue // those two differ only in whether a reunited state keeps its code
		}
		ours, theirs := len(best.knownOnly(codes, rival)), len(rival.knownOnly(codes, best))
		switch code := codes[disputed]; {
		case ours > 0 && ours >= 3*theirs:
		case ours == 0 && !IsNumeric(code):
			certain = false
		default:
			return "", false, fmt.Errorf("the country codes could be %s, where %s is %s, or %s, where it is %s",
				best, code, best.Lookup(code).describe(), rival, rival.Lookup(code).describe())
		}
	}
	return best, certain, nil
}

func anyKnows(label string) bool {
	return ISO.Lookup(label) != nil || GleditschWard.Lookup(label) != nil
}

// knownOnly returns the codes that s knows and other does not.
func (s Scheme) knownOnly(codes []string, other Scheme) []string {
	return slices.DeleteFunc(slices.Clone(codes), func(code string) bool { return s.Lookup(code) == nil || other.Lookup(code) != nil })
}

func (a *Area) describe() string {
	if a.Kind == Economy {
		return a.Name
	}
	return "not an economy"
}
