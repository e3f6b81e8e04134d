// Package results defines the rows of every result table, in a file for each stage. Columns are only ever added.
//
// A field's comment says what its column means. Its `unit` tag goes into the Parquet footer, and every column of
// real numbers has one. What is undefined is NaN here, and null in the file.
package results
