package surd

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/root"
)

// A ball holds a real number that is within radius of mid·2^exp.
type ball struct {
	mid    *big.Int
	exp    int64
	radius bound
}

// MaxExponent bounds the binary exponent of a step in magnitude. A ball costs no memory for its exponent, so only a result has to be within the limit on bits.
const MaxExponent = 1 << 36

// tiny returns a ball that holds every number below about 2^-MaxExponent in magnitude.
func tiny() ball { return ball{mid: new(big.Int), radius: powerOfTwo(-MaxExponent / 2)} }

// top returns a t with |mid·2^exp| < 2^t. Unless mid is 0, that magnitude is at least 2^(t-1).
func (a ball) top() int64 {
	if a.mid.Sign() == 0 {
		return nothing
	}
	return a.exp + bigint.BitLen(a.mid)
}

// mantissa returns |mid·2^exp|/2^top within 2^-52 of itself.
func (a ball) mantissa() float64 {
	if a.mid.Sign() == 0 {
		return 0
	}
	return root.Mantissa(bigint.Limbs(a.mid))
}

func (a ball) magnitude() bound { return above(a.mantissa(), a.top()) }

// sign returns the sign of every number in a, or 0 if they may differ.
func (a ball) sign() int {
	if a.top()-1 > a.radius.top() {
		return a.mid.Sign()
	}
	return 0
}

// in returns the midpoint in units of 2^exp, rounded toward zero.
func (a ball) in(w *work.Work, exp int64) *big.Int {
	if a.mid.Sign() == 0 || a.top() <= exp {
		return new(big.Int)
	}
	defer w.Release(w.Mark())
	return bigint.Store(nil, nat.Shift(w, bigint.Limbs(a.mid), a.exp-exp), a.mid.Sign() < 0)
}

// nearest returns the midpoint in units of 2^exp, rounded to an integer that is less than 3/4 away.
func (a ball) nearest(w *work.Work, exp int64) *big.Int {
	quarters := a.in(w, exp-2)
	return quarters.Rsh(quarters.Add(quarters, big.NewInt(2)), 2)
}

// cut returns a with a midpoint of at most a limb more than that many bits.
func (a ball) cut(w *work.Work, precision int64) ball {
	exp := a.top() - precision
	if exp <= a.exp+64 {
		return a
	}
	return ball{a.in(w, exp), exp, a.radius.plus(powerOfTwo(exp))}
}

func ratioBall(w *work.Work, x ratio.Ratio, precision int64) ball {
	den := x.Denom()
	twos := int64(den.TrailingZeroBits())
	if twos == bigint.BitLen(den)-1 {
		return ball{mid: x.Num, exp: -twos}.cut(w, precision)
	}
	num := ball{mid: x.Num}
	exp := num.top() - bigint.BitLen(den) - precision
	quotient, _ := bigint.DivMod(w, num.in(w, exp), den)
	return ball{quotient, exp, powerOfTwo(exp + 1)}
}

// plus adds the radii, and the errors of cutting both midpoints.
func (a ball) plus(w *work.Work, b ball, precision int64) ball {
	radius := a.radius.plus(b.radius)
	exp := min(a.exp, b.exp)
	if coarse := max(a.top(), b.top()) - precision; coarse > exp {
		exp = coarse
		radius = radius.plus(powerOfTwo(exp + 1))
	}
	if a.exp == exp { // which spares a copy
		a, b = b, a
	}
	sum, other := a.in(w, exp), b.mid
	if b.exp != exp {
		other = b.in(w, exp)
	}
	return ball{sum.Add(sum, other), exp, radius}
}

// times has three errors before it is cut: each radius times the other midpoint, and the product of the radii.
func (a ball) times(w *work.Work, b ball, precision int64) ball {
	radius := a.magnitude().plus(a.radius).times(b.radius).plus(b.magnitude().times(a.radius))
	if a.mid.Sign() == 0 || b.mid.Sign() == 0 {
		return ball{mid: new(big.Int), radius: radius}
	}
	if b.mid.IsUint64() && b.mid.Uint64() == 1 {
		return ball{a.mid, a.exp + b.exp, radius}
	}
	return ball{bigint.Mul(w, nil, a.mid, b.mid), a.exp + b.exp, radius}.cut(w, precision)
}

// power returns a^e for e ≠ 0, or false if a is too wide for that. It fails with tooLong for a result above 2^MaxExponent.
//
// Let δ be a's relative radius. If (|e| + 1)·δ ≤ 2^-6, the power of a number in a is within exp(|e|·δ/(1 - δ)) - 1
// ≤ 1.03·|e|·δ of the midpoint's power, relatively. The approximation of that adds 2^-precision.
func (a ball) power(w *work.Work, e ratio.Ratio, precision int64, tooLong func() error) (ball, bool) {
	if a.mid.Sign() == 0 || a.radius.top()-(a.top()-1)+reals.ExponentBits(e) > -6 {
		return ball{}, false
	}
	cause.Check(reals.CheckPower(a.mid.Sign(), e))
	defer w.Release(w.Mark())
	x := bigint.Limbs(a.mid)
	if reals.PowerExceeds(w, x, a.exp, e, MaxExponent) {
		if (a.top() > 0) == (e.Sign() > 0) {
			cause.Check(tooLong())
		}
		return tiny(), true
	}
	y, exp := reals.Power(w, x, a.exp, e, precision)
	z := ball{mid: bigint.Store(nil, y, a.mid.Sign() < 0 && e.Num.Bit(0) == 1), exp: exp}
	f, scale := e.Frexp()
	spread := a.radius.times(above(1.03*math.Abs(f)/a.mantissa(), scale-a.top()))
	// The error is relative to the true power, which is at most 1.01 times the midpoint.
	z.radius = spread.plus(powerOfTwo(-precision)).times(z.magnitude()).times(above(1.01, 0))
	return z, true
}
