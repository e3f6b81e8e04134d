// Package version identifies the program.
package version

import (
	"fmt"
	"os"
	"runtime"
	"sync"

	"tradeurn/internal/sys/checksum"
)

// Number is the program's version. The release script sets it at link time.
var Number = "0.1.0"

// Build returns the hash of the running executable, which changes with any change to the code.
var Build = sync.OnceValues(func() (string, error) {
	path, err := os.Executable()
	if runtime.GOOS == "linux" && err == nil {
		if _, statErr := os.Stat("/proc/self/exe"); statErr == nil {
			path = "/proc/self/exe" // still this program after an upgrade has replaced the file
		}
	}
	if err != nil {
		return "", fmt.Errorf("cannot find the running program: %w", err)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", fmt.Errorf("cannot read the running program: %w", err)
	}
	defer file.Close()
	sum, _, err := checksum.OfStream(file)
	return sum, err
})
