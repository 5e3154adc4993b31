// Package mont is arithmetic modulo a number that is used many times.
//
// A residue x is held as x·R mod m, in as many limbs as m has. For an odd m of n limbs
// R is B^n, so that a product is reduced without a division (Montgomery). For an even or
// a long m, R is 1 and package nat divides. Callers need not know which.
//
// The destination of an operation may be one of its operands.
package mont

import (
	"math/big"
	"runtime"
	"slices"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// A Residue is x·R mod m, below m.
type Residue = []uint64

// A method is how products are made and reduced.
type method uint8

const (
	inWord     method = iota // word.Odd
	inKernel                 // one kernel does both
	inStrips                 // the schoolbook, then Montgomery's steps
	inSteps                  // nat's choice of product, then Montgomery's steps
	byDivision               // nat's choice of product, then its remainder
)

// shortLimbs is the number of Montgomery's steps in one strip.
const shortLimbs = 8

// kernelLimbs returns the longest modulus of the kernels that work in registers.
func kernelLimbs() int {
	if runtime.GOARCH == "amd64" {
		return 12
	}
	return shortLimbs
}

// A Prepared modulus holds the constants of a number m ≥ 1. It never changes.
type Prepared struct {
	M       *big.Int
	Limbs   []uint64
	One     Residue
	square  []uint64 // R² mod m
	inverse uint64   // -1/m mod B
	method  method

	inDigits *digitModulus // nil unless powers are taken in digits of 52 bits
}

// New prepares m, which must not change afterwards.
func New(w *work.Work, m *big.Int) *Prepared {
	assert.That(m.Sign() > 0, "the modulus is positive")
	limbs := bigint.Limbs(m)
	n := len(limbs)
	constants := make([]uint64, 2*n)
	v := &Prepared{M: m, Limbs: limbs, One: constants[:n:n], square: constants[n:], method: methodFor(limbs)}
	if v.method == byDivision {
		v.One[0] = 1
		if usesDigits(limbs) {
			v.inDigits = newDigitModulus(w, v, 0)
		}
		return v
	}
	v.inverse = -word.Inverse(limbs[0])
	defer w.Release(w.Mark())
	divisor := nat.NewDivisor(w, limbs, n+1, 1)
	power := w.Zeros(2*n + 1)
	power[2*n] = 1
	nat.DivRem(w, nil, v.One, power[n:], &divisor)
	nat.DivRem(w, nil, v.square, power, &divisor)
	if usesDigits(limbs) {
		v.inDigits = newDigitModulus(w, v, 64*int64(n))
	}
	return v
}

func methodFor(m []uint64) method {
	switch {
	case m[0]&1 == 0 || len(m) > tune.Montgomery.Get():
		return byDivision
	case len(m) == 1:
		return inWord
	case len(m) <= kernelLimbs() && isa.Kernels():
		return inKernel
	case len(m) <= shortLimbs || isa.Kernels() && len(m)*len(m) < tune.Vector.Get():
		return inStrips
	}
	return inSteps
}

// A Ring is a Prepared modulus with the scratch of one computation. It lives on the stack of its Work.
type Ring struct {
	*Prepared
	Work    *work.Work
	wide    []uint64
	divisor *bigint.Modulus
}

// On returns the ring of m for a computation.
func (m *Prepared) On(w *work.Work) Ring {
	r := Ring{Prepared: m, Work: w, wide: w.Alloc(2 * len(m.Limbs))}
	if m.method == byDivision {
		r.divisor = bigint.NewModulus(w, m.M)
	}
	return r
}

// NewRing is New and On.
func NewRing(w *work.Work, m *big.Int) *Ring { return new(New(w, m).On(w)) }

// New returns room for a residue, on the stack.
func (r *Ring) New() Residue { return r.Work.Alloc(len(r.Limbs)) }

// Copy returns a copy of x, on the stack.
func (r *Ring) Copy(x Residue) Residue { return r.Work.Copy(x) }

// Of returns the residue of any integer, on the stack.
func (r *Ring) Of(x *big.Int) Residue {
	z := r.OfLimbs(bigint.Limbs(x))
	if x.Sign() < 0 {
		r.Neg(z, z)
	}
	return z
}

// OfWord is Of for one limb.
func (r *Ring) OfWord(x uint64) Residue { return r.OfLimbs(r.Work.Word(x)) }

// OfLimbs is Of for any limbs.
func (r *Ring) OfLimbs(x []uint64) Residue {
	z := r.New()
	if limb.Cmp(x, r.Limbs) < 0 {
		limb.Set(z, x)
	} else {
		mark := r.Work.Mark()
		_, rest := nat.QuoRem(r.Work, x, r.Limbs)
		limb.Set(z, rest)
		r.Work.Release(mark)
	}
	if r.method != byDivision {
		r.Mul(z, z, r.square)
	}
	return z
}

// Value sets z to the limbs of the number that x stands for.
func (r *Ring) Value(z []uint64, x Residue) {
	if r.method == byDivision {
		copy(z, x)
		return
	}
	defer r.Work.Release(r.Work.Mark())
	unit := r.Work.Zeros(len(x))
	unit[0] = 1
	r.Mul(z, x, unit)
}

// Int returns the number that x stands for.
func (r *Ring) Int(x Residue) *big.Int {
	defer r.Work.Release(r.Work.Mark())
	z := r.New()
	r.Value(z, x)
	return bigint.Store(nil, z, false)
}

// IsOne reports whether x stands for 1.
func (m *Prepared) IsOne(x Residue) bool { return slices.Equal(x, m.One) }

// IsZero reports whether x stands for 0.
func IsZero(x Residue) bool { return len(limb.Trim(x)) == 0 }

// GCD returns the greatest common divisor of x and m, which R does not change.
func (r *Ring) GCD(x Residue) *big.Int { return euclid.GCD(r.Work, bigint.Store(nil, x, false), r.M) }

// Invert sets z = 1/x, and reports whether there is such a thing.
func (r *Ring) Invert(z, x Residue) bool {
	inverse := euclid.Inverse(r.Work, r.Int(x), r.M)
	if inverse != nil {
		defer r.Work.Release(r.Work.Mark())
		copy(z, r.Of(inverse))
	}
	return inverse != nil
}
