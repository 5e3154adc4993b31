// Package padic works modulo powers of one prime: Hensel lifting, the residue
// classes of a polynomial's roots, and roots of units.
package padic

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/root"
)

var one = big.NewInt(1)

// Prime computes at P. Inverse alone also takes a composite.
type Prime struct {
	*work.Work
	P *big.Int
}

// NewPrime checks that p is prime, and that n digits can be asked for.
func NewPrime(w *work.Work, p *big.Int, n int) (Prime, error) {
	if err := factor.CheckPrime(w, p); err != nil {
		return Prime{}, err
	}
	return Prime{w, p}, Prime{w, p}.CheckDigits(n)
}

// CheckDigits returns the error for a precision of n digits that cannot be used.
func (p Prime) CheckDigits(n int) error {
	if n < 1 {
		return cause.New(cause.ErrRange, "the precision must be at least 1 digit, not %d", n)
	}
	if float64(p.P.BitLen())*float64(n) > bigint.MaxBits && bigint.Log2(p.P)*float64(n) > bigint.MaxBits {
		return cause.New(cause.ErrTooLarge, "%d digits would exceed %d bits", n, int64(bigint.MaxBits))
	}
	if _, limited := work.Limit(p.Context()); limited {
		return work.CheckBits(p.Context(), bigint.Log2(p.P)*float64(n))
	}
	return nil
}

// Power returns p^n.
func (p Prime) Power(n int) *big.Int { return bigint.Pow(p.Work, nil, p.P, uint64(n)) }

// ring returns the modulus p^n, on the stack.
func (p Prime) ring(n, uses int) bigint.Modulus {
	switch {
	case n == 0:
		return bigint.ModulusOfLimbs(p.Work, p.Word(1), uses)
	case p.isTwo():
		m := p.Zeros(n/64 + 1)
		m[n/64] = 1 << (n % 64)
		return bigint.ModulusOfLimbs(p.Work, m, uses)
	}
	return bigint.ModulusOfLimbs(p.Work, nat.Pow(p.Work, bigint.Limbs(p.P), uint64(n)), uses)
}

func (p Prime) isTwo() bool { return p.P.IsUint64() && p.P.Uint64() == 2 }

// Order returns the exponent of p in x, or limit if that is less.
func (p Prime) Order(x *big.Int, limit int) int {
	if x.Sign() == 0 {
		return limit
	}
	defer p.Release(p.Mark())
	v, _ := nat.Valuation(p.Work, bigint.Limbs(x), bigint.Limbs(p.P))
	return min(int(v), limit)
}

// invert returns 1/a mod p, or nil.
func (p Prime) invert(a *big.Int) *big.Int {
	r := bigint.Mod(p.Work, nil, a, p.P)
	if r.Cmp(one) == 0 {
		return r
	}
	if p.P.BitLen() < 32 {
		if v, ok := word.InverseMod(r.Int64(), p.P.Int64()); ok {
			return r.SetInt64(v)
		}
		return nil
	}
	return euclid.Inverse(p.Work, r, p.P)
}

// Inverse returns 1/a mod p^n, or nil if a shares a factor with p.
func (p Prime) Inverse(a *big.Int, n int) *big.Int {
	defer p.Release(p.Mark())
	if n == 1 {
		return p.invert(a)
	}
	m := p.ring(n, 2)
	a = m.Shorten(nil, a)
	if p.isTwo() && a.Bit(0) == 1 {
		v := bigint.Store(nil, root.Inverse(p.Work, bigint.Limbs(a), (n+63)/64), a.Sign() < 0)
		return m.Reduce(v, v)
	}
	v := p.Inverse(a, nat.Halved(n, 1))
	if v != nil {
		p.refineInverse(v, new(big.Int).Set(a), &m)
	}
	return v
}

var two = big.NewInt(2)

// refineInverse sets v = v·(2 - a·v) mod m, and spoils a.
func (p Prime) refineInverse(v, a *big.Int, m *bigint.Modulus) {
	m.Mul(v, v, a.Sub(two, m.Mul(a, a, v)))
}

// A Trace is told each approximation x of a lift, right to that many digits.
type Trace func(digits int, x *big.Int)

// A function is a polynomial in the forms that lifting its roots needs.
type function struct {
	dense        poly.Dense
	terms, slope poly.Sparse
}

func (p Prime) function(f poly.Dense) *function {
	terms := f.Sparse()
	return &function{f, terms, terms.Derivative(p.Work)}
}

// valuationAt returns the exponent of p in f(x), or limit if that is less.
func (p Prime) valuationAt(f poly.Sparse, x *big.Int, limit int) int {
	defer p.Release(p.Mark())
	m := p.ring(limit, f.Products())
	return p.Order(f.EvalMod(p.Work, new(big.Int), m.Shorten(nil, x), &m), limit)
}

// BeginLift starts the phase of lifts to n digits that make that many products at each precision in all.
func (p Prime) BeginLift(n, products int) work.Phase {
	const perProduct = 5 // its transforms and those of its reduction, over all the precisions
	return p.BeginProducts("lifting", perProduct*float64(products)*float64(n)*float64(p.P.BitLen())/64)
}
