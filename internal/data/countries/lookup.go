package countries

import (
	"regexp"
	"strings"
)

// Lookup returns the area that a code stands for in a scheme, or nil.
// All schemes but the lists of states also know ISO's letters.
func (s Scheme) Lookup(label string) *Area {
	code := CanonicalCode(strings.TrimPrefix(label, "'")) // FAOSTAT writes '004, so that spreadsheets keep the zeros
	if area := s.listed(code); area != nil {
		return area
	}
	if area := s.byForm(code); area != nil {
		return area
	}
	if s.borrowsFromISO(code) {
		return ISO.Lookup(code)
	}
	return nil
}

// Beside returns what a code of the area stands for, given the name beside it.
// Codes come before names, except for two that Comtrade and BACI give a second meaning: Monaco's are also
// "Europe EU, nes", and BEL is also Belgium-Luxembourg.
func (a *Area) Beside(name string) *Area {
	var second *Area
	switch a.Code {
	case "MCO":
		second = unallocated
	case "BEL":
		second = ByCode("TX126")
	}
	if second != nil && ByName(name) == second {
		return second
	}
	return a
}

// listed returns the area that the tables give for a canonical code, or nil.
func (s Scheme) listed(code string) *Area {
	if area := known().byScheme[s][code]; area != nil {
		return area
	}
	return known().byPublisher[s][code]
}

func (s Scheme) borrowsFromISO(code string) bool {
	switch s {
	case FAOM49, WITS, WTO:
		return true
	case IMF, Eurostat, FAO, Census:
		return !IsNumeric(code) // they have numbers of their own
	default:
		return false
	}
}

// The codes that are too many to list, and are known by their form.
var (
	// imfGroup matches G110 and U150.
	imfGroup = regexp.MustCompile(`^(GX?\d{3,5}|U\d{3})$`)
	// europeanGroup matches Eurostat's and the OECD's EU27_2020, EA20, EXT_EU27_2020 and INT_EA.
	europeanGroup = regexp.MustCompile(`^((EXT|INT)_E[UA]\w*|E[UA]\d\d(_\w+)?|E[UA]_\w+)$`)
	// oecID matches the OEC's EUDEU: a continent, and then ISO's three letters.
	oecID = regexp.MustCompile(`^(AF|AN|AS|EU|NA|OC|SA)([A-Z]{3})$`)
	// faoLetters matches the F351 that FAOSTAT makes of its own number where ISO has no letters.
	faoLetters = regexp.MustCompile(`^F(\d+)$`)
	// faoGroup matches FAOSTAT's regions, which are numbered from 5000.
	faoGroup = regexp.MustCompile(`^5\d{3,4}$`)
	// censusGroup matches the Census Bureau's 0003 without its zeros, and its continents, such as 4XXX.
	censusGroup = regexp.MustCompile(`^(\d\d?|\dXXX)$`)
)

// byForm returns the area that the form of a canonical code shows, or nil.
func (s Scheme) byForm(code string) *Area {
	isFAO := s == FAO || s == FAOM49
	switch {
	case s == ISO && (imfGroup.MatchString(code) || europeanGroup.MatchString(code)):
		return group
	case s == ISO && oecID.MatchString(code):
		return ISO.listed(oecID.FindStringSubmatch(code)[2])
	case isFAO && faoLetters.MatchString(code):
		return FAO.Lookup(code[1:])
	case s == FAO && faoGroup.MatchString(code), s == Census && censusGroup.MatchString(code):
		return group
	default:
		return nil
	}
}
