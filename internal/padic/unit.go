package padic

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/root"
)

// A Coset is Count classes: p^shift·y·ζ modulo p^Digits, for each root of unity ζ in Z_p with ζ^Count = 1.
type Coset struct {
	Count  *big.Int
	Digits int
	p, y   *big.Int
	shift  int
}

// Binomial returns the solutions of x^k ≡ a mod p^n, for k ≥ 1, or nil if there are none.
func (p Prime) Binomial(a, k *big.Int, n int) (*Coset, error) {
	small := n // k, where it is at most n
	if k.IsInt64() && k.Int64() < int64(n) {
		small = int(k.Int64())
	}
	a = p.ModInt(nil, a, p.Power(n))
	if a.Sign() == 0 {
		return &Coset{Count: one, Digits: (n + small - 1) / small, p: p.P, y: a}, nil
	}
	u, v := p.ValuationInt(nil, a, p.P)
	if v%small != 0 {
		return nil, nil
	}
	n -= v

	// Units are roots of unity times those that are 1 modulo p^first. The power
	// p^s in k sends the latter to 1 modulo p^(first+s), and so hides s digits of x.
	c := &Coset{p: p.P, shift: v / small, y: one}
	first := 1
	order := new(big.Int).Sub(p.P, one)
	s := p.valuation(k, n)
	c.Count = p.GCD(k, order)
	if p.isTwo() && s > 0 {
		first = 2
		c.Count = two
	}
	defer p.Release(p.Mark())
	m := p.ring(min(n, first+s), 100)
	if s > 0 && m.Exp(u, order).Cmp(one) != 0 {
		return nil, nil
	}
	if !p.isTwo() {
		var err error
		c.y, err = p.fieldRoot(u, k)
		if c.y == nil {
			return nil, err
		}
	}
	c.Digits = n - s
	if c.Digits > first {
		c.y = p.UnitRoot(u, k, c.y, c.Digits)
	} else {
		c.Digits = 1
		if first == 2 {
			c.Count = one // 1 and -1 modulo 4 are one class modulo 2
		}
	}
	c.Digits += c.shift
	return c, nil
}

// UnitRoot returns, modulo p^n, the k-th root of the unit u that is y modulo p,
// or modulo 4 for p = 2 and k even. There must be one.
//
// With k = p^s·c and y right to j digits, u/y^k is 1 to s+j digits, and
// y·(1 + (u - y^k)/(k·u)) is right to 2j; for p = 2 and s > 0, to 2j-1.
func (p Prime) UnitRoot(u, k, y *big.Int, n int) *big.Int {
	if k.Cmp(two) == 0 {
		return p.sqrt(u, y, n)
	}
	defer p.Release(p.Mark())
	c, s := p.ValuationInt(nil, k, p.P)
	loss := 0
	if p.isTwo() && s > 0 {
		loss = 1
	} else if p.isTwo() && k.IsUint64() && k.Uint64() > 1 {
		m := p.ring(n, 1)
		return m.Reduce(nil, nat.Store(nil, root.Adic(p.Work, nat.Limbs(u), k.Uint64(), (n+63)/64), u.Sign() < 0))
	}
	inverse := p.Inverse(p.MulInt(c, c, u), (n+1)/2)
	shift := p.ring(s, 1)
	var lift func(n int) *big.Int
	lift = func(n int) *big.Int {
		if n <= 1+loss {
			return y
		}
		x := lift((n + 1 + loss) / 2)
		defer p.Release(p.Mark())
		wide, m := p.ring(n+s, k.BitLen()), p.ring(n, 2)
		e := k
		if k.BitLen() > 64*len(wide.Limbs) {
			e = p.ModInt(nil, k, p.MulInt(nil, p.Power(n+s-1), new(big.Int).Sub(p.P, one)))
		}
		t := wide.Exp(x, e)
		shift.Quo(t, t.Sub(wide.Reduce(nil, u), t))
		m.Mul(t, m.Mul(t, t, x), m.Shorten(nil, inverse))
		return m.Reduce(t, t.Add(t, x))
	}
	return lift(n)
}

// Residues yields the residue of each class once, in a fixed order.
//
// A generator of the roots of unity cannot be recognised without factoring their
// number. So it walks the cycle of one root after another, and passes over what
// lies in an earlier cycle: ζ does when ζ^length = 1.
func (c *Coset) Residues(w *nat.Work) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		p := Prime{w, c.p}
		n := c.Digits - c.shift
		defer w.Release(w.Mark())
		m := p.ring(n, 100)
		field := p.ring(1, 100)
		scale := p.Power(c.shift)
		if !yield(w.MulInt(nil, scale, c.y)) {
			return
		}
		if c.Count.Cmp(two) == 0 {
			yield(w.MulInt(nil, scale, m.Reduce(nil, new(big.Int).Neg(c.y))))
			return
		}
		cofactor := w.QuoInt(c.p, c.Count)
		isOne := func(x *big.Int) bool { return x.Cmp(one) == 0 }
		lengths := []*big.Int{one}
		found := big.NewInt(1)
		for base := big.NewInt(2); found.Cmp(c.Count) < 0; base.Add(base, one) {
			zeta := field.Exp(base, cofactor)
			var steps, walks []*big.Int // ζ^length and its powers, for each earlier cycle
			for _, length := range lengths {
				steps, walks = append(steps, field.Exp(zeta, length)), append(walks, big.NewInt(1))
			}
			if slices.ContainsFunc(steps, isOne) {
				continue
			}
			zeta = p.UnitRoot(one, c.Count, zeta, n)
			x := new(big.Int).Set(c.y)
			length := new(big.Int)
			for ; length.Sign() == 0 || !isOne(walks[0]); length.Add(length, one) {
				w.Poll()
				m.Mul(x, x, zeta)
				for i, walk := range walks {
					field.Mul(walk, walk, steps[i])
				}
				if !slices.ContainsFunc(walks, isOne) {
					found.Add(found, one)
					if !yield(w.MulInt(nil, scale, x)) {
						return
					}
				}
			}
			lengths = append(lengths, length)
		}
	}
}
