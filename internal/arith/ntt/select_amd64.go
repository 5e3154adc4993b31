//go:build !purego

package ntt

import "github.com/introot/introot/internal/arith/isa"

var (
	combineBMI2 = [2]func(*uint64, int, *float64, int, *[4]uint64, *[4]uint64){combine3BMI2, combine4BMI2}

	avx2 = kernels[float64]{
		lanes: 4, fields: fields, negative: negative, fromLimbsShort: fromLimbs, scaleShort: scale,
		fromLimbs: fromLimbsAVX2, scale: scaleAVX2, mulAdd: mulAddAVX2,
		forward2: forward2AVX2, inverse2: inverse2AVX2, forward3: forward3AVX2, inverse3: inverse3AVX2,
		forward4: forward4AVX2, inverse4: inverse4AVX2, forwardTail: forwardTailAVX2, inverseTail: inverseTailAVX2,
		garner: [2]func(*float64, int, int, *[4][6]float64){garner3AVX2, garner4AVX2}, combine: combineBMI2,
	}
	avx512 = kernels[float64]{
		lanes: 8, fields: fields, negative: negative, fromLimbsShort: fromLimbs, scaleShort: scale,
		fromLimbs: fromLimbsAVX512, scale: scaleAVX512, mulAdd: mulAddAVX512,
		forward2: forward2AVX512, inverse2: inverse2AVX512, forward3: forward3AVX512, inverse3: inverse3AVX512,
		forward4: forward4AVX512, inverse4: inverse4AVX512, forwardTail: forwardTailAVX512, inverseTail: inverseTailAVX512,
		garner: [2]func(*float64, int, int, *[4][6]float64){garner3AVX512, garner4AVX512}, combine: combineBMI2,
	}
)

// vectors returns the vector kernels that are in use, or nil.
func vectors() *kernels[float64] {
	switch {
	case isa.Has(isa.AVX512):
		return &avx512
	case isa.Has(isa.AVX2):
		return &avx2
	}
	return nil
}
