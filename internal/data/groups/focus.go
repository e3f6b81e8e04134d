package groups

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tradeurn/internal/data/countries"
	"tradeurn/internal/data/panel"
	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/fault"
	"tradeurn/internal/sys/phrase"
)

// IsAutomatic reports whether the setting stages.report.focus leaves the choice to the data.
func IsAutomatic(focus string) bool { return isSame(focus, "auto") || isSame(focus, "") }

// Briefed says of each node whether the report has a page on it: whether any year up to the last has its whole exports
// or imports. A panel that is always seen whole gives every node one.
func Briefed(p *panel.Panel, lastYear int) []bool {
	briefed := slices.Repeat([]bool{len(p.Partial) == 0}, len(p.Codes))
	if len(p.Partial) > 0 {
		exporters, importers := p.WhollySeen(p.UpTo(lastYear).Years...)
		for _, node := range slices.Concat(exporters, importers) {
			briefed[node] = true
		}
	}
	return briefed
}

// Focus returns the code of the economy that stages.report.focus names. For an economy without a page, by [Briefed],
// it returns a notice instead, since the next files may have its trade. A text that names no economy is an error.
func Focus(text string, economies []results.Country, briefed []bool) (code, notice string, err error) {
	node, isFound := NewDirectory(economies, nil).findEconomy(text)
	if isFound && briefed[node] {
		return economies[node].Code, "", nil
	}
	advice := focusAdvice(text, economies, briefed)
	if !isFound && countries.Named(strings.TrimSpace(text)) == nil {
		return "", "", fault.Usagef("stages.report.focus: %q is no economy in the data; %s", text, advice)
	}
	why := "has no trade in the data"
	if isFound {
		why = "is in the data with only part of its trade"
	}
	notice = fmt.Sprintf("stages.report.focus: %q %s, so the report opens on the overview; %s.", text, why, advice)
	return "", notice, nil
}

// focusAdvice suggests only economies that have a page.
func focusAdvice(text string, economies []results.Country, briefed []bool) string {
	known := map[string]bool{}
	for node, economy := range economies {
		if briefed[node] {
			known[economy.Code] = true
			known[cmp.Or(economy.Name, economy.Code)] = true
		}
	}
	if len(known) == 0 {
		return "set it to auto, since no economy's trade is whole"
	}
	return "name an economy whose trade is whole, or set it to auto (" + phrase.Suggest(text, known) + ")"
}
