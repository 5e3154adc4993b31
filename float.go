package introot

import (
	"math/big"
	"sync"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// RootFloat sets z to the k-th root of x, correctly rounded to z's precision in
// z's mode, and returns it. z.Acc() says on which side of the true root it lies.
// If z is nil or has precision 0, it gets x's precision; a nil z rounds to nearest even.
//
// The root of ±0 or ±Inf is that value. The errors are [ErrDegree] for k < 1,
// [ErrNegative] for an even root of a negative x, -Inf included, and [ErrTooLarge]
// for a precision above 2^30 - 128 bits. The cost does not depend on x's exponent.
func RootFloat(z, x *big.Float, k int) (*big.Float, error) {
	if x == nil {
		return nil, errNil
	}
	prec := x.Prec()
	if z != nil && z.Prec() != 0 {
		prec = z.Prec()
	}
	switch {
	case k < 1:
		return nil, errDegree
	case k&1 == 0 && x.Sign() < 0:
		return nil, ErrNegative
	case z == nil:
		z = new(big.Float)
	}
	if k == 1 || x.Sign() == 0 || x.IsInf() {
		return z.Set(x), nil
	}
	if max(prec, x.MinPrec()) > maxFloatBits {
		return nil, cause.New(ErrTooLarge, "a precision above %d bits", maxFloatBits)
	}
	c := converters.Get().(*converter)
	w := nat.Get()
	m, twos := c.split(x)
	r, exp := stickyRoot(w, m, twos, uint64(k), int64(prec))
	unrounded := c.join(r, exp, x.Sign() < 0)
	if z.Prec() == 0 {
		z.SetPrec(prec)
	}
	z.Set(unrounded)
	w.Put()
	converters.Put(c)
	return z, nil
}

// maxFloatBits keeps every mantissa, read as an integer, inside big.Float's exponents.
const maxFloatBits = 1<<30 - 128

// stickyRoot returns an r·2^exp that rounds to prec bits, in every mode, as the
// k-th root of m·2^twos does: that root itself, or its first prec+1 bits and a 1.
func stickyRoot(w *nat.Work, m []uint64, twos int64, k uint64, prec int64) (r []uint64, exp int64) {
	// A short m is often a power, and costs little to test.
	tested := 2*(limb.BitLen(m)-limb.TrailingZeros(m)) <= prec
	if tested {
		if r, exp, ok := exactFloatRoot(w, m, twos, k); ok {
			return r, exp
		}
	}
	for extra := int64(0); ; extra = 2*extra + max(64, prec/2) {
		r, exp, decided := root.Leading(w, m, twos, k, prec+2, extra)
		if decided {
			r[0] |= 1
			return r, exp
		}
		if !tested {
			if r, exp, ok := exactFloatRoot(w, m, twos, k); ok {
				return r, exp
			}
			tested = true
		}
	}
}

// exactFloatRoot returns the k-th root of m·2^twos as r·2^exp, if it is rational.
func exactFloatRoot(w *nat.Work, m []uint64, twos int64, k uint64) (r []uint64, exp int64, ok bool) {
	zeros := limb.TrailingZeros(m)
	if (twos+zeros)%int64(k) != 0 {
		return nil, 0, false
	}
	r, ok = power.ExactRoot(w, w.Shift(m, -zeros), k)
	return r, (twos + zeros) / int64(k), ok
}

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
	exp := x.MantExp(&c.float)
	c.float.SetMantExp(&c.float, bits).Int(&c.integer)
	return nat.Limbs(&c.integer), int64(exp) - int64(bits)
}

// join returns ±r·2^exp exactly. It is good until the next call.
func (c *converter) join(r []uint64, exp int64, negative bool) *big.Float {
	c.float.SetPrec(0).SetInt(nat.Store(&c.integer, r, negative))
	// The root's exponent is at most 2^30 either way, and r has about as many bits at most.
	return c.float.SetMantExp(&c.float, int(exp))
}
