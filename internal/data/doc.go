// Package data is the folder of what stages hand to each other.
//
//   - changes compares the results of two runs.
//   - countries knows economies by their codes and names.
//   - panel holds the flows of every year, as the mathematics takes them.
//   - results defines the rows of every result table.
//   - table turns rows into Arrow tables and Parquet files, and back.
//
// Its packages may import each other, stat and sys. The mathematics takes panel, so that package is held to the
// rule of stat: it knows nothing of YAML, Arrow or files.
package data
