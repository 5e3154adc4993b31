package peers

/*
#include <gmp.h>

// agrees reports whether a and b are GMP's root and remainder of x, or for k = 0 whether x is a·b.
static int agrees(const mp_limb_t *x, long nx, unsigned long k, const mp_limb_t *a, long na, const mp_limb_t *b, long nb) {
	static __thread mpz_t result, rest;
	static __thread int ready;
	mpz_t zx, za, zb;
	if (!ready) mpz_init(result), mpz_init(rest), ready = 1;
	mpz_roinit_n(zx, x, nx), mpz_roinit_n(za, a, na), mpz_roinit_n(zb, b, nb);
	if (k == 0) {
		mpz_mul(result, za, zb);
		return mpz_cmp(result, zx) == 0;
	}
	mpz_rootrem(result, rest, zx, k);
	return mpz_cmp(result, za) == 0 && mpz_cmp(rest, zb) == 0;
}
*/
import "C"

import (
	"math/big"
	"unsafe"
)

// These two copy nothing, and so suit very many short cases. Their numbers are not negative.

// IsRootRem reports whether GMP finds the same k-th root and remainder of x.
func IsRootRem(x *big.Int, k int, root, rem *big.Int) bool { return agrees(x, k, root, rem) }

// IsProduct reports whether GMP finds that z is x·y.
func IsProduct(z, x, y *big.Int) bool { return agrees(z, 0, x, y) }

func agrees(x *big.Int, k int, a, b *big.Int) bool {
	limbs := func(z *big.Int) *C.mp_limb_t { return (*C.mp_limb_t)(unsafe.Pointer(unsafe.SliceData(z.Bits()))) }
	size := func(z *big.Int) C.long { return C.long(len(z.Bits())) }
	return C.agrees(limbs(x), size(x), C.ulong(k), limbs(a), size(a), limbs(b), size(b)) != 0
}
