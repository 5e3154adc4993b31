package introot

import (
	"context"
	"encoding/binary"
	"math"
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
)

// RootFloat sets z to the k-th root of x, correctly rounded to z's precision in
// z's mode, and returns it. z.Acc() says on which side of the true root it lies.
// If z is nil or has precision 0, it gets x's precision; a nil z rounds to nearest even.
//
// The root of ±0 or ±Inf is that value. The errors are [ErrDegree] for k < 1,
// [ErrNegative] for an even root of a negative x, -Inf included, and [ErrTooLarge]
// for a precision above 2^30 - 128 bits. The cost does not depend on x's exponent.
func RootFloat(z, x *big.Float, k int) (*big.Float, error) {
	w := work.Get()
	z, err := rootFloat(w, z, x, k)
	w.Put()
	return z, err
}

// RootFloatContext is like [RootFloat], but returns the context's error soon after the context ends.
func RootFloatContext(ctx context.Context, z, x *big.Float, k int) (result *big.Float, err error) {
	err = work.Run(ctx, func(w *work.Work) (err error) {
		result, err = rootFloat(w, z, x, k)
		return err
	})
	return result, err
}

func rootFloat(w *work.Work, z, x *big.Float, k int) (*big.Float, error) {
	switch {
	case x == nil:
		return nil, errNil
	case k < 1:
		return nil, errDegree
	case k&1 == 0 && x.Sign() < 0:
		return nil, ErrNegative
	case k == 1 || x.Sign() == 0 || x.IsInf():
		return orNew(z).Set(x), nil
	}
	prec, err := precisionOf(z, x)
	if err != nil {
		return nil, err
	}
	c := converters.Get().(*converter)
	m, twos := c.split(x)
	r, exp := reals.StickyRoot(w, m, twos, uint64(k), int64(prec))
	z = round(z, c.join(r, exp, x.Sign() < 0), prec)
	converters.Put(c)
	return z, nil
}

// PowFloat sets z to x^e, correctly rounded, and returns it. The precision, the mode and z.Acc() are
// as for [RootFloat]. The numerator and the denominator of e may each be as large as 2^63 - 1, and
// the time grows only with their logarithms. An exponent with 18 decimals is therefore cheap.
//
// x^0 is 1 for every x. A negative x needs an odd denominator, and the result is then negative if the
// numerator is odd. A power of ±Inf is infinite for e > 0, and zero for e < 0.
//
// The errors are [ErrNegative] for a negative x and an even denominator, [ErrRange] for a negative power of 0,
// and [ErrTooLarge] for a longer e, for a result whose exponent does not fit a big.Float, and as for RootFloat.
//
// A long denominator makes PowFloat fill a table of logarithms, which takes at most 7 MB.
// The first calls at a precision are therefore slower than the later ones.
func PowFloat(z, x *big.Float, e *big.Rat) (*big.Float, error) {
	w := work.Get()
	z, err := powFloat(w, z, x, e)
	w.Put()
	return z, err
}

// PowFloatContext is like [PowFloat], but returns the context's error soon after the context ends.
func PowFloatContext(ctx context.Context, z, x *big.Float, e *big.Rat) (result *big.Float, err error) {
	err = work.Run(ctx, func(w *work.Work) (err error) {
		result, err = powFloat(w, z, x, e)
		return err
	})
	return result, err
}

func powFloat(w *work.Work, z, x *big.Float, fraction *big.Rat) (*big.Float, error) {
	if x == nil || fraction == nil {
		return nil, errNil
	}
	e, err := reals.NewExponent(fraction.Num(), fraction.Denom())
	if err != nil {
		return nil, err
	}
	prec, err := precisionOf(z, x)
	switch {
	case err != nil:
		return nil, err
	case e.Den&1 == 0 && x.Sign() < 0:
		return nil, ErrNegative
	case e.Num < 0 && x.Sign() == 0:
		return nil, errZeroDivisor
	case e.Num == 0 || x.Sign() == 0 || x.IsInf():
		return round(z, specialPower(x, e), prec), nil
	}
	c := converters.Get().(*converter)
	m, twos := c.split(x)
	if reals.PowerExceeds(m, twos, e, big.MaxExp) {
		return nil, errFloatRange
	}
	r, exp := reals.StickyPower(w, m, twos, e, int64(prec))
	top := exp + limb.BitLen(r)
	negative := x.Sign() < 0 && e.Num&1 == 1
	if top == big.MinExp-1 {
		return roundToLeast(z, c.join(r, exp+1, negative), prec)
	}
	if top < big.MinExp || top > big.MaxExp {
		return nil, errFloatRange
	}
	unrounded := c.join(r, exp, negative)
	if top == big.MaxExp && round(new(big.Float).SetMode(orNew(z).Mode()), unrounded, prec).IsInf() {
		return nil, errFloatRange
	}
	z = round(z, unrounded, prec)
	converters.Put(c)
	return z, nil
}

// roundToLeast is for a result whose exponent is one too low, given twice that result. It fits if it rounds away from zero to a power of two.
func roundToLeast(z, twice *big.Float, prec uint) (*big.Float, error) {
	rounded := round(new(big.Float).SetMode(orNew(z).Mode()), twice, prec)
	if rounded.MantExp(nil) == big.MinExp {
		return nil, errFloatRange
	}
	// Halving would lose the accuracy, and math/big flushes a value to zero before it rounds it. The
	// encoding keeps the accuracy. It has a byte for its version, one of flags, the precision and then the exponent.
	encoded, err := rounded.GobEncode()
	if err != nil {
		return nil, err
	}
	binary.BigEndian.PutUint32(encoded[6:], 1<<31)
	z = orNew(z).SetPrec(0)
	return z, z.GobDecode(encoded)
}

var errFloatRange = cause.New(ErrTooLarge, "the exponent of the result does not fit a big.Float")

// specialPower returns x^e where e is 0, or x is zero or infinite.
func specialPower(x *big.Float, e reals.Exponent) *big.Float {
	if e.Num == 0 {
		return big.NewFloat(1)
	}
	z := new(big.Float)
	if x.IsInf() && e.Num > 0 {
		z.SetInf(false)
	}
	if x.Signbit() && e.Num&e.Den&1 == 1 {
		z.Neg(z)
	}
	return z
}

func orNew(z *big.Float) *big.Float {
	if z == nil {
		return new(big.Float)
	}
	return z
}

// precisionOf returns the precision of a result in z that is computed from x.
func precisionOf(z, x *big.Float) (uint, error) {
	prec := x.Prec()
	if z != nil && z.Prec() != 0 {
		prec = z.Prec()
	}
	if max(prec, x.MinPrec()) > maxFloatBits {
		return 0, cause.New(ErrTooLarge, "the precision exceeds %d bits", maxFloatBits)
	}
	return prec, nil
}

// round sets z, or a new Float if z is nil, to x at that precision.
func round(z, x *big.Float, prec uint) *big.Float {
	if z = orNew(z); z.Prec() == 0 {
		z.SetPrec(prec)
	}
	return z.Set(x)
}

// maxFloatBits keeps every mantissa, read as an integer, inside big.Float's exponents.
const maxFloatBits = 1<<30 - 128

// A converter is the room for going between a big.Float and limbs, which math/big
// allows only through copies.
type converter struct {
	float   big.Float
	integer big.Int
}

var converters = sync.Pool{New: func() any { return new(converter) }}

// split returns |x| as m·2^twos, for a finite x ≠ 0. m is good until the next call.
func (c *converter) split(x *big.Float) (m []uint64, twos int64) {
	bits := 64 * limb.For(int64(x.MinPrec())) // whole limbs need no shift
	twos = int64(x.MantExp(nil)) - int64(bits)
	c.scale(x, -twos).Int(&c.integer)
	return bigint.Limbs(&c.integer), twos
}

// join returns ±r·2^exp exactly. It is good until the next call.
func (c *converter) join(r []uint64, exp int64, negative bool) *big.Float {
	return c.scale(c.float.SetPrec(0).SetInt(bigint.Store(&c.integer, r, negative)), exp)
}

// scale sets c.float to x·2^twos, which is in range. That takes two steps if twos may overflow an int.
func (c *converter) scale(x *big.Float, twos int64) *big.Float {
	if twos < math.MinInt32 || twos > math.MaxInt32 {
		x = c.float.SetMantExp(x, int(twos/2))
		twos -= twos / 2
	}
	return c.float.SetMantExp(x, int(twos))
}
