package stata

import (
	"fmt"
	"math"
	"regexp"
	"time"
)

// clock writes a count of periods since the start of 1960 as a date. Left as a number, July 1965 in
// days or the year 1998 in weeks would pass for a recent year.
type clock func(periods float64) string

const (
	epochYear          = 1960
	millisecondsPerDay = 24 * 60 * 60 * 1000
	// farthestYears keeps the arithmetic in range. Stata's dates end with the year 9999.
	farthestYears = 10_000
	notADate      = "not a date"
)

// dateFormat matches %td, %-tm, %tdCCYY-NN-DD and the older %d, and captures the letter of the period.
var dateFormat = regexp.MustCompile(`^%-?(?:t([a-zC])|(d))`)

// clockOf returns nil for a display format whose numbers stand for themselves, as the years of %ty do.
func clockOf(display string) clock {
	match := dateFormat.FindStringSubmatch(display)
	if match == nil {
		return nil
	}
	switch match[1] + match[2] {
	case "c", "C": // %tC counts leap seconds, which come to less than a minute
		return instant
	case "d":
		return func(days float64) string { return instant(math.Floor(days) * millisecondsPerDay) }
	case "w":
		return partsOfYear(52, "%d-W%02d")
	case "m":
		return partsOfYear(12, "%d-M%02d")
	case "q":
		return partsOfYear(4, "%d-Q%d")
	case "h":
		return partsOfYear(2, "%d-H%d")
	case "b": // its calendar is in another file
		return func(days float64) string { return fmt.Sprint("business day ", days) }
	}
	return nil
}

func instant(milliseconds float64) string {
	if math.Abs(milliseconds) > farthestYears*366*millisecondsPerDay {
		return notADate
	}
	epoch := time.Date(epochYear, time.January, 1, 0, 0, 0, 0, time.UTC)
	moment := time.UnixMilli(epoch.UnixMilli() + int64(milliseconds)).UTC()
	if int64(milliseconds)%millisecondsPerDay == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format("2006-01-02T15:04:05")
}

func partsOfYear(perYear float64, layout string) clock {
	return func(periods float64) string {
		years := math.Floor(periods / perYear)
		if math.Abs(years) > farthestYears {
			return notADate
		}
		return fmt.Sprintf(layout, epochYear+int(years), int(periods-years*perYear)+1)
	}
}
