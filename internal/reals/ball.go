package reals

import (
	"errors"
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// A ball holds a real number that is within 2^radius of mid·2^exp.
type ball struct {
	mid         *big.Int
	exp, radius int64
}

// exact is the radius of a ball that has no error. Sums of a few radii do not overflow.
const exact = math.MinInt64 / 8

// errVague says that a ball is too wide for an operation, which more precision will cure.
var errVague = errors.New("the precision is too low")

// top returns a t with |mid·2^exp| < 2^t. Unless mid is 0, that magnitude is at least 2^(t-1).
func (a ball) top() int64 {
	if a.mid.Sign() == 0 {
		return exact
	}
	return a.exp + bigint.BitLen(a.mid)
}

// sign returns the sign of every number in a, or 0 if they may differ.
func (a ball) sign() int {
	if a.top()-1 > a.radius {
		return a.mid.Sign()
	}
	return 0
}

// in returns the midpoint in units of 2^exp, with an error of under one unit.
func (a ball) in(w *work.Work, exp int64) *big.Int {
	if a.mid.Sign() == 0 || a.top() <= exp {
		return new(big.Int)
	}
	defer w.Release(w.Mark())
	return bigint.Store(nil, nat.Shift(w, bigint.Limbs(a.mid), a.exp-exp), a.mid.Sign() < 0)
}

// cut returns a with a midpoint of at most that many bits.
func (a ball) cut(w *work.Work, precision int64) ball {
	exp := a.top() - precision
	if exp <= a.exp {
		return a
	}
	return ball{a.in(w, exp), exp, max(a.radius, exp) + 1}
}

func ratioBall(w *work.Work, num, den *big.Int, precision int64) ball {
	twos := int64(den.TrailingZeroBits())
	a := ball{num, -twos, exact}
	if num.Sign() == 0 || twos == bigint.BitLen(den)-1 {
		return a.cut(w, precision)
	}
	a.exp = 0
	exp := a.top() - bigint.BitLen(den) - precision
	quotient, _ := bigint.DivMod(w, a.in(w, exp), den)
	return ball{quotient, exp, exp + 1}
}

// plus has four errors: those of the balls, and those of cutting their midpoints.
func (a ball) plus(w *work.Work, b ball, precision int64) ball {
	radius := max(a.radius, b.radius)
	exp := min(a.exp, b.exp)
	if coarse := max(a.top(), b.top()) - precision; coarse > exp {
		exp = coarse
		radius = max(radius, exp)
	}
	sum := a.in(w, exp)
	return ball{sum.Add(sum, b.in(w, exp)), exp, radius + 2}
}

// times has three errors before it is cut: each radius times the other midpoint, and the product of the radii.
func (a ball) times(w *work.Work, b ball, precision int64) ball {
	radius := max(a.top()+b.radius, b.top()+a.radius, a.radius+b.radius, exact) + 2
	return ball{bigint.Mul(w, nil, a.mid, b.mid), a.exp + b.exp, radius}.cut(w, precision)
}

// power returns a^e, for a ball around a positive number. The result's binary exponent may be at most limit in magnitude.
//
// Let δ be a's relative radius. If (|e| + 1)·δ ≤ 1/4, the power of a number in a is within exp(|e|·δ/(1 - δ)) - 1
// ≤ 2|e|·δ of the midpoint's power, relatively. The approximation of that adds 2^-precision.
func (a ball) power(w *work.Work, e Exponent, precision, limit int64) (ball, error) {
	spread := a.radius - (a.top() - 1) + e.bits() + 1 // 2^spread is at least 2·(|e| + 1)·δ
	if a.mid.Sign() <= 0 || spread > -1 {
		return ball{}, errVague
	}
	defer w.Release(w.Mark())
	x := bigint.Limbs(a.mid)
	if PowerExceeds(x, a.exp, e, limit) {
		return ball{}, errTooLong(limit)
	}
	y, exp := approximatePower(w, x, a.exp, e, precision)
	return ball{bigint.Store(nil, y, false), exp, exp + limb.BitLen(y) + max(spread, -precision) + 2}, nil
}
