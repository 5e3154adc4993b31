package surd

import "math"

// A bound is an upper bound m·2^exp on a magnitude, where m is 0 or lies in [1/2, 1).
// Each operation rounds upward, by more than the floats can lose.
type bound struct {
	m   float64
	exp int64
}

// nothing is below the binary exponent of any number. Sums of a few exponents do not overflow.
const nothing = math.MinInt64 / 8

func above(m float64, exp int64) bound {
	m, shift := math.Frexp(m * (1 + 0x1p-48))
	return bound{m, exp + int64(shift)}
}

func powerOfTwo(exp int64) bound { return bound{0.5, exp + 1} }

// top returns a t with a < 2^t.
func (a bound) top() int64 {
	if a.m == 0 {
		return nothing
	}
	return a.exp
}

func (a bound) plus(b bound) bound {
	if a.top() < b.top() {
		a, b = b, a
	}
	if b.m == 0 {
		return a
	}
	return above(a.m+b.m/float64(int64(1)<<min(a.exp-b.exp, 60)), a.exp)
}

func (a bound) times(b bound) bound { return above(a.m*b.m, a.exp+b.exp) }
