package networkfile

import (
	"fmt"
	"math"
)

// Answer is one figure that a query asked for. JSON has no infinities, so a nil stands for each.
type Answer struct {
	// Query is the name of the query.
	Query string `json:"query"`
	// Quantity says in words what the figure is.
	Quantity string `json:"quantity"`
	// Value is the figure. It is nil if too large for a float64, and 0 if too small.
	Value *float64 `json:"value"`
	// Log is the figure's natural logarithm, which holds it at any size. It is nil for a figure of 0.
	Log *float64 `json:"log"`
	// RelativeError is the Monte Carlo standard error over the figure, and 0 if that is exact.
	RelativeError float64 `json:"relative_error"`
	// Note explains the figure, if it needs that.
	Note string `json:"note,omitempty"`
}

// answerFromLog makes an exact answer from the figure's logarithm.
func answerFromLog(quantity string, logValue float64) Answer {
	answer := Answer{Quantity: quantity}
	value := math.Exp(logValue)
	if !math.IsInf(value, 1) {
		answer.Value = &value
	}
	if !math.IsInf(logValue, -1) {
		answer.Log = &logValue
	}
	return answer
}

// How many significant digits Text writes.
const (
	exactDigits     = 10
	estimatedDigits = 4
	extremeDigits   = 7 // at most, for a figure that is written from its logarithm, part of which the exponent uses up
)

// largestPlainLog is a round number below 708. Within it a figure is a float64 with all its digits.
const largestPlainLog = 700

// Text writes the figure at any size, with its error if it was estimated.
func (a Answer) Text() string {
	switch {
	case a.Log == nil:
		return "0"
	case a.RelativeError > 0:
		return fmt.Sprintf("%s ± %.2g%% (estimated)", a.format(estimatedDigits), 100*a.RelativeError)
	default:
		return a.format(exactDigits)
	}
}

func (a Answer) format(digits int) string {
	logValue := *a.Log
	if math.Abs(logValue) < largestPlainLog {
		return fmt.Sprintf("%.*g", digits, *a.Value)
	}
	exponent := math.Floor(logValue / math.Ln10)
	mantissa := math.Exp(logValue - exponent*math.Ln10)
	decimals := min(digits, extremeDigits) - 1
	return fmt.Sprintf("%.*fe%+.0f", decimals, mantissa, exponent)
}
