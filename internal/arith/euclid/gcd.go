// Package euclid is Euclid's algorithm and what rests on it: inverses, linear congruences,
// the Chinese remainder theorem and the Jacobi symbol. Nothing here factors a number.
package euclid

import (
	"cmp"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// math/big's gcd takes quadratic time and cannot be cancelled. It is used here
// alone, and only once both numbers are short. Longer ones are brought there by
// Schönhage's half-gcd, in the form of Möller ("On Schönhage's algorithm and
// subquadratic integer gcd computation").

// A pair is two numbers on their way to their gcd, or the cofactors that follow them.
type pair [2]*big.Int

func (p pair) bits() int64 { return max(bigint.BitLen(p[0]), bigint.BitLen(p[1])) }

// larger returns the index of the larger number.
func (p pair) larger() int {
	if p[0].Cmp(p[1]) < 0 {
		return 1
	}
	return 0
}

// GCD returns the greatest common divisor of x and y, which is not negative.
func GCD(w *work.Work, x, y *big.Int) *big.Int {
	p := pair{new(big.Int).Abs(x), new(big.Int).Abs(y)}
	if !shorten(w, p, nil) {
		return p[p.larger()]
	}
	return p[0].GCD(nil, nil, p[0], p[1])
}

// Inverse returns 1/a mod m in [0, m), for m ≥ 1, or nil if there is none.
func Inverse(w *work.Work, a, m *big.Int) *big.Int {
	p := pair{bigint.Mod(w, nil, a, m), new(big.Int).Set(m)}
	if p.short() {
		return p[0].ModInverse(p[0], m)
	}
	cofactors := pair{big.NewInt(1), new(big.Int)} // p[i] ≡ cofactors[i]·a
	if !shorten(w, p, &cofactors) {
		return nil
	}
	var x, y big.Int
	if new(big.Int).GCD(&x, &y, p[0], p[1]).BitLen() != 1 {
		return nil
	}
	x.Add(bigint.Mul(w, &x, &x, cofactors[0]), bigint.Mul(w, &y, &y, cofactors[1]))
	return bigint.Mod(w, &x, &x, m)
}

func (p pair) short() bool { return p.bits() <= 64*int64(tune.GCD.Get()) }

// shorten takes Euclid's steps on p, and on any cofactors, until both numbers are
// short. It returns false if one is 0 first, so that the other is the gcd.
func shorten(w *work.Work, p pair, cofactors *pair) bool {
	for !p.short() {
		if p[0].Sign() == 0 || p[1].Sign() == 0 {
			return false
		}
		if m := halfGCD(w, p); m != nil && cofactors != nil {
			unapply(w, m, *cofactors)
		}
		i := p.larger()
		q, r := bigint.DivMod(w, p[i], p[1-i])
		p[i].Set(r)
		if cofactors != nil {
			cofactors[i].Sub(cofactors[i], bigint.Mul(w, q, q, cofactors[1-i]))
		}
	}
	return true
}

// A matrix has determinant 1 and no negative entry. It takes a later pair back
// to an earlier one, so its entries are at most their ratio. nil is the identity.
type matrix [2]pair

func newMatrix(m [2][2]uint64) *matrix {
	entry := func(i, j int) *big.Int { return new(big.Int).SetUint64(m[i][j]) }
	return &matrix{{entry(0, 0), entry(0, 1)}, {entry(1, 0), entry(1, 1)}}
}

// unapply sets p to the inverse of m times p.
func unapply(w *work.Work, m *matrix, p pair) {
	cross := pair{bigint.Mul(w, nil, m[0][1], p[1]), bigint.Mul(w, nil, m[1][0], p[0])}
	p[0].Sub(bigint.Mul(w, p[0], m[1][1], p[0]), cross[0])
	p[1].Sub(bigint.Mul(w, p[1], m[0][0], p[1]), cross[1])
}

// compose returns m·next, in m's place.
func compose(w *work.Work, m, next *matrix) *matrix {
	if m == nil || next == nil {
		return cmp.Or(m, next)
	}
	for _, row := range m {
		cross := pair{bigint.Mul(w, nil, row[1], next[1][0]), bigint.Mul(w, nil, row[0], next[0][1])}
		row[0].Add(bigint.Mul(w, row[0], row[0], next[0][0]), cross[0])
		row[1].Add(bigint.Mul(w, row[1], row[1], next[1][1]), cross[1])
	}
	return m
}

// halfGCD subtracts multiples of each number from the other for as long as both
// stay at least 2^s, where they start with n bits and s = ⌊n/2⌋ + 1. It returns
// those steps.
func halfGCD(w *work.Work, p pair) (m *matrix) {
	w.Poll()
	n := p.bits()
	if n <= 64 {
		return wordHalfGCD(p)
	}
	s := n/2 + 1
	for min(bigint.BitLen(p[0]), bigint.BitLen(p[1])) > s {
		// No part is longer than half, and at this cut its steps keep p above 2^s.
		cut := max(p.bits()-max(64, (n+1)/2), 2*s-p.bits()+1)
		steps := stepsOfTop(w, p, cut)
		if steps == nil {
			steps = stepAbove(w, p, s)
		}
		if steps == nil {
			break
		}
		m = compose(w, m, steps)
	}
	return m
}

// stepsOfTop takes on p the steps that its bits from cut up decide.
//
// Those tops have t bits and stay at least 2^r, r = ⌊t/2⌋ + 1, so the matrix is
// below 2^(t-r) ≤ 2^(r-1). The low parts then move the results by under
// 2^(cut+r-1), which leaves them above 2^(cut+r-1).
func stepsOfTop(w *work.Work, p pair, cut int64) *matrix {
	mark := w.Mark()
	top := pair{shiftInt(w, p[0], -cut), shiftInt(w, p[1], -cut)}
	w.Release(mark)
	m := halfGCD(w, top)
	if m != nil {
		unapply(w, m, p)
	}
	return m
}

func shiftInt(w *work.Work, x *big.Int, by int64) *big.Int {
	return bigint.Store(nil, nat.Shift(w, bigint.Limbs(x), by), false)
}

// stepAbove subtracts the smaller number from the larger as often as leaves it
// at least 2^s. It returns nil if that is never.
func stepAbove(w *work.Work, p pair, s int64) *matrix {
	mark := w.Mark()
	floor := bigint.Store(nil, nat.Shift(w, w.Word(1), s), false)
	w.Release(mark)
	i := p.larger()
	q, r := bigint.DivMod(w, new(big.Int).Sub(p[i], floor), p[1-i])
	if q.Sign() == 0 {
		return nil
	}
	p[i].Add(r, floor)
	m := newMatrix([2][2]uint64{{1, 0}, {0, 1}})
	m[i][1-i] = q
	return m
}

// wordHalfGCD is halfGCD on one word.
func wordHalfGCD(p pair) *matrix {
	v := [2]uint64{p[0].Uint64(), p[1].Uint64()}
	floor := uint64(2) << (p.bits() / 2)
	m := [2][2]uint64{{1, 0}, {0, 1}}
	for min(v[0], v[1]) >= floor {
		i := 0
		if v[0] < v[1] {
			i = 1
		}
		q := (v[i] - floor) / v[1-i]
		if q == 0 {
			break
		}
		v[i] -= q * v[1-i]
		m[0][1-i] += q * m[0][i]
		m[1][1-i] += q * m[1][i]
	}
	if m[0][1]|m[1][0] == 0 {
		return nil
	}
	p[0].SetUint64(v[0])
	p[1].SetUint64(v[1])
	return newMatrix(m)
}

// ShortFraction returns a fraction a/b ≡ x modulo m, with b > 0, for 0 < x < m. If there is one whose
// parts are both below √m/16, that is the result (rational reconstruction).
//
// The half-gcd ends at a pair whose difference a is below 2^s and is b·x for some b < 2^(n-s+1). The determinant
// of (a, b) and so short a pair is below m and a multiple of m, so the two are parallel.
func ShortFraction(w *work.Work, x, m *big.Int) (a, b *big.Int) {
	p := pair{new(big.Int).Set(m), new(big.Int).Set(x)}
	steps := halfGCD(w, p)
	if bigint.BitLen(x) <= bigint.BitLen(m)/2+1 {
		return p[1], big.NewInt(1)
	}
	if steps == nil {
		return p[1].Sub(p[1], p[0]), big.NewInt(1)
	}
	return p[1].Sub(p[1], p[0]), steps[0][0].Add(steps[0][0], steps[0][1])
}
