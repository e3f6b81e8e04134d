package reports

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
	"tradeurn/internal/sys/phrase"
)

const (
	// blocYears is the span over which a bloc's shares are compared: a decade, if the data has one.
	blocYears = 10
	// leastBlocShift is the change of a share that counts as a move: a round percentage point.
	leastBlocShift = 0.01
)

// blocsSection is empty without an outlook for groups.
func (r *report) blocsSection() *section {
	s := &section{ID: "blocs", Title: "Is trade moving between blocs?", Short: "Blocs"}
	within, between := r.blocShares()
	drawn := slices.Concat(first(within, fanPanels), first(between, fanPanels))
	if len(drawn) == 0 {
		return s
	}
	s.text(paragraph(
		r.blocMoves(drawn),
		blocProspects(drawn),
		"A bloc has the same members in every year, and some economies belong to several.",
	))
	s.figure(r.withinBlocsFigure(first(within, fanPanels)))
	s.figure(r.betweenBlocsFigure(first(between, fanPanels)))
	sales := where(drawn, func(row results.Outlook) bool { return row.Measure == results.ExportShare })
	purchases := where(drawn, func(row results.Outlook) bool { return row.Measure == results.ImportShare })
	s.table(r.outlookListing("outlook-groups", "These flows, as shares of the exporter's sales", sales))
	s.table(r.outlookListing("outlook-purchases", "These flows, as shares of the importer's purchases", purchases))
	return s
}

// isBlocOutlook takes a reporter's trade with groups where the groups' own is not seen.
func (r *report) isBlocOutlook(row results.Outlook) bool {
	if row.Exporter == results.World || row.Importer == results.World {
		return false
	}
	return row.Level == results.GroupLevel || row.Level == results.EconomyLevel && !r.panel.SeesAll(row.Origin)
}

// blocShares returns the shares to draw, the largest flow first: those within a bloc, and those between two sides that
// have no member in common. The regions stand in for blocs where the data has no trade between any.
func (r *report) blocShares() (within, between []results.Outlook) {
	shares := r.largestInValue(results.ExportShare, r.isBlocOutlook)
	purchases := where(r.largestInValue(results.ImportShare, r.isBlocOutlook), func(row results.Outlook) bool {
		return row.Level == results.EconomyLevel
	})
	if len(purchases) > 0 { // a reporter's markets get one row of panels, and its suppliers the other
		shares = slices.Concat(first(shares, fanColumns), purchases)
		return nil, shares
	}

	regions := map[string]bool{}
	for _, country := range r.countries {
		regions[country.Region] = true
	}
	amongBlocs := where(shares, func(row results.Outlook) bool {
		return !regions[row.Exporter] && !regions[row.Importer]
	})
	if slices.ContainsFunc(amongBlocs, r.isBetweenBlocs) {
		shares = amongBlocs
	}
	within = where(shares, func(row results.Outlook) bool { return row.Exporter == row.Importer })
	return within, where(shares, r.isBetweenBlocs)
}

func (r *report) isBetweenBlocs(row results.Outlook) bool {
	sellers := where(r.blocMembers, func(m results.Group) bool { return m.Name == row.Exporter })
	isShared := func(m results.Group) bool {
		isSame := func(seller results.Group) bool { return seller.Country == m.Country }
		return m.Name == row.Importer && slices.ContainsFunc(sellers, isSame)
	}
	return row.Exporter != row.Importer && !slices.ContainsFunc(r.blocMembers, isShared)
}

// blocShift is how a share moved in the years up to the outlook's origin.
type blocShift struct {
	results.Outlook
	since  int     // the earlier year
	before float64 // the share then
}

func (b blocShift) change() float64 { return b.Actual - b.before }

// blocShifts leaves out the shares that the data does not show in the earlier year.
func (r *report) blocShifts(rows []results.Outlook) []blocShift {
	var shifts []blocShift
	for _, row := range rows {
		place, _ := slices.BinarySearch(r.panel.Years, row.Origin-blocYears)
		since := r.panel.Years[min(place, len(r.panel.Years)-1)]
		before := r.figureIn(seriesOfOutlook(row), since)
		if since < row.Origin && defined(before) {
			shifts = append(shifts, blocShift{Outlook: row, since: since, before: before})
		}
	}
	return shifts
}

// blocShiftTitle words the share that moved most. It is empty if none has a past.
func (r *report) blocShiftTitle(shifts []blocShift) string {
	if len(shifts) == 0 {
		return ""
	}
	most := descending(shifts, func(b blocShift) float64 { return math.Abs(b.change()) })[0]
	if math.Abs(most.change()) < leastBlocShift {
		return fmt.Sprintf("None of these shares moved by a percentage point between %d and %d",
			most.since, most.Origin)
	}
	return fmt.Sprintf("%s %s between %d and %d", r.words().Subject(most.Measure, most.Exporter, most.Importer),
		movement(most.before, most.Actual, phrase.Percent), most.since, most.Origin)
}

// blocMoves counts the shares that moved. It is empty if none has a past.
func (r *report) blocMoves(rows []results.Outlook) string {
	shifts := r.blocShifts(rows)
	if len(shifts) == 0 {
		return ""
	}
	moved := where(shifts, func(b blocShift) bool { return math.Abs(b.change()) >= leastBlocShift })
	return fmt.Sprintf("Between %d and %d, %s below moved by a percentage point or more.",
		shifts[0].since, shifts[0].Origin, howManyOf(len(moved), len(shifts), "share"))
}

// blocProspects counts the shares whose range leaves out their level at the origin.
func blocProspects(rows []results.Outlook) string {
	shifting := where(rows, func(row results.Outlook) bool { return row.Q05 > row.Actual || row.Q95 < row.Actual })
	if len(shifting) == 0 {
		return fmt.Sprintf("The outlook foresees no clear shift by %d: every 90%% range includes the share of %d.",
			rows[0].Year, rows[0].Origin)
	}
	return fmt.Sprintf("The outlook foresees a clear shift by %d in %s, where the 90%% range leaves out that of %d.",
		rows[0].Year, phrase.Count(len(shifting), "share"), rows[0].Origin)
}

// inwardTitle names the blocs that came to sell more among their members, and those that came to sell less.
func (r *report) inwardTitle(shifts []blocShift) string {
	if len(shifts) == 0 {
		return "The share of each bloc's exports that stays within it"
	}
	var rose, fell []string
	for _, shift := range shifts {
		if shift.change() >= leastBlocShift {
			rose = append(rose, r.words().Side(shift.Exporter))
		} else if shift.change() <= -leastBlocShift {
			fell = append(fell, r.words().Side(shift.Exporter))
		}
	}
	var moves []string
	if len(rose) > 0 {
		moves = append(moves, "rose in "+phrase.List(rose, fanPanels))
	}
	if len(fell) > 0 {
		moves = append(moves, "fell in "+phrase.List(fell, fanPanels))
	}
	return fmt.Sprintf("Between %d and %d, the share of exports kept among members %s", shifts[0].since,
		shifts[0].Origin, cmp.Or(strings.Join(moves, ", and "), "barely moved"))
}

func (r *report) withinBlocsFigure(rows []results.Outlook) *figure {
	return r.fansOf(rows, fanYearsBefore).figure(figure{
		Name:  "outlook_within_blocs",
		Title: r.inwardTitle(r.blocShifts(rows)),
		Caption: "The share of each bloc's exports that goes to its own members. " +
			"A change of less than a percentage point counts as none.",
		Alt: "Each bloc's trade among its members as a share of its exports, running on into a fan of forecasts.",
	})
}

func (r *report) betweenBlocsFigure(rows []results.Outlook) *figure {
	title := r.blocShiftTitle(r.blocShifts(rows))
	if title == "" {
		title = "The shares of trade with other blocs"
	}
	return r.fansOf(rows, fanYearsBefore).figure(figure{
		Name:    "outlook_between_blocs",
		Title:   title,
		Caption: "The largest flows to or from a bloc, as shares. The title tells of the one that moved most.",
		Alt:     "The shares of the largest flows to or from blocs, running on into fans of forecasts.",
	})
}
