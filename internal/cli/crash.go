package cli

import (
	"os"
	"runtime/debug"
)

// abortOnCrash makes an uncaught panic or a fatal error of the runtime end with SIGABRT. Go's own exit code for them
// is 2, which tells a scheduler that the configuration is wrong and that a retry is useless.
func abortOnCrash() {
	debug.SetTraceback("crash")
	if os.Getenv("GOTRACEBACK") != "crash" { // which is how one asks Go for a core dump
		forbidCoreDumps()
	}
}
