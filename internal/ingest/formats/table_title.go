package formats

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"strings"

	"tradeurn/internal/ingest/statement"
)

// followPublishersTitle takes the reporter, the direction and the year from a title in the publisher's own words.
// Some downloads have it only in their names.
func (t *tableReader) followPublishersTitle() {
	for _, title := range t.titlesAbove(t.header) {
		if t.followTitle(title) {
			return
		}
	}
	name := path.Base(cmp.Or(t.Member, t.options.BaseName))
	if t.followTitle(wordsOfName(name)) {
		t.note("whose trade it shows, and in which direction, is taken from the file's name.")
	}
}

// nameEnding matches a name's extensions, and the number that a browser gives a second download.
var nameEnding = regexp.MustCompile(`(?i)([ _]*\(\d+\))?(\.(csv|txt|tsv|xlsx?|gz|zip))*$`)

var spaceWords = strings.NewReplacer("_", " ", "-", " ")

func wordsOfName(name string) string {
	return strings.Join(strings.Fields(spaceWords.Replace(nameEnding.ReplaceAllString(name, ""))), " ")
}

func (t *tableReader) followTitle(title string) (matches bool) {
	for _, pattern := range t.owner.Titles {
		match := pattern.FindStringSubmatch(title)
		if match == nil {
			continue
		}
		group := func(name string) string {
			if i := pattern.SubexpIndex(name); i >= 0 {
				return match[i]
			}
			return ""
		}

		t.reporter.Text = cmp.Or(t.reporter.Text, group("reporter"))
		t.sheetPeriod = group("year")
		t.title.Flow = statement.OfTitle(group("flow")).Flow
		if group("mirror") != "" {
			t.view = fromMirror
			t.note(fmt.Sprintf("it holds mirror data, which are the partners' reports. "+
				"They are taken as %s gives them, with any freight.", t.owner.Name))
		}
		return true
	}
	return false
}
