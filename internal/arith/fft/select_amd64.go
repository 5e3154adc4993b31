//go:build !purego

package fft

import "github.com/introot/introot/internal/arith/isa"

var vector = kernels{
	layout: 4, strands: 4,
	cutDigits: cutDigitsAVX2, round: roundAVX2,
	forward:     [6]pass{2: forward2AVX2, 3: forward3AVX2, 4: forward4AVX2, 5: forward5AVX2},
	inverse:     [6]pass{2: inverse2AVX2, 3: inverse3AVX2, 4: inverse4AVX2, 5: inverse5AVX2},
	forwardTail: forwardTailAVX2, inverseTail: inverseTailAVX2, multiplyTail: multiplyTailAVX2, sumProducts: sumProductsAVX2,
}

var wide = kernels{
	layout: 8, strands: 8,
	cutDigits: cutDigitsAVX512, round: roundAVX512,
	forward:     [6]pass{2: forward2AVX512, 3: forward3AVX512, 4: forward4AVX512, 5: forward5AVX512},
	inverse:     [6]pass{2: inverse2AVX512, 3: inverse3AVX512, 4: inverse4AVX512, 5: inverse5AVX512},
	forwardTail: forwardTailAVX512, inverseTail: inverseTailAVX512, multiplyTail: multiplyTailAVX512, sumProducts: sumProductsAVX512,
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
