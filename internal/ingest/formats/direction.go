package formats

import (
	"fmt"
	"regexp"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/ingest/raw"
)

// sideWords are the keys of the directions in customs reports, and of the setting `flow`.
// The numbers are the old Comtrade's. Imports are taken as CIF, the usual valuation.
var sideWords = map[string]raw.Side{
	"x":            raw.Exports,
	"2":            raw.Exports,
	"export":       raw.Exports,
	"exports":      raw.Exports,
	"grossexp":     raw.Exports,
	"grossexport":  raw.Exports,
	"grossexports": raw.Exports,

	"m":            raw.ImportsCIF,
	"1":            raw.ImportsCIF,
	"import":       raw.ImportsCIF,
	"imports":      raw.ImportsCIF,
	"grossimp":     raw.ImportsCIF,
	"grossimport":  raw.ImportsCIF,
	"grossimports": raw.ImportsCIF,
}

// configuredSide returns the direction that the settings give this file. If they give none, the side is raw.Exports.
func (r *reading) configuredSide() (side raw.Side, known bool) {
	side, known = sideWords[chosen(r.options.Override.Flow, r.options.Plain.Flow)]
	return side, known
}

// imfSide reads an indicator's code or name, old or new. Balances are neither side.
func imfSide(indicator string) (side raw.Side, isFlow bool) {
	switch indicator { // the codes of most rows, without the cost of the search below
	case "XG_FOB_USD", "TXG_FOB_USD":
		return raw.Exports, true
	case "MG_CIF_USD", "TMG_CIF_USD":
		return raw.ImportsCIF, true
	}

	text := strings.ToLower(indicator)
	says := func(word string) bool { return strings.Contains(text, word) }
	switch {
	case says("balance"):
		return 0, false
	case says("xg_fob_usd"), says("export"):
		return raw.Exports, true
	case says("mg_fob_usd"), says("import") && says("fob"):
		return raw.ImportsFOB, true
	case says("mg_cif_usd"), says("import"):
		return raw.ImportsCIF, true
	}
	return 0, false
}

// plainSide reads a direction in a table of unknown origin.
func plainSide(cell string) (side raw.Side, isFlow bool) {
	key := keyOf(cell)
	isBareNumber := key == "1" || key == "2" // may be an amount, or another publisher's code
	isResale := strings.HasPrefix(key, "re") // imfSide would take re-exports for exports
	if isBareNumber || isResale {
		return 0, false
	}
	if side, ok := sideWords[key]; ok {
		return side, true
	}
	return imfSide(cell)
}

// otherFlows matches the keys of what is known to be neither all exports nor all imports.
var otherFlows = regexp.MustCompile(strings.Join([]string{
	`^([34]|r[xm]|dx|fm|[mx][io]p)$`,            // Comtrade's codes for parts of exports or imports
	`^re(ex|im)p|^domestic|^foreign|processing`, // the same in words
	`balance|tbgusd`,
}, "|"))

// skipOtherFlow passes over a row that is neither exports nor imports.
// An unknown word could be either, so it is refused.
func (r *reading) skipOtherFlow(word string) error {
	if !otherFlows.MatchString(keyOf(countries.CanonicalCode(word))) {
		return fmt.Errorf("%.60q is not a known direction or indicator; "+
			"write exports or imports, or remove the row", word)
	}
	r.batch.Breakdowns++
	return nil
}
