package peers

/*
#include <stdlib.h>
#include <time.h>
#include <mpfr.h>
#include <flint/flint.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#include <flint/fmpq.h>
#endif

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

// float_power sets z to x^(num/den), with the exponent rounded to that many bits, and returns the ternary value.
static int float_power(mpfr_ptr z, mpfr_ptr x, long num, long den, long bits, mpfr_rnd_t mode) {
	mpfr_t e;
	mpfr_set_emin(mpfr_get_emin_min());
	mpfr_set_emax(mpfr_get_emax_max());
	mpfr_init2(e, bits);
	mpfr_set_si(e, num, MPFR_RNDN);
	mpfr_div_si(e, e, den, MPFR_RNDN);
	int ternary = mpfr_pow(z, x, e, mode);
	mpfr_clear(e);
	return ternary;
}

// float_powers takes count powers, cyclically: by a root and an integer power, or else by mpfr_pow.
static void float_powers(mpfr_ptr z, mpfr_ptr xs, long n, long num, long den, int by_root, long count) {
	mpfr_t spare;
	mpfr_init2(spare, mpfr_get_prec(z) + 16);
	mpfr_set_si(spare, num, MPFR_RNDN);
	mpfr_div_si(spare, spare, den, MPFR_RNDN);
	for (long i = 0; count > 0; count--, i = i + 1 == n ? 0 : i + 1) {
		if (by_root) mpfr_rootn_ui(spare, xs + i, den, MPFR_RNDN), mpfr_pow_si(z, spare, num, MPFR_RNDN);
		else mpfr_pow(z, xs + i, spare, MPFR_RNDN);
	}
	mpfr_clear(spare);
}

// ball_powers does the same by Arb, leaves the last power in z, and returns the seconds of the loop.
static double ball_powers(mpfr_ptr z, mpfr_ptr xs, long n, long num, long den, long count) {
#if __FLINT_VERSION >= 3
	struct timespec start, end;
	long bits = mpfr_get_prec(z);
	arb_ptr balls = _arb_vec_init(n + 1);
	fmpq_t e;
	fmpq_init(e);
	fmpq_set_si(e, num, den);
	for (long i = 0; i < n; i++) arf_set_mpfr(arb_midref(balls + i), xs + i);
	clock_gettime(CLOCK_MONOTONIC, &start);
	for (long i = 0; count > 0; count--, i = i + 1 == n ? 0 : i + 1) arb_pow_fmpq(balls + n, balls + i, e, bits);
	clock_gettime(CLOCK_MONOTONIC, &end);
	arf_get_mpfr(z, arb_midref(balls + n), MPFR_RNDN);
	_arb_vec_clear(balls, n + 1), fmpq_clear(e);
	return end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) * 1e-9;
#else
	abort();
#endif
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

	"github.com/introot/introot/internal/arith/bigint"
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
		limbs := bigint.Limbs(m)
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
	return j.Result(), accuracy(ternary)
}

func accuracy(ternary int) big.Accuracy { return big.Accuracy(max(-1, min(1, ternary))) }

// Result returns the last result.
func (j FloatJob) Result() *big.Float {
	limbs := make([]uint64, j.prec/64+1)
	exp := C.float_get(unsafe.Pointer(&limbs[0]), j.result)
	z := new(big.Float).SetInt(bigint.Store(nil, limbs, j.sign < 0))
	return z.SetMantExp(z, int(exp))
}

// Power returns mpfr_pow of the first input, which is positive, with e rounded to that many bits.
func (j FloatJob) Power(e *big.Rat, bits int, mode big.RoundingMode) (*big.Float, big.Accuracy) {
	ternary := C.float_power(j.result, &j.inputs[0], C.long(e.Num().Int64()), C.long(e.Denom().Int64()), C.long(bits), FloatModes[mode])
	return j.Result(), accuracy(int(ternary))
}

// PowerTimers returns, by name, each way to take count powers of the inputs and return the seconds.
// None rounds correctly, so each does less than PowFloat.
func (j FloatJob) PowerTimers(e *big.Rat) map[string]func(count int) float64 {
	n, num, den := C.long(len(j.inputs)), C.long(e.Num().Int64()), C.long(e.Denom().Int64())
	mpfr := func(byRoot C.int) func(count int) float64 {
		return func(count int) float64 {
			start := time.Now()
			C.float_powers(j.result, &j.inputs[0], n, num, den, byRoot, C.long(count))
			return time.Since(start).Seconds()
		}
	}
	timers := map[string]func(int) float64{"MPFR pow": mpfr(0)}
	if den <= 100 {
		timers["MPFR rootn"] = mpfr(1)
	}
	if ArbRoot.Linked() {
		timers["Arb"] = func(count int) float64 {
			return float64(C.ball_powers(j.result, &j.inputs[0], n, num, den, C.long(count)))
		}
	}
	return timers
}
