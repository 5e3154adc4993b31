//go:build !purego

package ntt

import "github.com/introot/introot/internal/arith/isa"

var neon = kernels[float64]{
	lanes: 2, fields: fields, negative: negative, fromLimbsShort: fromLimbs, scaleShort: scale,
	fromLimbs: fromLimbsNEON, scale: scaleNEON, mulAdd: mulAddNEON,
	forward2: forward2NEON, inverse2: inverse2NEON, forward3: forward3NEON, inverse3: inverse3NEON,
	forward4: forward4NEON, inverse4: inverse4NEON, forwardTail: forwardTailNEON, inverseTail: inverseTailNEON,
	garner:  [2]func(*float64, int, int, *[4][6]float64){garner3NEON, garner4NEON},
	combine: [2]func(*uint64, int, *float64, int, *[4]uint64, *[4]uint64){combine3NEON, combine4NEON},
}

// vectors returns the vector kernels that are in use, or nil.
func vectors() *kernels[float64] {
	if isa.Has(isa.NEON) {
		return &neon
	}
	return nil
}
