package fp

import "github.com/introot/introot/internal/arith/tune"

// series returns 1/f mod x^n by Newton's iteration, for f(0) ≠ 0.
func (k *field) series(f vector, n int) vector {
	if n == 1 {
		return k.invert(k.at(f, 0))
	}
	half := (n + 1) / 2
	y := k.series(f, half)
	step := k.sub(nil, k.mulLow(k.high(k.mulLow(f, y, n), half), y, n-half))
	z := k.zeros(n * k.width)
	copy(z, y)
	copy(k.high(z, half), step)
	return z
}

// quotient returns that of f by g ≠ 0, of no higher degree.
func (k *field) quotient(f, g vector) vector {
	if k.dividesShort(f, g) {
		return k.quotientShort(f, g)
	}
	n := k.terms(f) - k.terms(g) + 1
	degree := k.terms(g) - 1
	inverse := k.series(k.reversed(k.high(g, max(0, degree+1-n))), n)
	return k.reversed(k.mulLow(k.reversed(k.high(f, degree)), inverse, n))
}

// divide returns the quotient and remainder of f by g ≠ 0.
func (k *field) divide(f, g vector) (q, r vector) {
	if len(f) < len(g) {
		return nil, f
	}
	if k.dividesShort(f, g) {
		return k.divideShort(f, g)
	}
	degree := k.terms(g) - 1
	q = k.quotient(f, g)
	if degree == 0 {
		return q, nil
	}
	return q, k.sub(k.low(f, degree), k.mulLow(q, g, degree))
}

// gcd returns the monic greatest common divisor, for deg f > deg g.
func (k *field) gcd(f, g vector) vector {
	for len(g) > 0 {
		if k.direct(len(f) / 8) { // the plain algorithm lasts longer here than in a power
			return k.monic(k.gcdOfWords(f, g))
		}
		if k.isTwo() {
			return gcdOfBits(k.Work, f, g)
		}
		if k.terms(g) > 4*tune.HalfGCD {
			f, g = k.apply(k.halfGCD(f, g), f, g)
			if len(g) == 0 {
				break
			}
		}
		_, r := k.divide(f, g)
		f, g = g, r
	}
	return k.monic(f)
}

func (k *field) monic(f vector) vector { return k.mul(f, k.invert(k.at(f, k.terms(f)-1))) }

// inverse returns 1/g modulo f, for deg f > deg g. It returns nil if they have a common factor.
func (k *field) inverse(g, f vector) vector {
	s, t := vector(nil), k.one() // f ≡ s·g₀ and g ≡ t·g₀
	for k.terms(g) > 1 {
		if k.terms(g) > 4*tune.HalfGCD {
			m := k.halfGCD(f, g)
			f, g = k.apply(m, f, g)
			s, t = k.apply(m, s, t)
		}
		if k.terms(g) > 1 {
			q, r := k.divide(f, g)
			f, g = g, r
			s, t = t, k.sub(s, k.mul(q, t))
		}
	}
	if len(g) == 0 {
		return nil
	}
	return k.mul(t, k.invert(g))
}

// A matrix takes a pair of remainders to a later pair.
type matrix [2][2]vector

func (k *field) apply(m matrix, f, g vector) (vector, vector) {
	g = k.sub(nil, g)
	return k.sub(k.mul(m[0][0], f), k.mul(m[0][1], g)), k.sub(k.mul(m[1][0], f), k.mul(m[1][1], g))
}

// halfGCD returns the steps of Euclid's algorithm that halve the degree of f,
// for deg f > deg g. They depend only on the upper halves of both, so two
// recursive calls of half the size find them.
func (k *field) halfGCD(f, g vector) matrix {
	half := k.terms(f) / 2
	m := matrix{{k.one(), nil}, {nil, k.one()}}
	short := k.terms(f) <= tune.HalfGCD
	if !short && k.terms(g) > half {
		m = k.halfGCD(k.high(f, half), k.high(g, half))
		f, g = k.apply(m, f, g)
	}
	for k.terms(g) > half {
		q, r := k.divide(f, g)
		f, g = g, r
		m = matrix{m[1], {k.sub(m[0][0], k.mul(q, m[1][0])), k.sub(m[0][1], k.mul(q, m[1][1]))}}
		if !short && k.terms(g) > half {
			cut := 2*half - (k.terms(f) - 1)
			rest := k.halfGCD(k.high(f, cut), k.high(g, cut))
			m[0][0], m[1][0] = k.apply(rest, m[0][0], m[1][0])
			m[0][1], m[1][1] = k.apply(rest, m[0][1], m[1][1])
			break
		}
	}
	return m
}
