//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// useAVX2 says whether the processor has every instruction that the vector forms use.
var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPOPCNT
