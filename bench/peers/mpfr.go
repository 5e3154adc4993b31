package peers

/*
#include <stdlib.h>
#include <time.h>
#include <mpfr.h>

static void float_set(mpfr_ptr x, const void *limbs, size_t n, int negative, long exp) {
	mpz_t m;
	mpfr_set_emin(mpfr_get_emin_min());
	mpfr_set_emax(mpfr_get_emax_max());
	mpfr_init2(x, 64 * n);
	mpfr_set_z_2exp(x, mpz_roinit_n(m, limbs, negative ? -n : n), exp, MPFR_RNDN);
}

// float_roots takes count roots, cyclically, and returns the last one's ternary value.
static int float_roots(mpfr_ptr z, mpfr_ptr xs, long n, unsigned long k, mpfr_rnd_t mode, long count) {
	int ternary = 0;
	mpfr_set_emin(mpfr_get_emin_min());
	mpfr_set_emax(mpfr_get_emax_max());
	for (long i = 0; count > 0; count--, i = i + 1 == n ? 0 : i + 1)
		ternary = k == 2 ? mpfr_sqrt(z, xs + i, mode) : mpfr_rootn_ui(z, xs + i, k, mode);
	return ternary;
}

static long float_get(void *limbs, mpfr_ptr z) {
	mpz_t m;
	mpz_init(m);
	long exp = mpfr_get_z_2exp(m, z);
	mpz_export(limbs, NULL, -1, 8, 0, 0, m);
	mpz_clear(m);
	return exp;
}
*/
import "C"

import (
	"math/big"
	"time"
	"unsafe"

	"github.com/introot/introot/internal/arith/nat"
)

// FloatModes are the rounding modes that MPFR's roots have.
var FloatModes = map[big.RoundingMode]C.mpfr_rnd_t{
	big.ToNearestEven: C.MPFR_RNDN, big.ToZero: C.MPFR_RNDZ, big.AwayFromZero: C.MPFR_RNDA,
	big.ToNegativeInf: C.MPFR_RNDD, big.ToPositiveInf: C.MPFR_RNDU,
}

// A FloatJob holds finite inputs other than zero in MPFR's form, and a result.
type FloatJob struct {
	inputs []C.__mpfr_struct
	result *C.__mpfr_struct
	k      int
	prec   uint
	sign   int // of the first input
}

// NewFloatJob converts the inputs of k-th roots to prec bits. Free it when done.
func NewFloatJob(k int, prec uint, inputs ...*big.Float) FloatJob {
	j := FloatJob{make([]C.__mpfr_struct, len(inputs)), new(C.__mpfr_struct), k, prec, inputs[0].Sign()}
	C.mpfr_init2(j.result, C.long(prec))
	for i, x := range inputs {
		mantissa := new(big.Float)
		exp := x.MantExp(mantissa) - int(x.Prec())
		m, _ := mantissa.SetMantExp(mantissa, int(x.Prec())).Int(nil)
		limbs := nat.Limbs(m)
		C.float_set(&j.inputs[i], unsafe.Pointer(&limbs[0]), C.size_t(len(limbs)), C.int(min(0, x.Sign())), C.long(exp))
	}
	return j
}

// Free releases the job.
func (j FloatJob) Free() {
	C.mpfr_clear(j.result)
	for i := range j.inputs {
		C.mpfr_clear(&j.inputs[i])
	}
}

func (j FloatJob) run(mode big.RoundingMode, count int) int {
	return int(C.float_roots(j.result, &j.inputs[0], C.long(len(j.inputs)), C.ulong(j.k), FloatModes[mode], C.long(count)))
}

// Time returns the seconds that count roots take, cycling through the inputs.
func (j FloatJob) Time(count int) float64 {
	start := time.Now()
	j.run(big.ToNearestEven, count)
	return time.Since(start).Seconds()
}

// Answer returns the root of the first input.
func (j FloatJob) Answer(mode big.RoundingMode) (*big.Float, big.Accuracy) {
	ternary := j.run(mode, 1)
	limbs := make([]uint64, j.prec/64+1)
	exp := C.float_get(unsafe.Pointer(&limbs[0]), j.result)
	z := new(big.Float).SetInt(nat.Store(nil, limbs, j.sign < 0))
	return z.SetMantExp(z, int(exp)), big.Accuracy(max(-1, min(1, ternary)))
}
