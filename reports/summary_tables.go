package reports

import (
	"errors"

	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/reports/internal/worldmap"
)

// overviewTables is what only the overview and the view of the network need.
type overviewTables struct {
	places           map[string]worldmap.Point // by code
	memberships      []results.Group
	outlookTotals    []results.Outlook         // the values of all that a side sells or buys, in every year
	communityMembers map[int][]communityMember // by year
	regional         []regionalTrade           // by year
}

// loadOverview needs the panel.
func (r *report) loadOverview(source table.Source) error {
	var err error
	r.places, err = worldmap.Places()
	r.regional = r.sumRegions()
	return errors.Join(
		err,
		loadInto(&r.memberships, source),
		table.Scan(source, r.keepOutlookTotal),
		table.Scan(source, r.keepCommunityMember),
	)
}

func (o *overviewTables) keepOutlookTotal(row *results.Outlook) {
	if row.Measure == results.Value && (row.Exporter == results.World || row.Importer == results.World) {
		o.outlookTotals = append(o.outlookTotals, *row)
	}
}
