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

var wide = kernels{
	layout: 8, strands: 8,
	load: loadAVX512, round: roundAVX512,
	split:     [6]pass{2: split2AVX512, 3: split3AVX512, 4: split4AVX512, 5: split5AVX512},
	join:      [6]pass{2: join2AVX512, 3: join3AVX512, 4: join4AVX512, 5: join5AVX512},
	splitTail: splitTailAVX512, joinTail: joinTailAVX512, multiplyTail: multiplyTailAVX512, sumProducts: sumProductsAVX512,
}

func current() *kernels {
	if isa.Has(isa.AVX512) {
		return &wide
	}
	if isa.Has(isa.AVX2) {
		return &vector
	}
	return &portable
}
