//go:build !purego

package scoring

import "golang.org/x/sys/cpu"

//go:generate -command gen go -C ../../stat/kernel/gen run ./scoring -pkg scoring
//go:generate gen -out ../../../forecast/scoring/vector_amd64.s -stubs ../../../forecast/scoring/stubs_amd64.go

// useAVX512 says whether the sorting networks and the vector sums can run here.
var useAVX512 = cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasPOPCNT
