package reports

import (
	"cmp"
	"encoding/json"
	"slices"

	"tradeurn/internal/data/panel"
	"tradeurn/reports/internal/packing"
)

// explorer is what assets/script/country*.js need beside the flows and the outlook, which trade.js has.
type explorer struct {
	First         string            `json:"first"`         // the economy shown if the address names none
	IsWorld       bool              `json:"isWorld"`       // all trade in the data may be called the world's
	OtherWarnings int               `json:"otherWarnings"` // how many concern no single economy
	Scope         string            `json:"scope"`         // a sentence on the measure
	Products      string            `json:"products"`      // and one on the products, if they are only some
	Span          int               `json:"span"`          // the years over which change is told
	ChangesBy     int               `json:"changesBy"`     // the year of Opening and Closing; 0 without forecasts
	Surprises     *exploredTopic    `json:"surprises"`     // nil if none were looked for, or found
	Events        []exploredTopic   `json:"events"`        // in the order of their table
	Countries     []exploredCountry `json:"countries"`     // by their trade in the last complete year
}

// MarshalJSON writes the JSON gzipped, which takes a fraction of the room: the economies' sentences are much alike.
func (e explorer) MarshalJSON() ([]byte, error) {
	type fields explorer // without this method
	plain, err := json.Marshal(fields(e))
	if err != nil {
		return nil, err
	}
	return json.Marshal(packing.Gzip(plain))
}

type exploredCountry struct {
	Code     string     `json:"code"`               // as in the result tables
	Headline string     `json:"headline,omitempty"` // the title of its chart of exports and imports
	End      int        `json:"end"`                // the last year that its brief tells of
	Trades   []standing `json:"trades"`             // those of briefTrades, the leading one first

	Gaps          []string `json:"gaps,omitempty"`          // what the last complete year lacks of its trade
	Community     string   `json:"community,omitempty"`     // a sentence on its trading community
	Record        []string `json:"record,omitempty"`        // how its forecasts fared, for each horizon
	Reinforcement string   `json:"reinforcement,omitempty"` // sentences on its s
	Warnings      []string `json:"warnings,omitempty"`      // a line for each kind

	Opening []linkChance `json:"opening,omitempty"` // the markets most likely to open
	Closing []linkChance `json:"closing,omitempty"` // and to close
}

// standing is an economy's trade in one direction, in the latest year that has any and has it whole.
type standing struct {
	Noun     string       `json:"noun"`               // "exports" or "imports"
	Year     int          `json:"year"`               // a complete one
	Value    float64      `json:"value"`              // in the panel's unit
	Count    int          `json:"count"`              // of its partners
	Rank     int          `json:"rank,omitempty"`     // from 1, shared by equals; 0 unless the network is seen whole
	Equals   int          `json:"equals,omitempty"`   // the economies at that rank, itself included
	Among    int          `json:"among,omitempty"`    // the economies with any such trade; 0 likewise
	Share    float64      `json:"share,omitempty"`    // of all trade in that year; 0 likewise
	Turnover *ownTurnover `json:"turnover,omitempty"` // in the latest window that has it
}

// fewestInWorld is the number of known countries from which the data is called the world: about half of all states.
const fewestInWorld = 100

// explorerSection is empty if no economy's trade is seen whole. It has no title, since the economy's name is that.
func (r *report) explorerSection() *section {
	s := &section{ID: "explorer", Short: "Countries"}
	if slices.Contains(r.explored, true) {
		s.widget("explorer", r.explorer())
		s.figure(r.focusFigure())
	}
	return s
}

func (r *report) explorer() explorer {
	known := where(r.panel.Nodes(r.lastYear), func(node int) bool { return r.countries[node].Region != "" })
	e := explorer{
		IsWorld:   len(known) >= fewestInWorld && r.panel.SeesAll(r.lastYear),
		Scope:     "Amounts are in " + r.measureInWords() + ".",
		Products:  r.coverage().sentence(productsOnBrief),
		Span:      briefSpan,
		Surprises: r.exploredSurprises(),
		Events:    r.exploredEvents(),
	}
	if runs := r.calibratedRuns(); len(runs) > 0 {
		e.ChangesBy = r.origin() + runs[0].Horizon
	}

	findings := r.findingsByEconomy()
	e.OtherWarnings = len(findings.warnings[""])
	for _, node := range r.exploredNodes() {
		e.Countries = append(e.Countries, r.exploreCountry(node, findings))
	}
	e.First = cmp.Or(r.focus(), e.Countries[0].Code)
	return e
}

// productsOnBrief is how many products the head of a brief has room for.
const productsOnBrief = 3

// exploredNodes has the largest traders of the last complete year first.
func (r *report) exploredNodes() []int {
	var nodes []int
	for node, isExplored := range r.explored {
		if isExplored {
			nodes = append(nodes, node)
		}
	}
	return descending(nodes, func(node int) float64 { return r.tradeOfNode(r.lastYear, node) })
}

// tradeOfNode is the sum of an economy's exports and imports, as far as each is seen whole.
func (r *report) tradeOfNode(year, node int) float64 {
	return r.outward.total(year, node) + r.inward.total(year, node)
}

func (r *report) exploreCountry(node int, findings economyFindings) exploredCountry {
	code := r.panel.Codes[node]
	trades := r.briefTrades(node)
	c := exploredCountry{
		Code:     code,
		End:      r.briefEnd(node),
		Trades:   []standing{},
		Gaps:     r.gapLines(node, trades),
		Warnings: findings.warnings[code],
	}
	for _, t := range trades {
		c.Trades = append(c.Trades, r.standingOf(t, findings))
	}
	if len(trades) > 0 {
		c.Headline = r.tradeHeadline(trades[0])
		c.Community = r.communityLine(node, trades[0].now)
	}
	if c.End < r.lastYear { // the estimates and forecasts rest on the flows that are left out
		return c
	}

	c.Record = findings.records[code]
	c.Reinforcement = findings.estimates[code]
	if forecast := r.forecasts[code]; forecast != nil {
		c.Opening = linkChances(forecast.opening.Items)
		c.Closing = linkChances(forecast.closing.Items)
	}
	return c
}

func (r *report) standingOf(t ownTrade, findings economyFindings) standing {
	s := standing{
		Noun:     t.noun,
		Year:     t.now,
		Value:    t.total(t.now),
		Count:    len(t.flows(t.now, t.node)),
		Turnover: lastOwnTurnover(findings.turnover[[2]string{t.noun, r.panel.Codes[t.node]}], t.now),
	}
	if !r.panel.SeesAll(t.now) {
		return s
	}
	s.Rank = 1
	all := 0.0
	for _, total := range findings.totalsIn(t.direction, t.now) {
		all += total
		if total > 0 {
			s.Among++
		}
		if !panel.Differs(total, s.Value) {
			s.Equals++
		} else if total > s.Value {
			s.Rank++
		}
	}
	s.Share = s.Value / all
	return s
}
