// Package checksum gives the SHA-256 sums by which the cache and the manifest know a file.
package checksum

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
)

// Of returns the SHA-256 of data in lower-case hexadecimal, as sha256sum prints it.
func Of(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// OfStream is Of for what need not fit in memory, and also counts its bytes. After an error, the sum and the
// size are of the part that was read.
func OfStream(r io.Reader) (sum string, size int64, err error) {
	hash := sha256.New()
	size, err = io.Copy(hash, r)
	return hex.EncodeToString(hash.Sum(nil)), size, err
}
