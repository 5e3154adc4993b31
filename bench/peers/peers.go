// Package peers runs GMP, MPFR, FLINT and PARI through cgo.
package peers

// #cgo CFLAGS: -O2
// #cgo LDFLAGS: -lflint -lpari -lmpfr -lgmp -lm -ldl
// #include <stdlib.h>
// #include "peers.h"
import "C"

import (
	"math/big"
	"runtime"
	"sync"
	"unsafe"

	"github.com/introot/introot/internal/arith/bigint"
)

// Op is one library's function. The one-word ones read an input's low limb.
type Op struct {
	Name string
	code C.operation
}

// The operations on each input, with the job's k as the degree or base.
// A test gives 0 or 1; PARIIsPower follows a 1 with the exponent and base.
var (
	GMPSqrt         = Op{"GMP", C.GMP_SQRT}
	GMPRoot         = Op{"GMP", C.GMP_ROOT}
	GMPRootRem      = Op{"GMP", C.GMP_ROOTREM}
	GMPIsSquare     = Op{"GMP", C.GMP_IS_SQUARE}
	GMPIsPower      = Op{"GMP", C.GMP_IS_POWER}
	GMPMul          = Op{"GMP", C.GMP_MUL}  // by the next input
	GMPText         = Op{"GMP", C.GMP_TEXT} // the text as a big-endian number
	FLINTSqrt       = Op{"FLINT", C.FLINT_SQRT}
	FLINTRoot       = Op{"FLINT", C.FLINT_ROOT}
	FLINTIsSquare   = Op{"FLINT", C.FLINT_IS_SQUARE}
	FLINTIsPower    = Op{"FLINT", C.FLINT_IS_POWER}
	WordSqrt        = Op{"FLINT n_", C.WORD_SQRT}
	WordCbrt        = Op{"FLINT n_", C.WORD_CBRT}
	WordIsSquare    = Op{"FLINT n_", C.WORD_IS_SQUARE}
	WordIsPower     = Op{"FLINT n_", C.WORD_IS_POWER}
	PARISqrt        = Op{"PARI", C.PARI_SQRT}
	PARIRoot        = Op{"PARI", C.PARI_ROOT}
	PARIIsSquare    = Op{"PARI", C.PARI_IS_SQUARE}
	PARIIsPower     = Op{"PARI", C.PARI_IS_POWER}
	ArbRoot         = Op{"Arb", C.ARB_ROOT}            // needs FLINT 3
	FLINTFactorPoly = Op{"FLINT", C.FLINT_FACTOR_POLY} // these three give each factor's exponent, length and coefficients
	PARIFactorPoly  = Op{"PARI", C.PARI_FACTOR_POLY}
	PARIFactorPadic = Op{"PARI", C.PARI_FACTOR_PADIC}
	ArbPowDecimal   = Op{"Arb", C.ARB_POW_DECIMAL} // input i to the power of input i from the end, in units of input 0; needs FLINT 3
	ArbGoldenText   = Op{"Arb", C.ARB_GOLDEN_TEXT} // k decimals of the golden ratio, as a little-endian number; needs FLINT 3
	FLINTIsPrime    = Op{"FLINT", C.FLINT_IS_PRIME}
	FLINTSqrtMod    = Op{"FLINT", C.FLINT_SQRT_MOD} // modulo the first input, for which it does nothing
	PARIFactor      = Op{"PARI", C.PARI_FACTOR}     // each prime, then its exponent
)

// The operations on a whole job: a prime, a starting root and a polynomial's
// coefficients from the constant up, with k as the number of digits.
var (
	FLINTLiftSqrt  = Op{"FLINT", C.FLINT_LIFT_SQRT}
	FLINTRootsMod  = Op{"FLINT", C.FLINT_ROOTS_MOD}
	PARILiftSqrt   = Op{"PARI", C.PARI_LIFT_SQRT}
	PARILiftRoot   = Op{"PARI", C.PARI_LIFT_ROOT}
	PARIRootsMod   = Op{"PARI", C.PARI_ROOTS_MOD}
	PARIRootsPadic = Op{"PARI", C.PARI_ROOTS_PADIC}

	// These give each root's numerator and denominator, and each factor's length and coefficients. See Rationals and Polynomials.
	PARIRootsRational = Op{"PARI", C.PARI_ROOTS_RATIONAL}
	PARILiftFactors   = Op{"PARI", C.PARI_LIFT_FACTORS}   // of a monic polynomial
	FLINTLiftFactors  = Op{"FLINT", C.FLINT_LIFT_FACTORS} // of one that is also squarefree and reducible modulo a word
)

// PARI's stack belongs to the thread that started it, so one thread makes every call.
var calls = sync.OnceValue(func() chan func() {
	c := make(chan func())
	go func() {
		runtime.LockOSThread()
		C.peers_start()
		for f := range c {
			f()
		}
	}()
	return c
})

func call(f func()) {
	done := make(chan struct{})
	calls() <- func() { f(); close(done) }
	<-done
}

// Linked reports whether the library of an operation is there.
func (op Op) Linked() bool { return op.Name != "Arb" || C.peers_have_arb() != 0 }

// A Job holds inputs in each library's own form.
type Job struct{ c *C.job }

// NewJob converts the inputs. Free it when done.
func NewJob(k int, inputs ...*big.Int) (j Job) {
	call(func() {
		j.c = C.job_new(C.long(len(inputs)), C.long(k))
		for i, x := range inputs {
			limbs := bigint.Limbs(x)
			C.job_set(j.c, C.long(i), (*C.uint64_t)(unsafe.SliceData(limbs)), C.size_t(len(limbs)), C.int(min(0, x.Sign())))
		}
	})
	return j
}

// Free releases the job.
func (j Job) Free() { call(func() { C.job_free(j.c) }) }

// Time returns the seconds that count calls take, cycling through the inputs.
func (j Job) Time(op Op, count int) (seconds float64) {
	call(func() { seconds = float64(C.job_run(j.c, op.code, 0, C.long(count))) })
	return seconds
}

// Answer returns the results for input i, and the seconds they took.
func (j Job) Answer(op Op, i int) (results []*big.Int, seconds float64) {
	call(func() {
		seconds = float64(C.job_run(j.c, op.code, C.long(i), 1))
		results = j.results()
	})
	return results, seconds
}

func (j Job) results() (results []*big.Int) {
	for r := range C.job_results(j.c) {
		var size C.long
		limbs := (*uint64)(C.job_result(j.c, r, &size))
		results = append(results, bigint.Store(nil, unsafe.Slice(limbs, max(size, -size)), size < 0))
	}
	return results
}

// Evaluate returns the floor of 10^decimals times an expression, which PARI computes with that many bits.
func Evaluate(text string, decimals, bits int) (z *big.Int) {
	j := NewJob(decimals)
	defer j.Free()
	expression := C.CString(text)
	defer C.free(unsafe.Pointer(expression))
	call(func() {
		C.job_evaluate(j.c, expression, C.long(bits))
		z = j.results()[0]
	})
	return z
}

// Ask returns the results of one call.
func Ask(op Op, k int, inputs ...*big.Int) []*big.Int {
	j := NewJob(k, inputs...)
	defer j.Free()
	results, _ := j.Answer(op, 0)
	return results
}
