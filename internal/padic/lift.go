// Package padic works modulo powers of one prime: Hensel lifting, the residue
// classes of a polynomial's roots, and roots of units.
package padic

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/nat"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/root"
	"github.com/introot/introot/internal/word"
)

var one = big.NewInt(1)

// Prime computes at P. Inverse alone also takes a composite.
type Prime struct {
	*nat.Work
	P *big.Int
}

// CheckDigits returns the error for a precision of n digits that cannot be used.
func (p Prime) CheckDigits(n int) error {
	if n < 1 {
		return cause.New(cause.ErrRange, "the precision must be at least 1 digit, not %d", n)
	}
	if float64(p.P.BitLen())*float64(n) > nat.MaxBits && nat.Log2(p.P)*float64(n) > nat.MaxBits {
		return cause.New(cause.ErrTooLarge, "%d digits would exceed %d bits", n, int64(nat.MaxBits))
	}
	return nil
}

// Power returns p^n.
func (p Prime) Power(n int) *big.Int { return p.PowInt(nil, p.P, uint64(n)) }

// ring returns the modulus p^n, on the stack.
func (p Prime) ring(n, uses int) nat.Modulus {
	switch {
	case n == 0:
		return p.Modulus(p.Word(1), uses)
	case p.isTwo():
		m := p.Zeros(n/64 + 1)
		m[n/64] = 1 << (n % 64)
		return p.Modulus(m, uses)
	}
	return p.Modulus(p.Pow(nat.Limbs(p.P), uint64(n)), uses)
}

func (p Prime) isTwo() bool { return p.P.IsUint64() && p.P.Uint64() == 2 }

// valuation returns the exponent of p in x, or limit if that is less.
func (p Prime) valuation(x *big.Int, limit int) int {
	if x.Sign() == 0 {
		return limit
	}
	mark := p.Mark()
	v, _ := p.Valuation(nat.Limbs(x), nat.Limbs(p.P))
	p.Release(mark)
	return min(int(v), limit)
}

// halved returns n halved that many times, rounding up.
func halved(n, times int) int { return (n-1)>>times + 1 }

// invert returns 1/a mod p, or nil.
func (p Prime) invert(a *big.Int) *big.Int {
	r := p.ModInt(nil, a, p.P)
	if r.Cmp(one) == 0 {
		return r
	}
	if p.P.BitLen() < 32 {
		if v, ok := word.InverseMod(r.Int64(), p.P.Int64()); ok {
			return r.SetInt64(v)
		}
		return nil
	}
	return r.ModInverse(r, p.P)
}

// Inverse returns 1/a mod p^n, or nil if a shares a factor with p.
func (p Prime) Inverse(a *big.Int, n int) *big.Int {
	defer p.Release(p.Mark())
	if n == 1 {
		return p.invert(a)
	}
	m := p.ring(n, 2)
	if a = m.Shorten(nil, a); p.isTwo() && a.Bit(0) == 1 {
		v := nat.Store(nil, root.Inverse(p.Work, nat.Limbs(a), (n+63)/64), a.Sign() < 0)
		return m.Reduce(v, v)
	}
	v := p.Inverse(a, halved(n, 1))
	if v != nil {
		p.refineInverse(v, new(big.Int).Set(a), &m)
	}
	return v
}

var two = big.NewInt(2)

// refineInverse sets v = v·(2 - a·v) mod m, and spoils a.
func (p Prime) refineInverse(v, a *big.Int, m *nat.Modulus) {
	m.Mul(v, v, a.Sub(two, m.Mul(a, a, v)))
}

// A Trace is told each approximation x of a lift, right to that many digits.
type Trace func(digits int, x *big.Int)

// Newton returns the root of f in Z_p near start, modulo p^n, given
// v(f'(start)) = d and v(f(start)) > 2d. slope is f'. trace may be nil.
//
// If x is right to i+d digits, f(x) has i+2d zeros. Dividing them out and
// multiplying by v = p^d/f'(x), needed to i digits and lifted beside x, gives i more.
func (p Prime) Newton(f, slope poly.Poly, start *big.Int, d, n int, trace Trace) *big.Int {
	defer p.Release(p.Mark())
	target := max(1, n-d)
	top := bits.Len(uint(target - 1))

	// The coefficients are reduced from the top level down, each from the one before.
	type level struct {
		wide     nat.Modulus // p^(i+2d)
		f, slope poly.Poly
	}
	var buffer [12]level
	levels := buffer[:0]
	for l := range top + 1 {
		levels = append(levels, level{wide: p.ring(halved(target, l)+2*d, len(f)/2+min(l, 1)*len(f))})
		m := &levels[l].wide
		if f = shortened(f, m); l > 0 || top == 0 {
			slope = shortened(slope, m)
		}
		levels[l].f, levels[l].slope = f, slope
	}

	room := make([]big.Word, 3*(2*len(levels[0].wide.Limbs)+4)*64/bits.UintSize)
	third := len(room) / 3
	x, t := new(big.Int).SetBits(room[:0:third]), new(big.Int).SetBits(room[third:third:2*third])
	v, shift := new(big.Int).SetBits(room[2*third:2*third]), p.ring(d, 1)
	levels[top].wide.Reduce(x, start)
	for l := top; ; l-- {
		i, now := halved(target, l), &levels[l]
		if trace != nil {
			trace(min(n, i+d), p.ModInt(nil, x, p.Power(min(n, i+d))))
		}
		if l == 0 {
			break
		}
		mark, narrow := p.Mark(), &now.wide
		now.slope.EvalMod(p.Work, t, x, narrow)
		if d > 0 {
			m := p.ring(i, 1)
			narrow = &m
			shift.Quo(t, t)
		}
		if l == top {
			v.Set(p.invert(t))
		} else {
			p.refineInverse(v, t, narrow)
		}
		next := &levels[l-1]
		now.wide.Quo(t, next.f.EvalMod(p.Work, t, x, &next.wide))
		narrow.Times(t, narrow.Mul(t, t.Neg(t), v))
		if d > 0 {
			shift.Times(t, t)
		}
		x.Add(x, t)
		p.Release(mark)
	}
	if d > 0 {
		levels[0].wide = p.ring(n, 1)
	}
	return levels[0].wide.Reduce(nil, x)
}

// shortened returns f with no coefficient longer than m, and f itself if it has none.
func shortened(f poly.Poly, m *nat.Modulus) poly.Poly {
	if f.Height() <= 64*len(m.Limbs) {
		return f
	}
	return f.Map(func(_ int, c *big.Int) *big.Int { return m.Shorten(nil, c) })
}

// Lift returns, modulo p^n, the root of f in Z_p that start singles out: by
// Hensel's condition, or else as the only one congruent to it modulo p.
func (p Prime) Lift(f poly.Poly, start *big.Int, n int, trace Trace) (*big.Int, error) {
	slope := f.Derivative(1)
	at := func(g poly.Poly, digits int) int { // the valuation of g(start), up to digits
		defer p.Release(p.Mark())
		m := p.ring(digits, len(g))
		return p.valuation(g.EvalMod(p.Work, new(big.Int), m.Shorten(nil, start), &m), digits)
	}
	limit, d := 1, 0
	if p.isTwo() {
		limit = 60
	}
	for d = at(slope, limit); d == limit && limit <= 2*(start.BitLen()+f.Height()); d = at(slope, limit) {
		limit *= 4
	}
	switch v := at(f, 2*d+1); {
	case v == 0:
		return nil, cause.New(cause.ErrNotRoot, "%s is not a root modulo %s", cause.Brief(start), cause.Brief(p.P))
	case v > 2*d && d < limit:
		return p.Newton(f, slope, start, d, n, trace), nil
	case len(f) == 0 || f.Eval(p.Work, start).Sign() == 0:
		return p.ModInt(nil, start, p.Power(n)), nil
	}
	var near []*big.Int
	for _, r := range p.Roots(f, n) {
		if p.valuation(new(big.Int).Sub(r, start), 1) == 1 {
			near = append(near, r)
		}
	}
	switch len(near) {
	case 0:
		return nil, cause.New(cause.ErrNoLift, "%s is a root modulo %s but does not lift: the derivative vanishes there and no p-adic root is congruent to it",
			cause.Brief(start), cause.Brief(p.P))
	case 1:
		return near[0], nil
	}
	return nil, cause.New(cause.ErrNoLift, "%s does not lift to one root: %d p-adic roots are congruent to it modulo %s; start from more digits",
		cause.Brief(start), len(near), cause.Brief(p.P))
}
