package inputs

import (
	"strings"
	"testing"

	"tradeurn/internal/sys/fault"
	"tradeurn/internal/testkit"
)

func TestANameHasItsPartitionsHoweverTheFileIsFound(t *testing.T) {
	const name = "year=2020/from=FJI/p.csv"
	dir, finder := folderWith(t, "run=1/t/"+name)
	t.Chdir(dir + "/run=1")
	for _, pattern := range []string{"t", "t/*", "t/*/*/*.csv", "t/year=2020", "t/year=2020/from=FJI/", "t/" + name} {
		expectNames(t, finder, []string{pattern}, name)
	}
	t.Chdir("t/year=2020/from=FJI")
	expectNames(t, finder, []string{"."}, name)
}

func TestAGlobKeepsThePartitionsThatItRangesOver(t *testing.T) {
	dir, finder := folderWith(t, "year=2020/raw/a.csv", "year=2021/raw/b.csv")
	expectNames(t, finder, []string{dir + "/*/raw/*"}, "year=2020/raw/a.csv", "year=2021/raw/b.csv")
}

func TestAPartIsNamedWithItsYearFolder(t *testing.T) {
	dir, finder := folderWith(t, "2020/part-0.csv", "2020/trade.csv")
	expectNames(t, finder, []string{dir + "/2020"}, "2020/part-0.csv", "trade.csv")
}

func TestPartsThatDatabricksReplacedAreLeftOut(t *testing.T) {
	dir, finder := folderWith(t, "part-old.csv", "part-new.csv")
	testkit.WriteFile(t, dir, "_committed_7", `{"added":["part-new.csv"],"removed":["part-old.csv"]}`)
	expectNames(t, finder, []string{dir + "/*.csv"}, "part-new.csv")
}

func TestATableWithOldVersionsIsRefusedHoweverItIsFound(t *testing.T) {
	dir, finder := folderWith(t,
		"delta/_delta_log/0.json", "delta/year=2020/p.parquet",
		"ice/metadata/v1.metadata.json", "ice/data/year=2020/p.parquet",
		"hudi/.hoodie/hoodie.properties", "hudi/p.parquet",
		"busy/_temporary/0/task/p.parquet",
		"plain/metadata/codes.csv", "plain/data/p.parquet",
	)
	t.Chdir(dir)
	check := func(pattern string) error {
		files, err := finder.Find([]string{pattern})
		testkit.OK(t, err)
		return CheckDatasets(files)
	}
	testkit.OK(t, check("plain"))
	for pattern, want := range map[string]string{
		"delta":                     "delta: it is a table of Delta Lake",
		"delta/year*/*":             "delta: it is a table of Delta Lake",
		"delta/year=2020/p.parquet": "delta: it is a table of Delta Lake",
		"ice":                       "ice: it is a table of Iceberg",
		"ice/data":                  "ice: it is a table of Iceberg",
		"hudi":                      "hudi: it is a table of Hudi",
		"busy":                      "busy: it holds the folder _temporary",
	} {
		if err := check(pattern); fault.KindOf(err) != fault.Input || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", pattern, err, want)
		}
	}
}
