package introot

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
)

// Mul sets z to x·y and returns it. It is [big.Int.Mul] with this package's long
// products, which use all cores. It returns nil if x or y is nil.
func Mul(z, x, y *big.Int) *big.Int {
	if x == nil || y == nil {
		return nil
	}
	if z == nil {
		z = new(big.Int)
	}
	if len(x.Bits()) < len(y.Bits()) {
		x, y = y, x
	}
	switch long, short := len(x.Bits()), len(y.Bits()); {
	case wordsAreLimbs && short == 1 && long <= fewLimbs:
		product := nat.Room(z, long+1)
		product[long] = limb.MulWord(product[:long], nat.Limbs(x), nat.Limbs(y)[0], 0)
		return commit(z, product, x.Sign() != y.Sign())
	case wordsAreLimbs && short > 1 && long <= limb.StripWidth && !sharesMemory(z, x) && !sharesMemory(z, y):
		product := nat.Room(z, long+short)
		limb.MulStrip(product, nat.Limbs(x), nat.Limbs(y))
		return commit(z, product, x.Sign() != y.Sign())
	case short < tune.ExportedMul.Get():
		return z.Mul(x, y)
	}
	w := nat.Get()
	z = w.MulInt(z, x, y)
	w.Put()
	return z
}

// wordsAreLimbs says that math/big's memory can be computed on in place.
const wordsAreLimbs = bits.UintSize == 64

// fewLimbs is the length up to which a second call, into math/big, would be felt.
const fewLimbs = 16

// fewDivisions is the length up to which the processor's divisions cost less than a reciprocal.
const fewDivisions = 4

// sharesMemory reports whether z's words are those of x ≠ 0.
func sharesMemory(z, x *big.Int) bool {
	return cap(z.Bits()) > 0 && &z.Bits()[:1][0] == &x.Bits()[0]
}

// commit gives z the limbs that nat.Room made for it, and a sign.
func commit(z *big.Int, room []uint64, negative bool) *big.Int {
	z = nat.Commit(z, room)
	if negative {
		z.Neg(z)
	}
	return z
}

// QuoRem sets z to x/y, rounded toward zero, and r to x - y·z, as [big.Int.QuoRem]
// does, in subquadratic time. y = 0 is [ErrRange], and so are a z and an r that are
// the same but not nil.
func QuoRem(z, r, x, y *big.Int) (quo, rem *big.Int, err error) {
	switch {
	case x == nil || y == nil:
		return nil, nil, errNil
	case y.Sign() == 0:
		return nil, nil, errZeroDivisor
	case z != nil && z == r:
		return nil, nil, errSameDestination
	}
	if z == nil {
		z = new(big.Int)
	}
	if r == nil {
		r = new(big.Int)
	}
	a, b := x.Bits(), y.Bits()
	negative, opposite := x.Sign() < 0, x.Sign() != y.Sign()
	switch {
	case len(a) == 1 && len(b) == 1 && !negative && !opposite:
		dividend, divisor := uint64(a[0]), uint64(b[0])
		return z.SetUint64(dividend / divisor), r.SetUint64(dividend % divisor), nil
	case wordsAreLimbs && len(b) > 1 && len(b) <= len(a) && len(a) <= fewLimbs:
		quo, rem = shortQuoRem(z, r, x, y)
		return quo, rem, nil
	case wordsAreLimbs && len(b) == 1 && len(a) <= fewDivisions:
		q := nat.Room(z, len(a))
		rest := limb.DivWord(q, nat.Limbs(x), uint64(b[0]))
		quo = commit(z, q, opposite)
		rem = r.SetUint64(rest)
		if negative {
			rem.Neg(rem)
		}
		return quo, rem, nil
	case min(len(b), len(a)-len(b)) < tune.ExportedQuoRem.Get() && z != y && r != y:
		quo, rem = z.QuoRem(x, y, r)
		return quo, rem, nil
	}
	w := nat.Get()
	q, rest := w.QuoRem(nat.Limbs(x), nat.Limbs(y))
	quo, rem = nat.Store(z, q, opposite), nat.Store(r, rest, negative)
	w.Put()
	return quo, rem, nil
}

// shortQuoRem is QuoRem without a Work, for an x of few limbs and a y of two or more that is no longer.
func shortQuoRem(z, r, x, y *big.Int) (quo, rem *big.Int) {
	a, b := nat.Limbs(x), nat.Limbs(y)
	negative, opposite := x.Sign() < 0, x.Sign() != y.Sign()
	var room [fewLimbs]uint64
	divisor := limb.NewDivisor(room[:], b)
	var u [fewLimbs + 1]uint64
	copy(u[:], a)
	q := nat.Room(z, len(a)+1-len(b))
	divisor.Divide(q, u[:len(a)+1])
	return commit(z, q, opposite), nat.Store(r, u[:len(b)], negative)
}

// Pow sets z to x^k and returns it; x^0 is 1 for every x, 0 included. A negative k is [ErrDegree].
// A result above 2^36 bits (2^30 on a 32-bit platform) is [ErrTooLarge].
func Pow(z, x *big.Int, k int) (*big.Int, error) {
	switch {
	case x == nil:
		return nil, errNil
	case k < 0:
		return nil, cause.New(ErrDegree, "the exponent must not be negative")
	case k == 1:
		return nat.Store(z, nat.Limbs(x), x.Sign() < 0), nil
	case k == 2 && len(x.Bits()) < nat.MaxBits/128:
		return Mul(z, x, x), nil
	}
	bound := float64(nat.BitLen(x)) * float64(k)
	if bound <= 64 && k > 0 {
		return nat.StorePair(z, 0, word.Pow(limb.At(nat.Limbs(x), 0), uint64(k)), x.Sign() < 0 && k&1 == 1), nil
	}
	if bound > nat.MaxBits && nat.Log2(x)*float64(k) > nat.MaxBits {
		return nil, fmt.Errorf("%w: the power would exceed %d bits", ErrTooLarge, int64(nat.MaxBits))
	}
	w := nat.Get()
	z = w.PowInt(z, x, uint64(k))
	w.Put()
	return z, nil
}

// Valuation sets u so that x = p^e·u and p does not divide u, and returns both.
// p need not be prime. x = 0 or p < 2 is [ErrRange]. An e that no int holds, which
// takes a 32-bit platform, is [ErrTooLarge].
func Valuation(u, x, p *big.Int) (unit *big.Int, e int, err error) {
	switch {
	case x == nil || p == nil:
		return nil, 0, errNil
	case x.Sign() == 0:
		return nil, 0, cause.New(ErrRange, "every power of p divides 0")
	case p.Sign() < 0 || nat.BitLen(p) < 2:
		return nil, 0, cause.New(ErrRange, "a valuation needs p ≥ 2")
	}
	w := nat.Get()
	defer w.Put()
	count, rest := w.Valuation(nat.Limbs(x), nat.Limbs(p))
	if e, err = cause.Exponent(uint64(count)); err != nil {
		return nil, 0, err
	}
	return nat.Store(u, rest, x.Sign() < 0), e, nil
}
