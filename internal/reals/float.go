package reals

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// RootFloat is the public function of that name.
func RootFloat(w *work.Work, z, x *big.Float, k int) (*big.Float, error) {
	switch {
	case x == nil:
		return nil, cause.ErrNil
	case k < 1:
		return nil, cause.ErrLowDegree
	case k&1 == 0 && x.Sign() < 0:
		return nil, cause.ErrNegative
	case k == 1 || x.Sign() == 0 || x.IsInf():
		return orNew(z).Set(x), nil
	}
	prec, err := Precision(z, x)
	if err != nil {
		return nil, err
	}
	c := converters.Get().(*converter)
	m, twos := c.split(x)
	r, exp := StickyRoot(w, m, twos, uint64(k), int64(prec))
	z = round(z, c.join(r, exp, x.Sign() < 0), prec)
	converters.Put(c)
	return z, nil
}

// PowFloat is the public function of that name.
func PowFloat(w *work.Work, z, x *big.Float, fraction *big.Rat) (*big.Float, error) {
	if x == nil || fraction == nil {
		return nil, cause.ErrNil
	}
	e := ratio.FromRat(fraction)
	prec, err := Precision(z, x)
	if err := cmp.Or(err, CheckPower(x.Sign(), e)); err != nil {
		return nil, err
	}
	if e.Sign() == 0 || x.Sign() == 0 || x.IsInf() {
		return round(z, specialPower(x, e), prec), nil
	}
	c := converters.Get().(*converter)
	defer converters.Put(c)
	m, twos := c.split(x)
	if PowerExceeds(w, m, twos, e, big.MaxExp) {
		return nil, errFloatRange
	}
	r, exp := StickyPower(w, m, twos, e, int64(prec))
	return c.store(z, r, exp, x.Sign() < 0 && e.Num.Bit(0) == 1, prec)
}

// StoreFloat sets z, or a new Float if z is nil, to r·2^exp at that precision. The error is for a result out of range.
func StoreFloat(z *big.Float, r *big.Int, exp int64, prec uint) (*big.Float, error) {
	if r.Sign() == 0 {
		return round(z, new(big.Float), prec), nil
	}
	return new(converter).store(z, bigint.Limbs(r), exp, r.Sign() < 0, prec)
}

// store is StoreFloat for a magnitude that is not 0, and a sign.
func (c *converter) store(z *big.Float, r []uint64, exp int64, negative bool, prec uint) (*big.Float, error) {
	top := exp + limb.BitLen(r)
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
	return round(z, unrounded, prec), nil
}

// specialPower returns x^e where e is 0, or x is zero or infinite.
func specialPower(x *big.Float, e Exponent) *big.Float {
	if e.Sign() == 0 {
		return big.NewFloat(1)
	}
	z := new(big.Float)
	if x.IsInf() && e.Sign() > 0 {
		z.SetInf(false)
	}
	if x.Signbit() && e.Num.Bit(0)&e.Denom().Bit(0) == 1 {
		z.Neg(z)
	}
	return z
}

// Precision returns the precision of a result in z that is computed from x.
func Precision(z, x *big.Float) (uint, error) {
	prec := x.Prec()
	if z != nil && z.Prec() != 0 {
		prec = z.Prec()
	}
	if max(prec, x.MinPrec()) > maxFloatBits {
		return 0, cause.New(cause.ErrTooLarge, "the precision exceeds %d bits", maxFloatBits)
	}
	return prec, nil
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

var errFloatRange = cause.New(cause.ErrTooLarge, "the exponent of the result does not fit a big.Float")

func orNew(z *big.Float) *big.Float {
	if z == nil {
		return new(big.Float)
	}
	return z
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
