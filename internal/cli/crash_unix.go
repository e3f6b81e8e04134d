//go:build unix

package cli

import "syscall"

// forbidCoreDumps keeps a crash from writing gigabytes of memory, with the IMF's key among them, to the disk.
func forbidCoreDumps() {
	_ = syscall.Setrlimit(syscall.RLIMIT_CORE, &syscall.Rlimit{}) // a run is still worth making without this
}
