package reports

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"tradeurn/internal/data/verdict"
	"tradeurn/internal/sys/phrase"
	"tradeurn/reports/internal/chart"
)

// headline is a finding of the first screen: a small figure whose title states it, and a way on.
type headline struct {
	Figure   *figure // its caption is a sentence or two
	Link     string  // the ID of what says more
	LinkText string  // the words of that link
}

// headlinesShown is how many fit beside each other.
const headlinesShown = 4

// headlines takes the first that the data can give. The record comes last, but never gives way to another.
func (r *report) headlines() []headline {
	exists := func(h headline) bool { return h.Figure != nil }
	record := where([]headline{r.recordHeadline()}, exists)
	others := []headline{
		r.totalHeadline(), r.moversHeadline(), r.regionsHeadline(), r.turnoverHeadline(), r.exportersHeadline(),
	}
	return append(first(where(others, exists), headlinesShown-len(record)), record...)
}

// glance is the data of the script's drawing of that name, which is a headline's chart made small.
type glance struct {
	Chart   chart.Description `json:"chart"`             // only its key is put in a legend
	Amounts bool              `json:"amounts,omitempty"` // the vertical axis is in the panel's unit
}

// headlineHeight is that of a headline's chart in its files.
const headlineHeight = 170

// withGlance gives a figure a chart of one panel, at full size for its files and small for the script.
func withGlance(f *figure, p chart.Panel) *figure {
	f.chart = chart.Chart{Panels: []chart.Panel{p}, Height: headlineHeight}
	f.Drawing = &widget{Name: "glance", Data: glance{Chart: f.chart.Describe()}}
	return f
}

// namedBar is one row of a bar chart.
type namedBar struct {
	name   string
	length float64
	tip    string
	colour color.Color
}

func namedBars(bars []namedBar, axis chart.Axis) chart.Panel {
	const halfThickness = 0.34 // of a row
	p := chart.Panel{X: axis}
	for row, b := range bars {
		y := float64(row)
		box := chart.Datum{Y: y - halfThickness, ToX: b.length, ToY: y + halfThickness, Tip: b.tip}
		p.Y.Names = append(p.Y.Names, b.name)
		p.Marks = append(p.Marks, chart.Mark{Kind: chart.Boxes, Color: b.colour, Data: []chart.Datum{box}})
	}
	return p
}

// shareShift is how one economy's share moved between two years.
type shareShift struct {
	node      int
	then, now float64
}

func (s shareShift) size() float64 { return s.now - s.then }

// moversDrawn is how many of the economies that gained most, and of those that lost most, get a bar.
const moversDrawn = 3

// moversHeadline follows the shares of all exports or, without the whole network, those of a reporter's partners.
func (r *report) moversHeadline() headline {
	if t, found := r.mainOwnTrade(); found {
		var shifts []shareShift
		for partner := range r.countries {
			shift := shareShift{node: partner, then: t.share(partner, t.then), now: t.share(partner, t.now)}
			shifts = append(shifts, shift)
		}
		whole := fmt.Sprintf("the %s of %s", t.noun, r.nodeNamed(t.node))
		return headline{
			Figure:   r.moversFigure(shifts, t.then, t.now, t.partner, whole),
			Link:     "reporters",
			LinkText: "Markets and suppliers",
		}
	}

	years := r.whollySeenYears()
	if !slices.Contains(years, r.lastYear) {
		return headline{}
	}
	after, _ := slices.BinarySearch(years, r.lastYear-yearsCompared+1)
	then := years[max(after-1, 0)]
	var shifts []shareShift
	for node, code := range r.panel.Codes {
		shift := shareShift{
			node: node,
			then: r.exports(code, then) / r.totalIn(then),
			now:  r.exports(code, r.lastYear) / r.totalIn(r.lastYear),
		}
		if shift.then > 0 && shift.now > 0 { // a state that is founded or dissolved has not gained or lost
			shifts = append(shifts, shift)
		}
	}
	return headline{
		Figure:   r.moversFigure(shifts, then, r.lastYear, "exporter", "all exports"),
		Link:     "network",
		LinkText: "The largest flows, year by year",
	}
}

// moversFigure is nil if no share moved.
func (r *report) moversFigure(shifts []shareShift, then, now int, role, whole string) *figure {
	shifts = descending(shifts, shareShift.size)
	gaining := first(where(shifts, func(s shareShift) bool { return s.size() >= leastShift }), moversDrawn)
	losing := where(shifts, func(s shareShift) bool { return s.size() <= -leastShift })
	drawn := slices.Concat(gaining, losing[max(len(losing)-moversDrawn, 0):])
	if len(drawn) == 0 {
		return nil
	}

	var bars []namedBar
	data := newDataset("code", "country", "from_year", "year", "share_before", "share")
	for _, s := range drawn {
		b := namedBar{name: r.nodeName(s.node), length: 100 * s.size(), colour: chart.Blue}
		b.tip = "Its share " + movement(s.then, s.now, phrase.Percent)
		if s.size() < 0 {
			b.colour = chart.Vermilion
		}
		bars = append(bars, b)
		data.add(r.panel.Codes[s.node], b.name, then, now, s.then, s.now)
	}

	lead, verb := drawn[0], "gained"
	if len(gaining) == 0 {
		lead, verb = drawn[len(drawn)-1], "lost"
	}
	return withGlance(&figure{
		Name:  "overview_movers",
		Title: fmt.Sprintf("Among %ss, %s has %s most since %d", role, r.nodeNamed(lead.node), verb, then),
		Caption: fmt.Sprintf("Its share of %s %s in %d.",
			whole, movement(lead.then, lead.now, phrase.Percent), now),
		Alt:  fmt.Sprintf("Bar chart of the largest changes in shares of %s, from %d to %d.", whole, then, now),
		data: data,
	}, namedBars(bars, chart.Axis{Label: "Change of share, percentage points"}))
}

func (r *report) turnoverHeadline() headline {
	sides := r.turnoverSides()
	if len(sides) == 0 || len(sides[0].overall) == 1 || r.noTurnover() {
		return headline{}
	}
	side := sides[0]
	line := chart.Mark{Kind: chart.Line, Color: chart.Blue}
	data := newDataset("side", "from_year", "year", "turnover")
	for _, t := range side.overall {
		line.Data = append(line.Data, chart.Datum{X: float64(t.Year), Y: t.Turnover})
		data.add(t.Side, t.FromYear, t.Year, t.Turnover)
	}
	f := &figure{
		Name:    "overview_turnover",
		Title:   turnoverTitle(side),
		Caption: "This is turnover: the sum of the shares that some partners gained and others lost.",
		Alt:     "Line chart of the share of trade that changed partner, by the last year of each period.",
		data:    data,
	}
	return headline{Figure: withGlance(f, sharesThroughTime(line)), Link: "turnover", LinkText: "Turnover"}
}

// exportersDrawn is how many of the largest exporters get a bar.
const exportersDrawn = 5

// exportersHeadline needs only one year, so it fills the place of findings that the data cannot give.
func (r *report) exportersHeadline() headline {
	if !r.panel.SeesAll(r.lastYear) {
		return headline{}
	}
	share := func(node int) float64 { return r.exports(r.panel.Codes[node], r.lastYear) / r.totalIn(r.lastYear) }
	largest := first(descending(r.panel.Exporters(r.lastYear), share), exportersDrawn)
	if len(largest) == 1 || share(largest[0])-share(largest[1]) < leastShift {
		return headline{}
	}
	var bars []namedBar
	data := newDataset("year", "code", "country", "share")
	for _, node := range largest {
		bars = append(bars, namedBar{name: r.nodeName(node), length: share(node), colour: chart.Blue})
		data.add(r.lastYear, r.panel.Codes[node], r.nodeName(node), share(node))
	}
	f := &figure{
		Name:  "overview_exporters",
		Title: fmt.Sprintf("The largest exporter in %d was %s", r.lastYear, r.nodeNamed(largest[0])),
		Caption: fmt.Sprintf("It made %s of all exports. Next came %s, with %s.",
			phrase.Percent(share(largest[0])), r.nodeNamed(largest[1]), phrase.Percent(share(largest[1]))),
		Alt:  "Bar chart of the largest exporters' shares of all exports.",
		data: data,
	}
	f = withGlance(f, namedBars(bars, chart.Axis{Percent: true}))
	return headline{Figure: f, Link: "network", LinkText: "The network"}
}

func sharesThroughTime(lines ...chart.Mark) chart.Panel {
	return chart.Panel{X: chart.Axis{Years: true}, Y: chart.Axis{Percent: true, Include: []float64{0}}, Marks: lines}
}

// recordHeadline shows the nearest horizon, unless a rival won at another: one horizon is enough for good news, but a
// defeat is never left off the first screen.
func (r *report) recordHeadline() headline {
	records := where(r.horizonRecords(), func(h horizonRecord) bool {
		return !h.NothingChanges() && defined(h.Score) && defined(h.GainBest)
	})
	if len(records) == 0 {
		return headline{}
	}
	shown := records[max(slices.IndexFunc(records, horizonRecord.beaten), 0)]
	score, gain, rival := shown.Score, shown.GainBest, shown.BestRival
	counted := ""
	if shown.beaten() && gain >= 0 {
		score, gain, rival = shown.ScoreWeighted, shown.GainBestWeighted, shown.BestRivalWeighted
		counted = " by trade"
	}

	// No change gets no bar, since an honest range beats a single figure even if it foresees nothing.
	rivalScore := score / (1 - gain)
	rivalTip := modelName(rival) + ": " + phrase.Number(rivalScore)
	bars := []namedBar{
		{name: "The forecast", length: score, colour: chart.Blue},
		{name: "Best rival", length: rivalScore, tip: rivalTip, colour: chart.Silver},
	}
	data := newDataset("forecast", "horizon", "by_trade", "score")
	for _, b := range bars {
		data.add(b.name, shown.Horizon, counted != "", b.length)
	}

	f := &figure{
		Name:    "overview_record",
		Title:   recordHeadlineTitle(records),
		Caption: paragraph(recordHeadlineCaption(shown), r.outlookDefeats()),
		Alt:     "Bar chart of the errors of the forecast and of its best rival. Shorter is better.",
		data:    data,
	}
	axis := chart.Axis{Label: fmt.Sprintf("Error%s %s; less is better", counted, ahead(shown.Horizon))}
	return headline{Figure: withGlance(f, namedBars(bars, axis)), Link: "track-record", LinkText: "The track record"}
}

func recordHeadlineCaption(h horizonRecord) string {
	var sentences []string
	if defined(h.PointScore) {
		sentences = append(sentences, "Its median erred "+phrase.Fixed(h.PointScore, 2)+" times as much as no change.")
	}
	if defined(h.Coverage90) {
		sentences = append(sentences, "Its 90% ranges held "+phrase.Percent(h.Coverage90)+" of outcomes.")
	}
	return paragraph(sentences...)
}

// recordHeadlineTitle claims a win only if every interval of the gain lies above 0.
func recordHeadlineTitle(records []horizonRecord) string {
	var defeats []string
	leastGain := math.Inf(1)
	for _, h := range records {
		if h.beaten() {
			defeats = append(defeats, phrase.Plain(h.Horizon))
		}
		leastGain = min(leastGain, h.GainBestLow, h.GainBestWeightedLow)
	}
	switch {
	case slices.Equal(defeats, []string{"1"}):
		return "A rival beat the forecast of shares " + ahead(1)
	case len(defeats) > 0:
		return "A rival beat the forecast of shares " + phrase.List(defeats, len(defeats)) + " years ahead"
	case leastGain > 0:
		return "On past years, the forecast of shares beat every rival"
	default:
		return "The forecast of shares led its rivals, but not always clearly"
	}
}

// outlookDefeats is empty if the outlook has none.
func (r *report) outlookDefeats() string {
	records := slices.Concat(verdict.OutlookRecords(r.outlookRecord)...)
	beaten := where(records, verdict.OutlookRecord.Beaten)
	if len(beaten) == 0 {
		return ""
	}
	return fmt.Sprintf("A rival beat the outlook in %d of %s.", len(beaten), phrase.Count(len(records), "test"))
}
