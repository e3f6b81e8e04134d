package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// addressOf returns where an argument or a result lies on the stack.
func addressOf(component gotypes.Component) Mem {
	resolved, err := component.Resolve()
	if err != nil {
		panic(err)
	}
	return resolved.Addr
}

// broadcast loads a 64-bit argument into every lane.
func broadcast(parameter string) vector {
	return broadcastFrom(addressOf(Param(parameter)))
}

// broadcastFrom loads the 64 bits at an address into every lane.
func broadcastFrom(address Mem) vector {
	loaded := newVector()
	VBROADCASTSD(address, loaded)
	return loaded
}

// pointee returns the memory that a pointer argument points to.
func pointee(parameter string) Mem {
	return Mem{Base: Load(Param(parameter), GP64())}
}

// sliceBase loads the address of a slice argument's first element.
func sliceBase(parameter string) reg.Register {
	return Load(Param(parameter).Base(), GP64())
}
