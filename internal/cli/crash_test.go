//go:build unix

package cli

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/spf13/cobra"

	"tradeurn/internal/testkit"
)

// crashVariable makes the test binary crash inside Main, in the way that it names.
const crashVariable = "CRASH_BY"

func init() {
	crashes := map[string]func(){
		"panic":       func() { panic("on purpose") },
		"fatal error": func() { new(sync.Mutex).Unlock() },
	}
	crash := crashes[os.Getenv(crashVariable)]
	if crash == nil {
		return
	}
	cobra.OnInitialize(func() {
		var limit syscall.Rlimit
		err := syscall.Getrlimit(syscall.RLIMIT_CORE, &limit)
		fmt.Println("core limit", limit.Max, err)
		go crash()
		select {}
	})
}

func TestACrashDoesNotLookLikeAMistakeInTheSettings(t *testing.T) {
	for _, kind := range []string{"panic", "fatal error"} {
		command := process(t, "version")
		command.Env = append(command.Env, crashVariable+"="+kind)
		output, _ := command.CombinedOutput()
		status, _ := command.ProcessState.Sys().(syscall.WaitStatus)
		if status.Signal() != syscall.SIGABRT {
			t.Errorf("a %s ended with %v", kind, command.ProcessState)
		}
		testkit.Contains(t, string(output), "core limit 0 <nil>\n"+kind+": ")
		t.Logf("a %s prints %d lines", kind, strings.Count(string(output), "\n"))
	}
}
