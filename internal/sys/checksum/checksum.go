// Package checksum gives the SHA-256 sums by which the cache and the manifest know a file.
package checksum

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
)

// Of returns the SHA-256 of data in hexadecimal.
func Of(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// OfStream is Of for what need not fit in memory, and also counts its bytes.
func OfStream(r io.Reader) (sum string, size int64, err error) {
	hash := sha256.New()
	size, err = io.Copy(hash, r)
	return hex.EncodeToString(hash.Sum(nil)), size, err
}
