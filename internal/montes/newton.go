package montes

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// A factor is lifted on its own by Newton's method (Guàrdia, Nart and Pauli, "Single-factor lifting and factorization of
// polynomials over local fields"). With f = a0 + a1·φ + ..., the key φ becomes φ + a0/a1 modulo φ.
//
// a1 is no unit, so its inverse is held as p^shift/a1, which has integer coefficients. That is refined along with the key.
type iteration struct {
	key, inverse poly.Dense
	shift        int
}

// step refines the inverse and then the key, given the first two digits of f. It loses shift digits of the precision.
func (it *iteration) step(s solver, digits []poly.Dense) {
	scale := s.Power(it.shift)
	over := func(a poly.Dense) poly.Dense {
		return s.ring.MulMod(a, it.inverse, it.key).Map(func(_ int, c *big.Int) *big.Int { return bigint.Quo(s.Work, c, scale) })
	}
	excess := poly.Dense{scale}.Sub(s.ring.MulMod(digits[1], it.inverse, it.key))
	it.inverse = s.ring.Reduce(it.inverse.Add(over(excess)))
	it.key = s.ring.Reduce(it.key.Add(over(digits[0])))
}

// shift returns an exponent for which p^shift/a1 has at least the value of the key.
func (l leaf) shift() int { return int((l.slope + l.keyValue + l.unit - 1) / l.unit) }

// precisionFor returns the precision of f that n digits of the factor need.
func (l leaf) precisionFor(n int) int { return n + 2*l.shift() + 2 }

// lift returns the factor of f that a leaf approximates, to n digits.
//
// The iteration only proposes keys, and the polygon proves their digits. At a root of the true factor g, the key has the value of a0 less
// that of a1. That is also the value of key - g, which has a lower degree. A polynomial of such a degree whose value is at least
// that of p^n times the key has coefficients that p^n divides.
func (l leaf) lift(at padic.Prime, f poly.Dense, n int) poly.Dense {
	defer at.Release(at.Mark())
	it := iteration{key: l.key, shift: l.shift()}
	for precision := l.precisionFor(1); ; {
		s := newSolver(at, precision)
		digits := s.ring.Expansion(f, it.key, 2)
		distance := s.valueOf(l.level, digits[0]).value - l.slope
		if distance >= l.keyValue+int64(n)*l.unit {
			return it.key
		}
		if it.inverse == nil {
			residue := l.field.Mul(l.residue(s.valueOf(l.level, poly.Dense{s.Power(it.shift)})), l.field.Inverse(l.residue(s.valueOf(l.level, digits[1]))))
			it.inverse = l.withResidue(at, residue, int64(it.shift)*l.unit-l.slope)
		}
		it.step(s, digits)
		precision = max(precision, l.precisionFor(min(n, int(4*distance/l.unit)+1)))
	}
}

// monicPart returns, to n digits, the monic factor of a primitive f whose roots are integral. It is congruent to f modulo p, up to a unit.
func monicPart(at padic.Prime, f poly.Dense, n int) poly.Dense {
	defer at.Release(at.Mark())
	field := newSolver(at, 1).ring
	reduced := field.Reduce(f)
	it := iteration{key: field.Monic(reduced), inverse: poly.Dense{at.Inverse(reduced.Lead(), 1)}}
	for times := nat.Halvings(n) - 1; times >= 0 && len(it.key) > 1; times-- {
		s := newSolver(at, nat.Halved(n, times))
		it.step(s, s.ring.Expansion(f, it.key, 2))
	}
	return it.key
}
