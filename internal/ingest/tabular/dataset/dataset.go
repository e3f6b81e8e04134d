// Package dataset knows what the names mean in a folder that holds one table in many files, as Spark, DuckDB,
// polars and pandas write it:
//
//	trade/year=2020/exporter=FJI/part-0.parquet
//
// It looks only at names, with slashes between folders.
package dataset

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"
)

// Partition reads a folder's name of the form key=value. A missing value is "", and midnight is its date alone.
func Partition(folder string) (key, value string, ok bool) {
	key, value, ok = strings.Cut(folder, "=")
	if !ok || key == "" {
		return "", "", false
	}
	if value == "__HIVE_DEFAULT_PARTITION__" || value == "NULL" { // the second is DuckDB's
		value = ""
	}
	return unescape(key), midnight.ReplaceAllString(unescape(value), "$1"), true
}

var midnight = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[ T]00:00:00(\.0+)?(Z|[+-]\d\d(:?\d\d)?)?$`)

// unescape leaves alone a text with a bare %, since not every writer escapes.
func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

// IsPartition reports whether a folder's name has the form key=value.
func IsPartition(folder string) bool {
	_, _, ok := Partition(folder)
	return ok
}

// PartitionFolders returns the partitions among the folders of a file's name, from the outermost.
func PartitionFolders(name string) []string {
	var folders []string
	for folder := range strings.SplitSeq(path.Dir(name), "/") {
		if IsPartition(folder) {
			folders = append(folders, folder)
		}
	}
	return folders
}

var (
	// partName matches the names that the writers give: part-00000-….snappy.parquet, part.0.parquet,
	// data_0.parquet, 00000000.parquet, 0.parquet, and 32 hexadecimal digits before -0.parquet.
	partName = regexp.MustCompile(
		`^(part[-.](\d{1,3}|\d{5})(-.*)?|data_\d{1,3}|0|0\d{7}|[0-9a-f]{32}-\d+)\.[a-z0-9.]+$`)
	// plainYear matches the years in which trade was recorded.
	plainYear = regexp.MustCompile(`^(18|19|20)\d\d$`)
)

// YearFolder returns the year of a file such as 2020/part-0.parquet, or "". The file must have a name that a
// writer gave, since in 2024/trade.csv the folder may as well be the year of the download.
func YearFolder(name string) string {
	folder := path.Base(path.Dir(name))
	if plainYear.MatchString(folder) && partName.MatchString(path.Base(name)) {
		return folder
	}
	return ""
}

// versionLogs are the folders in which a table says which of its files are current.
var versionLogs = map[string]string{"_delta_log": "Delta Lake", ".hoodie": "Hudi", "_spark_metadata": "Spark streaming"}

// icebergLog matches the files in an Iceberg table's folder `metadata` that say which of its files are current.
var icebergLog = regexp.MustCompile(`(^|/)metadata/([^/]*\.metadata\.json(\.gz)?|snap-[^/]*\.avro)$`)

// CheckMember refuses a name that gives away a folder whose files cannot be taken together as the table.
func CheckMember(name string) error {
	if icebergLog.MatchString(name) {
		return versioned("Iceberg")
	}
	for folder := range strings.SplitSeq(path.Dir(name), "/") {
		if kind, ok := versionLogs[folder]; ok {
			return versioned(kind)
		}
		if folder == "_temporary" {
			return errors.New("it holds the folder _temporary, so Spark is still writing it or has failed; " +
				"let the job finish, or run it again")
		}
	}
	return nil
}

// Logs lists the folders, within a table's own, whose files CheckMember may refuse.
func Logs() []string {
	return append(slices.Sorted(maps.Keys(versionLogs)), "metadata")
}

func versioned(kind string) error {
	return fmt.Errorf("it is a table of %s, whose folder may keep files that were replaced or deleted; "+
		"read the table with Spark, DuckDB or polars, write it as plain Parquet to a new folder, and give that", kind)
}
