// Package sys is the folder of basic services, which know nothing of trade or of statistics.
//
//   - atomicfile writes files so that a crash leaves the old content or the new.
//   - charset decodes the encodings that people save text in.
//   - checksum gives the SHA-256 sums by which files are known.
//   - fault sorts failures by who can mend them, which decides the exit code.
//   - parallel spreads jobs over workers.
//   - phrase writes numbers, lists and suggestions for people.
//   - spreadsheet makes CSV safe to open in a spreadsheet.
//   - version identifies the running program.
//
// Its packages may import only each other.
package sys
