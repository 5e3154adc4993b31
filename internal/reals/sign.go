package reals

import (
	"errors"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/cause"
)

// No approximation shows that a number is exactly 0. A separation bound does (Burnikel, Funke, Mehlhorn,
// Schirra and Schmitt, "A separation bound for real algebraic expressions", 2001).
//
// Every Number is a quotient U/L of algebraic integers in a field of some degree D. If the conjugates of U are at
// most 2^u in magnitude and U ≠ 0, their product is at least 1, so |U| ≥ 2^-u(D-1). With |L| ≤ 2^l, the number is
// therefore 0 or at least 2^-(u·(D-1) + l).

// A height is u and l. Neither is negative.
type height struct{ u, l float64 }

func (a height) plus(b height) height { return height{max(a.u+b.l, a.l+b.u) + 1, a.l + b.l} }

func (a height) times(b height) height { return height{a.u + b.u, a.l + b.l} }

// power writes the d-th root of U/L as (U·L^(d-1))^(1/d) over L, or as U over (U^(d-1)·L)^(1/d).
func (a height) power(e Exponent) height {
	d, n := float64(e.Den), float64(e.magnitude())
	if a.u >= a.l {
		a.u = a.l + (a.u-a.l)/d
	} else {
		a.l = a.u + (a.l-a.u)/d
	}
	if e.Num < 0 {
		return height{n * a.l, n * a.u}
	}
	return height{n * a.u, n * a.l}
}

// separation returns a g such that x is 0 or at least 2^-g in magnitude. The margin covers the rounding of the floats.
func (c *Calculator) separation(x *Number) float64 {
	gap := x.u*(c.degree(x)-1) + x.l
	if math.IsNaN(gap) {
		return math.Inf(1)
	}
	return 1.001*gap + 2
}

// firstPrecision decides the sign of most numbers, and costs little.
const firstPrecision = 128

// maxPrecision leaves room for the guard bits of a result that is within the limit.
func (c *Calculator) maxPrecision() int64 { return c.MaxBits + 4*firstPrecision }

func (c *Calculator) errUndecided(question string) error {
	return cause.OverLimit("deciding "+question+" would exceed", c.MaxBits)
}

// Sign returns the sign of x. The error is cause.ErrTooLarge if a value or the proof exceeds the limit.
func (c *Calculator) Sign(x *Number) (int, error) {
	return c.signOf(x, firstPrecision, "whether this is exactly zero")
}

// signOf is Sign, given a precision to start from and the question that the sign answers.
func (c *Calculator) signOf(x *Number, precision int64, question string) (int, error) {
	gap := 0.0 // not yet computed
	most := c.maxPrecision()
	for !x.signed {
		z, err := c.watch("deciding a sign", x, precision)
		if err != nil && !errors.Is(err, errVague) {
			return 0, err
		}
		if err == nil && z.sign() != 0 {
			x.sign, x.signed = z.sign(), true
			break
		}
		if gap == 0 {
			gap = c.separation(x)
			// Where 0 cannot be proved, only the cancellation that the input's own length explains is pursued.
			if gap > float64(c.MaxBits) {
				most = min(most, 4*(precision+x.written)+1<<16)
			}
		}
		switch {
		case err == nil && float64(z.radius+2) < -gap:
			x.sign, x.signed = 0, true
		case precision >= most:
			return 0, c.errUndecided(question)
		}
		precision = min(2*precision, most)
	}
	return x.sign, nil
}

// compare returns the sign of x - num/den.
func (c *Calculator) compare(x *Number, num, den *big.Int, precision int64) (int, error) {
	if num.Sign() != 0 {
		common := euclid.GCD(c.Work, num, den)
		x = c.Sum(x, c.Rational(bigint.Quo(c.Work, new(big.Int).Neg(num), common), bigint.Quo(c.Work, den, common)))
	}
	return c.signOf(x, precision, "the last digit, which is on or very near a rounding boundary,")
}
