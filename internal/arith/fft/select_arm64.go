//go:build !purego

package fft

import "github.com/introot/introot/internal/arith/isa"

var vector = kernels{
	layout: 4, strands: 4,
	load: loadNEON, round: roundNEON,
	split:     [6]pass{2: split2NEON, 3: split3NEON, 4: split4NEON, 5: split5NEON},
	join:      [6]pass{2: join2NEON, 3: join3NEON, 4: join4NEON, 5: join5NEON},
	splitTail: splitTailNEON, joinTail: joinTailNEON, multiplyTail: multiplyTailNEON, sumProducts: sumProductsNEON,
}

func current() *kernels {
	if isa.Has(isa.NEON) {
		return &vector
	}
	return &portable
}
