package stages_test

import (
	"path/filepath"
	"testing"
)

const partWithoutYear = "exporter,importer,value\nFJI,TON,5\n"

func TestEqualPartsInTwoPartitionsAreTwoYears(t *testing.T) {
	dir := folder(t, "year=2020/data_0.csv", partWithoutYear, "year=2021/data_0.csv", partWithoutYear)
	for _, input := range []string{dir, filepath.Join(dir, "*", "*.csv")} {
		expectIngestedFlows(t, mustExecute(t, input, nil), "2020 FJI>TON 5, 2021 FJI>TON 5")
	}
	expectIngestedFlows(t, mustExecute(t, dir, nil, "ingest.year=2019"), "2020 FJI>TON 5, 2021 FJI>TON 5")
}

func TestAYearFolderServesOnlyAPartWithoutAYear(t *testing.T) {
	const partWithYear = "t,exporter,importer,value\n2021,FJI,TON,7\n"
	dir := folder(t, "2020/part-0.csv", partWithoutYear, "2024/part-0.csv", partWithYear)
	expectIngestedFlows(t, mustExecute(t, dir, nil), "2020 FJI>TON 5, 2021 FJI>TON 7")
}

func TestEntriesMatchPartsByTheirPartitions(t *testing.T) {
	dir := folder(t, "t/year=2020/a.csv", partWithoutYear, "t/year=2021/b.csv", partWithoutYear)
	for _, match := range []string{"b.csv", "year=2021/*", "t/*/b.csv", filepath.ToSlash(dir) + "/t/year=2021/b.csv"} {
		made := mustExecute(t, dir, nil, "ingest.files=[{match: '"+match+"', skip: true}]")
		expectIngestedFlows(t, made, "2020 FJI>TON 5")
	}
}
