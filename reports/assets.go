package reports

import (
	"embed"
	"html/template"
	"io/fs"
	"strings"
)

// The page has no build step: each folder's files are joined in the order of their names.
//
//go:embed assets
var assets embed.FS

var pageTemplate = template.Must(template.ParseFS(assets, "assets/templates/*.html"))

// joinedAssets returns the files that a pattern matches, one after the other.
func joinedAssets(pattern string) string {
	paths, _ := fs.Glob(assets, "assets/"+pattern) // the patterns are constants
	var joined strings.Builder
	for _, path := range paths {
		content, _ := assets.ReadFile(path) // embedded, so it is there
		joined.Write(content)
		joined.WriteByte('\n')
	}
	return joined.String()
}

// Style is the page's style sheet.
func (*page) Style() template.CSS { return template.CSS(joinedAssets("style/*.css")) }

// Libraries are d3 and Observable Plot, as their authors publish them, after their licences.
func (*page) Libraries() template.JS {
	licences := "/*! d3 and Observable Plot\n\n" + joinedAssets("libraries/*.LICENSE") + "*/\n"
	return template.JS(licences + joinedAssets("libraries/*.js"))
}

// Script is the page's own. Its files share their names, and only declare things until start is called. None may hold
// a closing script tag or the start of an HTML comment.
func (*page) Script() template.JS {
	return template.JS("\"use strict\";\n" + joinedAssets("script/*.js") + "start();\n")
}
