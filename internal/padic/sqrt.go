package padic

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/root"
)

// sqrt returns, modulo p^n, the square root of the unit a that is start modulo
// p, or modulo 4 for p = 2. It returns nil if there is none such.
//
// The inverse root y ← y·(3 - a·y²)/2 needs no second iteration beside it and
// keeps a short a short. The last step is s + y·(a - s²)/2 with s = a·y.
func (p Prime) sqrt(a, start *big.Int, n int) *big.Int {
	defer p.Release(p.Mark())
	if p.isTwo() {
		return p.sqrt2(a, start, n)
	}
	var buffer [12]bigint.Modulus
	rings := p.ladder(buffer[:0], n, 2)
	var shortBuffer [12]*big.Int
	short := append(shortBuffer[:0], rings[0].Shorten(nil, a))
	for l := 1; l < len(rings); l++ {
		short = append(short, rings[l].Shorten(nil, short[l-1]))
	}
	l := len(rings) - 1
	t, y, s := scratch(len(rings[0].Limbs))
	rings[l].Mul(t, rings[l].Reduce(s, start), s)
	if s.Sign() == 0 || t.Cmp(rings[l].Reduce(y, short[l])) != 0 {
		return nil
	}
	if n == 1 {
		return new(big.Int).Set(s)
	}
	y.Set(p.invert(s))

	for l--; l > 0; l-- {
		m := &rings[l]
		bigint.Mul(p.Work, t, bigint.Mul(p.Work, t, y, y), short[l])
		if len(short[l].Bits()) > 2 {
			m.Reduce(t, t)
		}
		m.Halve(m.Mul(y, y, t.Sub(three, t)))
	}
	rings[1].Mul(s, short[1], y)
	t.Sub(short[0], bigint.Mul(p.Work, t, s, s))
	rings[0].Halve(rings[0].Mul(t, t, y))
	return rings[0].Reduce(nil, s.Add(s, t))
}

var three = big.NewInt(3)

func (p Prime) sqrt2(a, start *big.Int, n int) *big.Int {
	x := bigint.Limbs(a)
	if a.Sign() < 0 {
		x = p.Alloc(limb.For(int64(n) + 2))
		limb.Set(x, bigint.Limbs(a))
		limb.Neg(x)
	}
	if limb.At(x, 0)&7 != 1 || start.Bit(0) == 0 {
		return nil
	}
	s := root.AdicSqrt(p.Work, x, int64(n))[:limb.For(int64(n))]
	if start.Bit(1) == 1 {
		limb.Neg(s)
	}
	limb.Mask(s, int64(n))
	return bigint.Store(nil, s, false)
}

// scratch returns three numbers with room for products of that many limbs.
func scratch(limbs int) (a, b, c *big.Int) {
	var all [3]big.Int
	size := (2*limbs + 4) * 64 / bits.UintSize
	room := make([]big.Word, 3*size)
	return all[0].SetBits(room[:0:size]), all[1].SetBits(room[size : size : 2*size]), all[2].SetBits(room[2*size : 2*size])
}

// ladder appends the moduli p^n, p^⌈n/2⌉ and so on down to p, each ready for about uses reductions.
func (p Prime) ladder(rings []bigint.Modulus, n, uses int) []bigint.Modulus {
	top := nat.Halvings(n)
	prime := bigint.Limbs(p.P)
	rings = slices.Grow(rings, top+1)[:top+1]
	below := p.Word(1) // p^(e-1), for the level's exponent e
	for l := top; l >= 0; l-- {
		e := nat.Halved(n, l)
		if p.isTwo() {
			rings[l] = p.ring(e, uses)
			continue
		}
		below = nat.Product(p.Work, below, below)
		if e%2 == 0 {
			below = nat.Product(p.Work, below, prime)
		}
		rings[l] = bigint.ModulusOfLimbs(p.Work, nat.Product(p.Work, below, prime), uses)
	}
	return rings
}
