package nat

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
)

// These are math/big's operations on this package's arithmetic. As there, z
// receives the result and may be an operand; nil allocates.

// MaxBits is the longest result that callers may ask for: 2^36 bits, or 2^30
// on a 32-bit platform.
const MaxBits = 1 << (24 + 6*bits.UintSize/32)

// Log2 returns about the binary logarithm of |x|, and 0 for 0.
func Log2(x *big.Int) float64 {
	a := Limbs(x)
	if len(a) == 0 {
		return 0
	}
	n := limb.BitLen(a)
	return float64(n-1) + math.Log2(float64(limb.Word(a, n-64))*0x1p-63)
}

// MulInt sets z = x·y.
func (w *Work) MulInt(z, x, y *big.Int) *big.Int {
	mark := w.top
	a := Limbs(x)
	b := a
	if y != x {
		b = Limbs(y)
	}
	if n := len(a) + len(b); n > len(w.stack)/ProductScratch {
		w.Reserve(n + min(ProductScratch*n, n+ProductScratch*lopsided*min(len(a), len(b))))
	}
	z = Store(z, w.Product(a, b), x.Sign() != y.Sign())
	w.top = mark
	return z
}

// PowInt sets z = x^k.
func (w *Work) PowInt(z, x *big.Int, k uint64) *big.Int {
	mark := w.top
	a := Limbs(x)
	if k == 0 {
		a = one
	} else if len(a) > 0 {
		w.reservePower(x, k)
		a = w.Pow(a, k)
	}
	z = Store(z, a, x.Sign() < 0 && k&1 == 1)
	w.top = mark
	return z
}

func (w *Work) reservePower(x *big.Int, k uint64) {
	if short := len(x.Bits()) <= 16 && k <= 16; short {
		return
	}
	twos := float64(x.TrailingZeroBits()) * float64(k) // these cost only a shift
	odd := Log2(x)*float64(k) - twos
	w.Reserve(limb.For(int64(twos + PowerScratch*(odd+64))))
}

// DivModInt returns ⌊x/m⌋ and x mod m in [0, m), for m > 0.
func (w *Work) DivModInt(x, m *big.Int) (quo, mod *big.Int) {
	mark := w.top
	q, r := w.QuoRem(Limbs(x), Limbs(m))
	quo, mod = Store(nil, q, x.Sign() < 0), Store(nil, r, x.Sign() < 0)
	if mod.Sign() < 0 {
		quo.Sub(quo, big.NewInt(1))
		mod.Add(mod, m)
	}
	w.top = mark
	return quo, mod
}

// ModInt sets z to x mod m in [0, m), for m > 0. z may not be m.
func (w *Work) ModInt(z, x, m *big.Int) *big.Int {
	mark := w.top
	_, r := w.QuoRem(Limbs(x), Limbs(m))
	z = Store(z, r, x.Sign() < 0)
	if z.Sign() < 0 {
		z.Add(z, m)
	}
	w.top = mark
	return z
}

// ValuationInt is Valuation for x ≠ 0 and p ≥ 2.
func (w *Work) ValuationInt(z, x, p *big.Int) (unit *big.Int, e int) {
	mark := w.top
	v, u := w.Valuation(Limbs(x), Limbs(p))
	z = Store(z, u, x.Sign() < 0)
	w.top = mark
	return z, int(v)
}

// AppendInt appends the text of x in a base from 2 to 36.
func (w *Work) AppendInt(text []byte, x *big.Int, base int) []byte {
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	return w.Append(text, Limbs(x), base)
}

// QuoInt returns x/d, for a d > 0 that divides x or an x ≥ 0.
func (w *Work) QuoInt(x, d *big.Int) *big.Int {
	q, _ := w.DivModInt(x, d)
	return q
}

// Float returns k ≥ 0 as a float, which may be infinite.
func Float(k *big.Int) float64 {
	if k.BitLen() > 1000 {
		return math.Inf(1)
	}
	f, _ := k.Float64()
	return f
}
