package montes

import (
	"errors"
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

// propose is the iteration's step. A test replaces it by one that goes astray.
var propose = (*iteration).step

var errAstray = errors.New("the lift of a factor has left its branch; please report this")

// lift returns the factor g of f that a leaf approximates, to n digits.
//
// The iteration only proposes keys, and two checks prove the digits of the last one.
//
//  1. It differs from the leaf's own key by a polynomial whose value is above the fence. So at every root of another factor, the
//     two keys have the same value. The polygon of f therefore keeps its vertex at a1, whose value is still the leaf's slope.
//  2. Its first side then belongs to g, and shows that at a root of g the key has the value of a0 less that slope. That is also the
//     value of key - g, which has a lower degree. If it is at least the value of p^n times the key, then p^n divides each coefficient.
func (l leaf) lift(at padic.Prime, f poly.Dense, n int) (poly.Dense, error) {
	defer at.Release(at.Mark())
	it := iteration{key: l.key, shift: l.shift()}
	for precision := l.precisionFor(1); ; {
		s := newSolver(at, precision)
		if s.valueOf(l.level, s.ring.Reduce(it.key.Sub(l.key))).value <= l.fence {
			return nil, errAstray
		}
		digits := s.ring.Expansion(f, it.key, 2)
		distance := s.valueOf(l.level, digits[0]).value - l.slope
		if distance >= l.keyValue+int64(n)*l.unit {
			return it.key, nil
		}
		if it.inverse == nil {
			it.inverse = l.firstInverse(s, digits[1])
		}
		propose(&it, s, digits)
		precision = max(precision, l.precisionFor(min(n, int(4*distance/l.unit)+1)))
	}
}

// firstInverse returns a polynomial with the value and the residue of p^shift/a1.
func (l leaf) firstInverse(s solver, a1 poly.Dense) poly.Dense {
	above := l.residue(s.valueOf(l.level, poly.Dense{s.Power(l.shift())}))
	below := l.residue(s.valueOf(l.level, a1))
	return l.withResidue(s.Prime, l.field.Mul(above, l.field.Inverse(below)), int64(l.shift())*l.unit-l.slope)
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
