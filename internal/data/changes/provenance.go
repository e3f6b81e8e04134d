package changes

import (
	"math"
	"slices"
	"strings"

	"tradeurn/internal/data/results"
)

// Provenance is what a run was made from.
type Provenance struct {
	Version  string            // the program's
	Build    string            // the hash of the executable
	Settings map[string]string // by dotted key, each value as JSON
	Files    []File            // in the order in which they were read
}

// File is an input file.
type File struct {
	Name   string // short, without the folder that it was found in
	SHA256 string // of its content
}

// causes says which of the things that a result rests on differ between two runs. See [results.ByFiles].
type causes struct {
	files, fileNames, settings, estimate, program bool
}

// mark gives the rows these causes, and returns them.
func (c causes) mark(rows []results.Change) []results.Change {
	var names []string
	add := func(holds bool, name string) {
		if holds {
			names = append(names, name)
		}
	}
	add(c.files, results.ByFiles)
	add(c.fileNames, results.ByFileNames)
	add(c.settings, results.BySettings)
	add(c.estimate, results.ByEstimate)
	add(c.program, results.ByProgram)
	for i := range rows {
		rows[i].Cause = strings.Join(names, results.CauseSeparator)
	}
	return rows
}

// provenanceChange is how what two runs were made from differs.
type provenanceChange struct {
	rows   []results.Change
	causes causes
}

func compareProvenance(before, now Provenance) provenanceChange {
	rows := changedSettings(before.Settings, now.Settings)
	hasSetting := func(cause string) bool {
		return slices.ContainsFunc(rows, func(row results.Change) bool { return row.Cause == cause })
	}
	// Files of which nothing is recorded are not known to be the same.
	sameContent := before.Build != "" && slices.Equal(sortedHashes(before.Files), sortedHashes(now.Files))
	found := causes{
		files: !sameContent,
		// A name can give a file its year or its settings, and the order can decide a conflict.
		fileNames: sameContent && !slices.Equal(before.Files, now.Files),
		settings:  hasSetting(results.BySettings),
		estimate:  hasSetting(results.ByEstimate),
		program:   before.Build != now.Build,
	}

	if found.files {
		rows = append(rows, changedFiles(before.Files, now.Files)...)
	}
	if found.program {
		row := results.Change{Kind: results.ProgramChanged, BeforeText: before.Version, AfterText: now.Version}
		rows = append(rows, row)
	}
	for i := range rows {
		rows[i].Before = math.NaN()
		rows[i].After = math.NaN()
	}
	return provenanceChange{rows: rows, causes: found}
}

func sortedHashes(files []File) []string {
	var hashes []string
	for _, file := range files {
		hashes = append(hashes, file.SHA256)
	}
	slices.Sort(hashes)
	return hashes
}

// changedFiles goes by the files' names.
func changedFiles(before, now []File) []results.Change {
	unmatched := map[string]string{}
	for _, file := range before {
		unmatched[file.Name] = file.SHA256
	}
	var rows []results.Change
	for _, file := range now {
		hash, known := unmatched[file.Name]
		delete(unmatched, file.Name)
		if !known {
			rows = append(rows, results.Change{Kind: results.FileAdded, Name: file.Name})
		} else if hash != file.SHA256 {
			rows = append(rows, results.Change{Kind: results.FileChanged, Name: file.Name})
		}
	}
	for _, file := range before {
		if _, gone := unmatched[file.Name]; gone {
			rows = append(rows, results.Change{Kind: results.FileRemoved, Name: file.Name})
		}
	}
	return rows
}
