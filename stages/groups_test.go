package stages_test

import (
	"fmt"
	"slices"
	"testing"

	"tradeurn/config"
	"tradeurn/internal/data/results"
	"tradeurn/internal/data/table"
	"tradeurn/internal/testkit"
	"tradeurn/pipeline"
	"tradeurn/stages"
)

func groupsStageWith(t *testing.T, groups string) pipeline.Stage {
	s, err := config.Load(config.Sources{Set: []string{"groups=" + groups}})
	testkit.OK(t, err)
	all := stages.All(s)
	return all[slices.IndexFunc(all, func(stage pipeline.Stage) bool { return stage.Name == "groups" })]
}

func TestTheGroupsStageSumsAndChecksTheUsersGroups(t *testing.T) {
	input := folder(t, "flows.csv", "year,exporter,importer,value\n2020,DNK,FIN,1\n2020,FIN,DNK,2\n2020,FIN,USA,4\n")
	ingested := table.Of(mustExecute(t, input, nil).tables...)

	job := &pipeline.Job{Input: ingested}
	testkit.OK(t, runAlone(t.Context(), groupsStageWith(t, "[{name: N, countries: [DNK, Finland, SWE]}]"), job))
	rows := rowsOf[results.GroupFlow](outcome{t: t, tables: job.Tables})
	testkit.Contains(t, fmt.Sprint(rows), "{2020 N N 3}", "{2020 N World 7}", "{2020 N USA 4}")
	testkit.Contains(t, fmt.Sprint(job.Notices), `"N" is summed without SWE`)

	err := groupsStageWith(t, "[{name: N, countries: [Finnland]}]").Check(ingested)
	testkit.Contains(t, fmt.Sprint(err), "groups: ", "did you mean Finland?")
}
