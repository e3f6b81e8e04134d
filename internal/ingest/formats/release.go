package formats

import (
	"regexp"
	"time"
)

// datedNames are the ways in which publishers date the names of their files.
var datedNames = []struct {
	pattern *regexp.Regexp
	layout  string // of the pattern's group, for time.Parse
}{
	{regexp.MustCompile(`DOT_(\d\d-\d\d-\d{4})`), "01-02-2006"},     // the IMF's old portal
	{regexp.MustCompile(`dataset_(\d{4}-\d\d-\d\d)`), "2006-01-02"}, // data.imf.org
	{regexp.MustCompile(`_V(\d{6})`), "200601"},                     // CEPII
}

// noteReleaseInName takes the release from the name that the publisher gave the file or the archive's member.
func (r *reading) noteReleaseInName() {
	names := r.Member + " " + r.options.BaseName
	for _, dated := range datedNames {
		if match := dated.pattern.FindStringSubmatch(names); match != nil {
			r.noteRelease(dated.layout, match[1])
		}
	}
}

// noteRelease keeps the latest date that it is given. One that cannot be read is ignored, since dates
// serve only to choose between files that differ.
func (r *reading) noteRelease(layout, text string) {
	if text == "" {
		return // spares every row of an undated table the cost of an error
	}
	date, err := time.Parse(layout, text)
	if err == nil && date.After(r.batch.Release) {
		r.batch.Release = date
	}
}
