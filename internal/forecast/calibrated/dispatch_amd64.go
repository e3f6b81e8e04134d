//go:build !purego

package calibrated

import "golang.org/x/sys/cpu"

//go:generate -command gen go -C ../../stat/kernel/gen run ./calibrated -pkg calibrated
//go:generate gen -out ../../../forecast/calibrated/vector_amd64.s -stubs ../../../forecast/calibrated/stubs_amd64.go

// useAVX512 says whether the processor has every instruction that the vector forms use.
var useAVX512 = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL && cpu.X86.HasPOPCNT
