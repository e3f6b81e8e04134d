// Command crash dies in the way that its argument names, for the tests of the schedulers.
package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"syscall"
	"time"
)

func main() {
	switch os.Args[1] {
	case "panic":
		panic("a label that is not UTF-8: \xff")
	case "overflow":
		debug.SetMaxStack(1 << 16)
		fmt.Println(descend(1 << 20))
	case "quit":
		signalSelf(syscall.SIGQUIT)
	case "kill":
		signalSelf(syscall.SIGKILL) // as the kernel does when memory runs out
	}
}

func descend(depth int) int {
	if depth == 0 {
		return 0
	}
	return 1 + descend(depth-1)
}

func signalSelf(signal syscall.Signal) {
	self, err := os.FindProcess(os.Getpid())
	if err != nil {
		return
	}
	err = self.Signal(signal)
	if err != nil {
		return
	}
	time.Sleep(time.Minute)
}
