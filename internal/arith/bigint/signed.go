package bigint

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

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

// reservedLimbs is the length of a product from which its scratch is reserved at once.
const reservedLimbs = 256

// Mul sets z = x·y.
func Mul(w *work.Work, z, x, y *big.Int) *big.Int {
	defer w.Release(w.Mark())
	a := Limbs(x)
	b := a
	if y != x {
		b = Limbs(y)
	}
	if len(a)+len(b) > reservedLimbs {
		w.Reserve(nat.ScratchOfProduct(len(a), len(b)))
	}
	return Store(z, nat.Product(w, a, b), x.Sign() != y.Sign())
}

// Pow sets z = x^k.
func Pow(w *work.Work, z, x *big.Int, k uint64) *big.Int {
	defer w.Release(w.Mark())
	a := Limbs(x)
	if k == 0 {
		a = w.Word(1)
	} else if len(a) > 0 {
		reservePower(w, x, k)
		a = nat.Pow(w, a, k)
	}
	return Store(z, a, x.Sign() < 0 && k&1 == 1)
}

func reservePower(w *work.Work, x *big.Int, k uint64) {
	if short := len(x.Bits()) <= 16 && k <= 16; short {
		return
	}
	twos := float64(x.TrailingZeroBits()) * float64(k) // these cost only a shift
	odd := Log2(x)*float64(k) - twos
	w.Reserve(limb.For(int64(twos + nat.PowerScratch*(odd+64))))
}

// DivMod returns ⌊x/m⌋ and x mod m in [0, m), for m > 0.
func DivMod(w *work.Work, x, m *big.Int) (quo, mod *big.Int) {
	defer w.Release(w.Mark())
	q, r := nat.QuoRem(w, Limbs(x), Limbs(m))
	quo, mod = Store(nil, q, x.Sign() < 0), Store(nil, r, x.Sign() < 0)
	if mod.Sign() < 0 {
		quo.Sub(quo, big.NewInt(1))
		mod.Add(mod, m)
	}
	return quo, mod
}

// Mod sets z to x mod m in [0, m), for m > 0. z may not be m.
func Mod(w *work.Work, z, x, m *big.Int) *big.Int {
	defer w.Release(w.Mark())
	_, r := nat.QuoRem(w, Limbs(x), Limbs(m))
	z = Store(z, r, x.Sign() < 0)
	if z.Sign() < 0 {
		z.Add(z, m)
	}
	return z
}

// Valuation is Valuation for x ≠ 0 and p ≥ 2.
func Valuation(w *work.Work, z, x, p *big.Int) (unit *big.Int, e int) {
	defer w.Release(w.Mark())
	v, u := nat.Valuation(w, Limbs(x), Limbs(p))
	z = Store(z, u, x.Sign() < 0)
	return z, int(v)
}

// Quo returns x/d, for a d > 0 that divides x or an x ≥ 0.
func Quo(w *work.Work, x, d *big.Int) *big.Int {
	q, _ := DivMod(w, x, d)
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

// Product returns the product of the factors, in nearly linear time.
func Product(w *work.Work, factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return new(big.Int).Set(factors[0])
	}
	w.Poll()
	half := len(factors) / 2
	z := Product(w, factors[:half])
	return Mul(w, z, z, Product(w, factors[half:]))
}

// Limits are those of a public function, which has only MaxBits.
var Limits = cause.Limits{Bits: MaxBits, Held: MaxBits}
