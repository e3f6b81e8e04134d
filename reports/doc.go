// Package reports makes the HTML page and its figures from the result tables alone. [Build] is its only function.
//
// What lives here is presentation: choosing rows, writing sentences about them, and describing tables and charts.
// Nothing is estimated or simulated. A word that judges a figure ("rose", "beat", "rejects") is chosen from that
// figure, by a function that only returns text, so that a test can put the figure on either side of its threshold.
//
// A report is made in three steps:
//
//   - load.go reads the tables, and lookup.go finds names and values in them.
//   - A file for each card or section turns them into plain data, whose types are in page.go, listing.go, figure.go
//     and dataset.go. Most charts are in a file beside their section's, which ends in _figures.go.
//   - views.go sorts the sections into views. build.go has internal/chart draw the figures' files, and fills in
//     assets/templates. In the page, assets/script draws the same charts again with Observable Plot.
//
// To add a section, write a method that returns one, and list it in its view.
//
// The package may import config, pipeline, its own internal packages, and those of data, settings, stat and sys.
// It may not import stages, ingest, urn or forecast: what the page says must be in a table that a reader can check.
package reports
