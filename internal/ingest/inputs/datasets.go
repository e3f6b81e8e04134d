package inputs

import (
	"encoding/json"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"tradeurn/internal/ingest/tabular/dataset"
	"tradeurn/internal/sys/fault"
)

// withFolder returns the file's name with the next folder above it in front, and that folder.
// The folder is "" if the name has reached the root.
func (f File) withFolder() (name, folder string) {
	parts := strings.Split(filepath.ToSlash(f.absolutePath()), "/")
	above := len(parts) - strings.Count(f.Name, "/") - 2
	if above < 0 {
		return f.Name, ""
	}
	return parts[above] + "/" + f.Name, parts[above]
}

// withPartitions lengthens the name by the partition folders directly above it. They say what the file holds,
// whether the input is the whole table, one partition or one file.
func (f File) withPartitions() File {
	for {
		name, folder := f.withFolder()
		isYear := !strings.Contains(f.Name, "/") && dataset.YearFolder(name) != ""
		if !isYear && !dataset.IsPartition(folder) {
			return f
		}
		f.Name = name
	}
}

// nameOfMatch names what a glob has matched by its last part, or from the first partition folder that a
// wildcard has chosen.
func nameOfMatch(pattern, match string) string {
	wanted := strings.Split(filepath.ToSlash(filepath.Clean(pattern)), "/")
	found := strings.Split(filepath.ToSlash(filepath.Clean(match)), "/")
	for i := range min(len(wanted), len(found)) {
		if wanted[i] != found[i] && dataset.IsPartition(found[i]) {
			return path.Join(found[i:]...)
		}
	}
	return filepath.Base(match)
}

// CheckDatasets refuses the files of a table that Spark has not finished, or whose folder keeps old versions.
func CheckDatasets(files []File) error {
	checked := map[string]bool{}
	for _, file := range files {
		if err := dataset.CheckMember(file.Name); err != nil {
			return fault.Inputf("%s: %w", file.tableFolder(), err)
		}
		for _, folder := range file.foldersOfTable() {
			if checked[folder] {
				continue
			}
			checked[folder] = true
			if err := checkLogs(folder); err != nil {
				return fault.Inputf("%s: %w", folder, err)
			}
		}
	}
	return nil
}

// tableFolder returns the folder above the outermost one that dataset.CheckMember objects to.
func (f File) tableFolder() string {
	folder := f.Path
	for name := f.Name; dataset.CheckMember(name) != nil; name = path.Dir(name) {
		folder = filepath.Dir(folder)
	}
	return filepath.Dir(folder)
}

// foldersOfTable lists the folders that may be the root of a table that the file is part of: its own, and those
// above it up to the second that is no partition. Iceberg puts a folder `data` between, and Delta Lake may.
func (f File) foldersOfTable() []string {
	var folders []string
	folder := f.absolutePath()
	for ordinary := 0; ordinary < 2; {
		folder = filepath.Dir(folder)
		folders = append(folders, folder)
		if !dataset.IsPartition(filepath.Base(folder)) {
			ordinary++
		}
	}
	return folders
}

func checkLogs(folder string) error {
	for _, log := range dataset.Logs() {
		entries, _ := os.ReadDir(filepath.Join(folder, log)) // most folders have none
		for _, entry := range entries {
			if err := dataset.CheckMember(log + "/" + entry.Name()); err != nil {
				return err
			}
		}
	}
	return nil
}

// withoutReplaced leaves out the parts that Databricks has replaced but not yet deleted. Each of its writes
// lists them in a file beside them, named _committed_ and a number.
func withoutReplaced(files []File) []File {
	removed := map[string][]string{} // by folder
	return slices.DeleteFunc(files, func(file File) bool {
		folder, base := filepath.Split(file.Path)
		if !strings.HasPrefix(base, "part-") {
			return false
		}
		if _, known := removed[folder]; !known {
			removed[folder] = removedParts(filepath.Clean(folder))
		}
		return slices.Contains(removed[folder], base)
	})
}

func removedParts(folder string) []string {
	var removed []string
	entries, _ := os.ReadDir(folder) // a file can be readable in a folder that cannot be listed
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), "_committed_") || !entry.Type().IsRegular() {
			continue
		}
		var commit struct {
			Removed []string `json:"removed"` // the names of the parts
		}
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err == nil && json.Unmarshal(content, &commit) == nil {
			removed = append(removed, commit.Removed...)
		}
	}
	return removed
}
