//go:build !linux

package inputs

import "os"

func isOpenForWriting(*os.File) bool { return false }
