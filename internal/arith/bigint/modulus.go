package bigint

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// A Modulus is a number m ≥ 1 made ready for division, which suits a modulus that is
// long, even or little used; package mont is for the others. It lives on the stack of the Work that made it. Destinations may be operands, or nil.
type Modulus struct {
	nat.Divisor
	w    *work.Work
	twos int64 // m = 2^twos, or 0
}

// ModulusOfLimbs prepares the trimmed m for about uses reductions of products.
func ModulusOfLimbs(w *work.Work, m []uint64, uses int) Modulus {
	if twos := limb.TrailingZeros(m); twos > 0 && twos == limb.BitLen(m)-1 {
		return Modulus{nat.Divisor{Operand: nat.Operand{Limbs: m}}, w, twos}
	}
	return Modulus{nat.NewDivisor(w, m, len(m)+1, uses), w, 0}
}

// NewModulus prepares m for many reductions. m must not change while it is in use.
func NewModulus(w *work.Work, m *big.Int) *Modulus {
	r := ModulusOfLimbs(w, Limbs(m), 100)
	return &r
}

// Rem returns x mod m, in the limbs of x.
func (m *Modulus) Rem(x []uint64) []uint64 {
	if m.twos == 0 {
		r := x[:min(len(x), len(m.Limbs))]
		nat.DivRem(m.w, nil, r, x, &m.Divisor)
		return r
	}
	if n := limb.For(m.twos); len(x) >= n {
		x = x[:n]
		limb.Mask(x, m.twos)
	}
	return x
}

// store sets z to the least residue of x or -x; x is scratch.
func (m *Modulus) store(z *big.Int, x []uint64, negative bool) *big.Int {
	x = limb.Trim(m.Rem(x))
	if negative && len(x) > 0 {
		rest := m.w.Copy(m.Limbs)
		limb.SubFrom(rest, x)
		x = rest
	}
	return Store(z, x, false)
}

// Reduce sets z = x mod m, in [0, m).
func (m *Modulus) Reduce(z, x *big.Int) *big.Int {
	defer m.w.Release(m.w.Mark())
	a := Limbs(x)
	if m.twos > 0 {
		a = a[:min(len(a), len(m.Limbs))]
	}
	return m.store(z, m.w.Copy(a), x.Sign() < 0)
}

// Shorten returns x if it has no more limbs than m, and else sets z = x mod m.
func (m *Modulus) Shorten(z, x *big.Int) *big.Int {
	if len(x.Bits()) <= len(m.Limbs)*wordsPerLimb {
		return x
	}
	return m.Reduce(z, x)
}

// Mul sets z = x·y mod m, in [0, m).
func (m *Modulus) Mul(z, x, y *big.Int) *big.Int {
	defer m.w.Release(m.w.Mark())
	a := Limbs(x)
	b := a
	if y != x {
		b = Limbs(y)
	}
	n := len(a) + len(b)
	if m.twos > 0 {
		n = min(n, limb.For(m.twos))
	}
	var product []uint64
	if len(a) > 0 && len(b) > 0 {
		product = m.w.Alloc(n)
		nat.Window(m.w, product, a, b, 0)
	}
	return m.store(z, product, x.Sign() != y.Sign())
}

// Halve sets z = z/2 mod m, for an odd m and z in [0, m).
func (m *Modulus) Halve(z *big.Int) {
	defer m.w.Release(m.w.Mark())
	x := m.w.Alloc(len(m.Limbs) + 1)
	limb.Set(x, Limbs(z))
	if x[0]&1 == 1 {
		limb.AddTo(x, m.Limbs)
	}
	limb.Extract(x, x, 1)
	Store(z, x, false)
}

// Quotient sets q to ⌊x/m⌋, cut or padded to its length.
func (m *Modulus) Quotient(q, x []uint64) {
	if m.twos > 0 {
		limb.Extract(q, x, m.twos)
	} else {
		nat.DivRem(m.w, q, nil, x, &m.Divisor)
	}
}

// Quo sets z = x/m, toward zero.
func (m *Modulus) Quo(z, x *big.Int) *big.Int {
	defer m.w.Release(m.w.Mark())
	a := Limbs(x)
	q := m.w.Alloc(max(0, len(a)-len(m.Limbs)+1))
	m.Quotient(q, a)
	return Store(z, q, x.Sign() < 0)
}

// Times sets z = x·m.
func (m *Modulus) Times(z, x *big.Int) *big.Int {
	if m.twos > 0 {
		return z.Lsh(x, uint(m.twos))
	}
	defer m.w.Release(m.w.Mark())
	return Store(z, nat.Product(m.w, Limbs(x), m.Limbs), x.Sign() < 0)
}

// Pow returns x^k mod m for any k.
func (m *Modulus) Pow(x *big.Int, k uint64) *big.Int {
	if k == 0 {
		return m.Reduce(nil, big.NewInt(1))
	}
	z := m.Reduce(nil, x)
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		m.Mul(z, z, z)
		if k>>i&1 == 1 {
			m.Mul(z, z, x)
		}
	}
	return z
}
