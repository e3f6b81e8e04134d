//go:build !linux

package inputs

import "os"

// isOpenForWriting cannot tell on this system, so only the quiet time and the checksum guard against a running copy.
func isOpenForWriting(*os.File) bool { return false }
