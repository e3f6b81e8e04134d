package turnover

import "slices"

// Window is two years whose shares are compared.
type Window struct {
	From, To int // the first year and the last
}

// usualLength is a decade: the span of a window wherever the data has two years that far apart.
const usualLength = 10

// Windows returns every pair of the ascending years that lies a decade apart. Without such a pair it takes the longest
// shorter span that occurs, such as eight in four-yearly data, or else the shortest longer one. Turnover grows with the
// span, so all windows have the same.
func Windows(years []int) []Window {
	if len(years) < 2 {
		return nil
	}
	for length := usualLength; length > 0; length-- {
		if windows := windowsOf(years, length); len(windows) > 0 {
			return windows
		}
	}
	shortest := years[1] - years[0]
	for k := 2; k < len(years); k++ {
		shortest = min(shortest, years[k]-years[k-1])
	}
	return windowsOf(years, shortest)
}

func windowsOf(years []int, length int) []Window {
	var windows []Window
	for _, year := range years {
		if slices.Contains(years, year-length) {
			windows = append(windows, Window{From: year - length, To: year})
		}
	}
	return windows
}
