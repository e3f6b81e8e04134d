// Package ingest is the folder that turns files into one panel. In the order in which the data passes:
//
//   - imf downloads from the IMF into a local store.
//   - inputs finds the files, and waits until they are whole.
//   - tabular unpacks and decodes a file into sheets of text cells.
//   - formats recognises the layout of a sheet, and reads it.
//   - raw holds what a file says: observations under its own labels.
//   - synthetic invents such observations for the demo.
//   - reconcile resolves labels, settles overlaps, fills from mirror reports and checks the result.
//
// Its packages may import each other, data, settings, stat and sys.
package ingest
