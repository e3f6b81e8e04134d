//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// useAVX2 says whether the processor has every instruction that the vector forms use.
var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasPOPCNT

// useAVX512 says whether the vector forms may take eight numbers at a time. They read it themselves.
var useAVX512 = useAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VL
