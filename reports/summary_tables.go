package reports

import (
	"errors"

	"tradeurn/internal/data/table"
	"tradeurn/reports/internal/worldmap"
)

// overviewTables is what only the overview and the view of the network need.
type overviewTables struct {
	places           map[string]worldmap.Point // by code
	communityMembers map[int][]communityMember // by year
	regional         []regionalTrade           // by year
}

// loadOverview needs the panel.
func (r *report) loadOverview(source table.Source) error {
	var err error
	r.places, err = worldmap.Places()
	r.regional = r.sumRegions()
	return errors.Join(err, table.Scan(source, r.keepCommunityMember))
}
