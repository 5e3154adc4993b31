package introot

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// These take no Work. They choose a method by the operands' lengths, and fetch a Work only for long ones.

// product sets z, or a new integer if z is nil, to x·y.
func product(z, x, y *big.Int) *big.Int {
	if z == nil {
		z = new(big.Int)
	}
	if bigint.IsView(x, z) || bigint.IsView(y, z) {
		return z.Set(product(nil, x, y))
	}
	if len(x.Bits()) < len(y.Bits()) {
		x, y = y, x
	}
	switch long, short := len(x.Bits()), len(y.Bits()); {
	case wordsAreLimbs && short == 1 && long <= fewLimbs:
		product := bigint.Room(z, long+1)
		product[long] = limb.MulWord(product[:long], bigint.Limbs(x), bigint.Limbs(y)[0], 0)
		return bigint.CommitSigned(z, product, x.Sign() != y.Sign())
	case wordsAreLimbs && short > 1 && long <= limb.StripWidth && z != x && z != y:
		product := bigint.Room(z, long+short)
		nat.Schoolbook(product, bigint.Limbs(x), bigint.Limbs(y), 0, len(product))
		return bigint.CommitSigned(z, product, x.Sign() != y.Sign())
	case short < tune.ExportedMul.Get():
		return z.Mul(x, y)
	}
	w := work.Get()
	z = bigint.Mul(w, z, x, y)
	w.Put()
	return z
}

// wordsAreLimbs says that math/big's memory can be computed on in place.
const wordsAreLimbs = bits.UintSize == 64

// fewLimbs is the length up to which a second call, into math/big, would be felt.
const fewLimbs = 16

// fewDivisions is the length up to which the processor's divisions cost less than a reciprocal.
const fewDivisions = 4

// quoRem sets z and r, which are distinct or nil, to the quotient toward zero and the remainder of x by y ≠ 0.
func quoRem(z, r, x, y *big.Int) (quo, rem *big.Int) {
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
		return z.SetUint64(dividend / divisor), r.SetUint64(dividend % divisor)
	case bigint.IsView(x, z) || bigint.IsView(y, z) || bigint.IsView(x, r) || bigint.IsView(y, r):
		quo, rem = quoRem(nil, nil, x, y)
		return z.Set(quo), r.Set(rem)
	case wordsAreLimbs && len(b) > 1 && len(b) <= len(a) && len(a) <= fewLimbs:
		return shortQuoRem(z, r, x, y)
	case wordsAreLimbs && len(b) == 1 && len(a) <= fewDivisions:
		q := bigint.Room(z, len(a))
		rest := limb.DivWord(q, bigint.Limbs(x), uint64(b[0]))
		quo = bigint.CommitSigned(z, q, opposite)
		rem = r.SetUint64(rest)
		if negative {
			rem.Neg(rem)
		}
		return quo, rem
	case min(len(b), len(a)-len(b)) < tune.ExportedQuoRem.Get() && z != y && r != y:
		return z.QuoRem(x, y, r)
	}
	w := work.Get()
	q, rest := nat.QuoRem(w, bigint.Limbs(x), bigint.Limbs(y))
	quo, rem = bigint.Store(z, q, opposite), bigint.Store(r, rest, negative)
	w.Put()
	return quo, rem
}

// shortQuoRem is QuoRem without a Work, for an x of few limbs and a y of two or more that is no longer.
func shortQuoRem(z, r, x, y *big.Int) (quo, rem *big.Int) {
	a, b := bigint.Limbs(x), bigint.Limbs(y)
	negative, opposite := x.Sign() < 0, x.Sign() != y.Sign()
	var room [fewLimbs]uint64
	divisor := limb.NewDivisor(room[:], b)
	var u [fewLimbs + 1]uint64
	copy(u[:], a)
	q := bigint.Room(z, len(a)+1-len(b))
	divisor.Divide(q, u[:len(a)+1])
	return bigint.CommitSigned(z, q, opposite), bigint.Store(r, u[:len(b)], negative)
}

// raise sets z, or a new integer if z is nil, to x^k, which has at most MaxBits bits.
func raise(z, x *big.Int, k uint64) *big.Int {
	switch {
	case k == 1:
		return bigint.Store(z, bigint.Limbs(x), x.Sign() < 0)
	case k == 2:
		return product(z, x, x)
	case k > 0 && k <= 64 && bigint.BitLen(x)*int64(k) <= 64:
		return bigint.StorePair(z, 0, word.Pow(limb.At(bigint.Limbs(x), 0), k), x.Sign() < 0 && k&1 == 1)
	}
	w := work.Get()
	z = bigint.Pow(w, z, x, k)
	w.Put()
	return z
}
