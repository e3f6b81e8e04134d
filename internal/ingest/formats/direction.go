package formats

import (
	"regexp"
	"strings"
	"time"

	"tradeurn/internal/ingest/raw"
)

const (
	dotsCredit = "International Monetary Fund, Direction of Trade Statistics"
	imtsCredit = "International Monetary Fund, International Trade in Goods (by partner country)"
)

// imfSide reads an indicator's code or name, old or new. Balances are neither side.
func imfSide(indicator string) (side raw.Side, isFlow bool) {
	switch indicator {
	case "XG_FOB_USD", "TXG_FOB_USD":
		return raw.Exports, true
	case "MG_CIF_USD", "TMG_CIF_USD":
		return raw.ImportsCIF, true
	}
	switch text := strings.ToLower(indicator); {
	case strings.Contains(text, "balance"):
		return 0, false
	case strings.Contains(text, "xg_fob_usd"), strings.Contains(text, "export"):
		return raw.Exports, true
	case strings.Contains(text, "mg_fob_usd"), strings.Contains(text, "import") && strings.Contains(text, "fob"):
		return raw.ImportsFOB, true
	case strings.Contains(text, "mg_cif_usd"), strings.Contains(text, "import"):
		return raw.ImportsCIF, true
	}
	return 0, false
}

// isSubAnnual reads a frequency's code or name.
func isSubAnnual(frequency string) bool {
	return frequency != "" && strings.ContainsAny(frequency[:1], "MQSHWDmqshwd")
}

var downloadDates = map[string]*regexp.Regexp{
	"01-02-2006": regexp.MustCompile(`DOT_(\d\d-\d\d-\d{4})`),
	"2006-01-02": regexp.MustCompile(`dataset_(\d{4}-\d\d-\d\d)`),
	"200601":     regexp.MustCompile(`_V(\d{6})`), // CEPII
}

// dateFromName takes the release from the name that the publisher gave the file.
func (r *reading) dateFromName() {
	for layout, pattern := range downloadDates {
		if match := pattern.FindStringSubmatch(r.Member + " " + r.options.BaseName); match != nil {
			r.noteRelease(layout, match[1])
		}
	}
}

func (r *reading) noteRelease(layout, text string) {
	if text == "" {
		return
	}
	if date, err := time.Parse(layout, text); err == nil && date.After(r.batch.Release) {
		r.batch.Release = date
	}
}

// scaleOf finds a unit's name in a title or a header, or returns "".
func scaleOf(text string) string {
	for _, scale := range scaleWords {
		if scale.pattern.MatchString(text) {
			return scale.unit
		}
	}
	return ""
}

var scaleWords = []struct {
	unit    string
	pattern *regexp.Regexp
}{
	{billions, regexp.MustCompile(`(?i)billion|(^|[^a-z])(bn|bln)($|[^a-z])`)},
	{millions, regexp.MustCompile(`(?i)million|(^|[^a-z])(mn|mln|mio|mil|mill|musd|usd_?m|\$m)($|[^a-z])`)},
	{thousands, regexp.MustCompile(`(?i)thousand|(^|[^a-z0-9])(1,?000s?|000s?|kusd|usd_?k)($|[^0-9])`)},
}
