//go:build !purego

package fft

import "github.com/introot/introot/internal/arith/isa"

var vector = kernels{
	layout: 4, strands: 4,
	load: loadAVX2, round: roundAVX2,
	split:     [6]pass{2: split2AVX2, 3: split3AVX2, 4: split4AVX2, 5: split5AVX2},
	join:      [6]pass{2: join2AVX2, 3: join3AVX2, 4: join4AVX2, 5: join5AVX2},
	splitTail: splitTailAVX2, joinTail: joinTailAVX2, multiplyTail: multiplyTailAVX2, sumProducts: sumProductsAVX2,
}

func current() *kernels {
	if isa.Has(isa.AVX2) {
		return &vector
	}
	return &portable
}
