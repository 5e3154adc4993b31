//go:build !purego

package fft

import "github.com/introot/introot/internal/arith/isa"

var vector = kernels{
	layout: 4, strands: 4,
	cutDigits: cutDigitsNEON, round: roundNEON,
	forward:     [6]pass{2: forward2NEON, 3: forward3NEON, 4: forward4NEON, 5: forward5NEON},
	inverse:     [6]pass{2: inverse2NEON, 3: inverse3NEON, 4: inverse4NEON, 5: inverse5NEON},
	forwardTail: forwardTailNEON, inverseTail: inverseTailNEON, multiplyTail: multiplyTailNEON, sumProducts: sumProductsNEON,
}

func current() *kernels {
	if isa.Has(isa.NEON) {
		return &vector
	}
	return &portable
}
