package formats

import (
	"path"
	"regexp"
	"strings"
)

// companionSheet matches the names of a workbook's sheets that explain the data but hold none.
var companionSheet = regexp.MustCompile(
	`(?i)^\s*(in-cell metadata|country codes|notes?|read ?me|metadata|about|sources?|contents?)\s*$`)

// companionFile matches base names.
var companionFile = regexp.MustCompile(`(?i)` + strings.Join([]string{
	// Hidden files, and what Office and Windows leave behind.
	`^([._]|~\$|thumbs\.db$|desktop\.ini$)`,
	// Documents.
	`^(readme|licen[cs]e|codebook)`,
	`\.(md|pdf|docx?|rtf|png|jpe?g|svg)$`,
	// The code lists in CEPII's archives, and the national totals of Correlates of War.
	`^((country|product)_codes|countries_v\d|label_.*_v\d|national_cow)`,
	// What the IMF's old portal and FAOSTAT pack beside their data.
	`^metadata_dot_|_(reportercountries|partnercountries|itemcodes|areacodes|elements|flags)\.csv$`,
	// Settings, scripts, logs and checksums.
	`\.(ya?ml|py|ipynb|r|do|sh|log|sha256|md5)$`,
	// Backups, and downloads in progress.
	`(\.(bak|tmp|part|partial|crdownload|download|filepart)|~)$`,
}, "|"))

// IsCompanion reports whether a name is that of a file that lies beside data but is none: a document,
// a code list, a hidden file, or a download in progress.
func IsCompanion(name string) bool {
	return companionFile.MatchString(path.Base(name)) || strings.HasPrefix(name, "__MACOSX/")
}

var partFile = regexp.MustCompile(`^part-\d+`)

// isPartFile recognises the files that Spark writes a table in. Some may be empty.
func isPartFile(name string) bool { return partFile.MatchString(path.Base(name)) }
