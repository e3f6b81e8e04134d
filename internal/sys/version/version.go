// Package version identifies the program: for people by a number, and for the cache by a hash of the executable.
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

// Build returns the SHA-256 of the running executable, which changes with any change to the code.
// Only the first call reads the file.
func Build() (string, error) { return hashOnce() }

var hashOnce = sync.OnceValues(hashExecutable)

func hashExecutable() (string, error) {
	path, err := executablePath()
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
}

// executablePath prefers Linux's link to the running program, which still leads to it after an upgrade has replaced
// the file.
func executablePath() (string, error) {
	const linuxLink = "/proc/self/exe"

	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	if runtime.GOOS == "linux" {
		if _, err := os.Stat(linuxLink); err == nil {
			return linuxLink, nil
		}
	}
	return path, nil
}
