package tabular

import (
	"fmt"
	"regexp"
)

var (
	// pointOrGroup matches a number whose point is decimal in English and parts thousands in German.
	pointOrGroup = regexp.MustCompile(`^[1-9]\d{0,2}\.\d{3}$`)
	// decimalPoint matches a number whose point can only be decimal.
	decimalPoint = regexp.MustCompile(`^(0|[\d,]{4,})\.\d+$|^\d+\.(\d{1,2}|\d{4,})$`)
)

// textNumbers watches the numbers that a sheet stores as text. Once they are cells, they cannot be told from
// stored numbers, whose point is always decimal.
type textNumbers struct {
	doubtful   string // the first that could be read two ways; "" if there is none
	showsPoint bool   // whether another shows that the point is decimal
}

func (n *textNumbers) observe(text string) {
	if n.showsPoint || text == "" || text[0] < '0' || text[0] > '9' {
		return
	}
	n.showsPoint = decimalPoint.MatchString(text)
	if n.doubtful == "" && pointOrGroup.MatchString(text) {
		n.doubtful = text
	}
}

// warning is "" if nothing is in doubt.
func (n textNumbers) warning() string {
	if n.showsPoint || n.doubtful == "" {
		return ""
	}
	return fmt.Sprintf("numbers are stored as text, and the point in %q is taken as decimal; "+
		"if it parts thousands, turn the cells into numbers in Excel.", n.doubtful)
}
