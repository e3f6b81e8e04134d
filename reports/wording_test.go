package reports

import (
	"testing"

	"tradeurn/internal/sys/phrase"
)

func TestMovementFollowsTheFiguresAsWritten(t *testing.T) {
	for _, test := range []struct {
		before, after float64
		want          string
	}{
		{2, 3, "rose from 2.00 to 3.00"},
		{3, 2, "fell from 3.00 to 2.00"},
		{-3, -2, "rose from −3.00 to −2.00"},
		{2.101, 2.104, "stayed near 2.10"},
		{2.104, 2.106, "rose from 2.10 to 2.11"},
		{nan, 2, "went from – to 2.00"},
	} {
		wantText(t, movement(test.before, test.after, phrase.Number), test.want)
	}
}

func TestParagraphLeavesNoGaps(t *testing.T) {
	wantText(t, paragraph("", "One.", "", "Two.", ""), "One. Two.")
}
