package cli

import (
	"html"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"tradeurn/internal/data/measure"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/sys/phrase"
	"tradeurn/internal/testkit"
)

// published is what a run has said, and the tables that must bear it out.
type published struct {
	t      *testing.T
	text   string // of the page and the terminal, with single spaces
	tables table.Source
	met    *patternsMet
}

// patternsMet counts the sentences of each kind over all runs, so that a reworded one does not escape its check.
type patternsMet struct {
	sync.Mutex
	counts map[string]int
}

func (m *patternsMet) add(pattern string, count int) {
	m.Lock()
	defer m.Unlock()
	m.counts[pattern] += count
}

func (m *patternsMet) checkAll(t *testing.T) {
	for pattern, count := range m.counts {
		if count == 0 {
			t.Errorf("no panel gave a sentence like %s", pattern)
		}
	}
}

var (
	notProse = regexp.MustCompile(`(?s)<script.*?</script>|<style.*?</style>|<svg.*?</svg>|<[^>]*>`)
	aTable   = regexp.MustCompile(`(?s)<table.*?</table>`)
)

func (p project) published(terminal string, met *patternsMet) published {
	page := aTable.ReplaceAllString(testkit.ReadFile(p.t, p.path("out/latest/report.html")), " ")
	text := html.UnescapeString(notProse.ReplaceAllString(page, " ")) + " " + terminal
	tables := func(name string) (table.Table, error) {
		data, err := os.ReadFile(p.path("out/latest/tables", name+".parquet"))
		if os.IsNotExist(err) {
			return table.Table{}, nil
		}
		testkit.OK(p.t, err)
		return table.FromParquet(p.t.Context(), name, data)
	}
	text = strings.ReplaceAll(text, p.dir, "")
	return published{t: p.t, text: strings.Join(strings.Fields(text), " "), tables: tables, met: met}
}

func rowsIn[T table.Row](p published) []T {
	rows, err := table.Load[T](p.tables)
	testkit.OK(p.t, err)
	return rows
}

// lapses are what no sentence may hold.
var lapses = map[string]*regexp.Regexp{
	"an undefined figure":      regexp.MustCompile(`NaN|Inf\b|%!|[ (]– |[ (]–[.,)%]`),
	"a ratio over nearly zero": regexp.MustCompile(`\d{1,3},\d{3}(\.\d+)?%|e\+\d+%|\d{3}\.\d+ times`),
	"an amount of nothing":     regexp.MustCompile(`\$0[ .,]([^\d]|$)`),
	"a plural after one":       regexp.MustCompile(`[ (]1 (economies|(exporter|flow|market|year)s|lose|have|are)\b`),
	"a singular after two":     regexp.MustCompile(`[ (][2-9] (economy|exporter|flow|market|link|loses|has)[ .,]`),
	"the top ten of a dozen":   regexp.MustCompile(`one of the ten largest`),
}

func (p published) checkForm() {
	const around = 80
	for name, pattern := range lapses {
		if at := pattern.FindStringIndex(p.text); at != nil {
			p.t.Errorf("%s: %s", name, p.text[max(at[0]-around, 0):min(at[1]+around, len(p.text))])
		}
	}
}

// each calls check with the groups of every match, and returns their number.
func (p published) each(pattern string, check func(groups []string) bool) int {
	matches := regexp.MustCompile(pattern).FindAllStringSubmatch(p.text, -1)
	for _, match := range matches {
		if !check(match[1:]) {
			p.t.Errorf("the tables do not bear out %q", match[0])
		}
	}
	p.met.add(pattern, len(matches))
	return len(matches)
}

func (p published) checkSentences() {
	p.checkTrade()
	p.checkReinforcement()
	p.checkTurnover()
	p.checkForecast()
	p.checkRecord()
}

const amountPattern = `(\$[\d.,]*\d(?: [mbtr]+illion)?)`

func (p published) checkTrade() {
	observed := rowsIn[results.Observed](p)
	isPartial := func(year string) bool {
		return slices.ContainsFunc(observed, func(o results.Observed) bool {
			return strconv.Itoa(o.Year) == year && (!o.Exports || !o.Imports)
		})
	}
	p.each(`In (\d+), (\d+) economies traded `+amountPattern, func(g []string) bool {
		return !isPartial(g[0]) && slices.ContainsFunc(rowsIn[results.Year](p), func(y results.Year) bool {
			return slices.Equal(g, []string{phrase.Plain(y.Year), phrase.Plain(y.Economies), phrase.Money(y.Total)})
		})
	})
	p.each(`The data passes every check`, func([]string) bool {
		isWarning := func(c results.Check) bool { return c.Severity == results.Warning || c.Check == "observed" }
		return !slices.ContainsFunc(rowsIn[results.Check](p), isWarning)
	})
}

func (p published) checkReinforcement() {
	estimates := rowsIn[results.Reinforcement](p)
	isEstimated := len(estimates) > 0 && estimates[0].Estimated()
	stated := p.each(`each deal added `+amountPattern, func(g []string) bool {
		return isEstimated && g[0] == measure.Dollars.Amount(estimates[0].SMLE)
	})
	if isEstimated && stated == 0 {
		p.t.Error("s is not stated")
	}
	p.each(`(?i)nothing changes in the partners' shares`, func([]string) bool {
		const rounding = 1e-6
		return !slices.ContainsFunc(rowsIn[results.Turnover](p), func(w results.Turnover) bool {
			return w.Turnover > rounding
		})
	})
}

func (p published) checkTurnover() {
	p.each(`(\d{4}) to (\d{4})[,:] (\S+%) of the (exports|imports) of [^.]*? changed partner`, func(g []string) bool {
		return slices.ContainsFunc(rowsIn[results.Turnover](p), func(w results.Turnover) bool {
			row := []string{phrase.Plain(w.FromYear), phrase.Plain(w.Year), phrase.Percent(w.Turnover), w.Side}
			return slices.Equal(g, row)
		})
	})
}

func (p published) checkForecast() {
	forecasts := rowsIn[results.Forecast](p)
	const sentence = `was (\S+%) of that exporter's sales in \d+\. ` +
		`For \d+ the forecast is (\S+%), with a 90% range of (\S+%) to (\S+%)`
	p.each(sentence, func(g []string) bool {
		return slices.ContainsFunc(forecasts, func(f results.Forecast) bool {
			var row []string
			for _, share := range []float64{f.Actual, f.Q50, f.Q05, f.Q95} {
				row = append(row, phrase.Percent(share))
			}
			return f.Model == results.Calibrated && slices.Equal(g, row)
		})
	})

	for _, o := range rowsIn[results.Observed](p) {
		isItsOwn := func(f results.Forecast) bool { return f.Exporter == o.Country }
		runs := rowsIn[results.ForecastRun](p)
		if !o.Exports && len(runs) > 0 && runs[0].Origin == o.Year && slices.ContainsFunc(forecasts, isItsOwn) {
			p.t.Errorf("%s has a forecast, and is seen only in part", o.Country)
		}
	}
}

func (p published) checkRecord() {
	records := rowsIn[results.BacktestSummary](p)
	anyRecord := func(holds func(results.BacktestSummary) bool) bool {
		return slices.ContainsFunc(records, func(r results.BacktestSummary) bool {
			return r.Model == results.Calibrated && holds(r)
		})
	}
	p.each(`The median's error was (\S+) times`, func(g []string) bool {
		return anyRecord(func(r results.BacktestSummary) bool { return phrase.Fixed(r.PointScore, 2) == g[0] })
	})
	p.each(`The 90% ranges held (\S+%) of outcomes`, func(g []string) bool {
		return anyRecord(func(r results.BacktestSummary) bool { return phrase.Percent(r.Coverage90) == g[0] })
	})
	p.each(`\(CRPS\) gained (\S+%)(?: \(95% interval[^)]*\))?(, which could be chance)?`, func(g []string) bool {
		return anyRecord(func(r results.BacktestSummary) bool {
			isSure := r.GainBestLow > 0
			return phrase.Percent(r.GainBest) == g[0] && isSure == (g[1] == "")
		})
	})
	p.each(`Nothing changes: the shares`, func([]string) bool {
		return anyRecord(func(r results.BacktestSummary) bool { return math.IsNaN(r.Score) })
	})
	p.each(`In all, ([\d,]+) flows? fell outside`, func(g []string) bool {
		surprises := rowsIn[results.Surprise](p)
		return len(surprises) > 0 && phrase.Whole(surprises[0].Outside) == g[0]
	})
}
