package padic

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/root"
)

// Binomial returns the solutions of x^k ≡ a mod p^n, for k ≥ 1, or nil if there are none.
func (p Prime) Binomial(a, k *big.Int, n int) (*Coset, error) {
	small := n // k, where it is at most n
	if k.IsInt64() && k.Int64() < int64(n) {
		small = int(k.Int64())
	}
	a = bigint.Mod(p.Work, nil, a, p.Power(n))
	if a.Sign() == 0 {
		return &Coset{Count: one, Digits: (n + small - 1) / small, p: p.P, y: a}, nil
	}
	u, v := bigint.Valuation(p.Work, nil, a, p.P)
	if v%small != 0 {
		return nil, nil
	}
	n -= v

	// Units are roots of unity times those that are 1 modulo p^first. The power
	// p^s in k sends the latter to 1 modulo p^(first+s), and so hides s digits of x.
	c := &Coset{p: p.P, shift: v / small, y: one}
	first := 1
	order := new(big.Int).Sub(p.P, one)
	s := p.Order(k, n)
	c.Count = euclid.GCD(p.Work, k, order)
	if p.isTwo() && s > 0 {
		first = 2
		c.Count = two
	}
	if s > 0 && p.exp(u, order, min(n, first+s)).Cmp(one) != 0 {
		return nil, nil
	}
	if !p.isTwo() {
		var err error
		c.y, err = p.FieldRoot(mont.New(p.Work, p.P), u, k)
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

// exp returns x^e modulo p^n.
func (p Prime) exp(x, e *big.Int, n int) *big.Int {
	defer p.Release(p.Mark())
	return mont.NewRing(p.Work, p.Power(n)).PowInt(x, e)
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
	c, s := bigint.Valuation(p.Work, nil, k, p.P)
	loss := 0
	if p.isTwo() && s > 0 {
		loss = 1
	} else if p.isTwo() && k.IsUint64() && k.Uint64() > 1 {
		m := p.ring(n, 1)
		return m.Reduce(nil, bigint.Store(nil, root.Adic(p.Work, bigint.Limbs(u), k.Uint64(), (n+63)/64), u.Sign() < 0))
	}
	inverse := p.Inverse(bigint.Mul(p.Work, c, c, u), (n+1)/2)
	shift := p.ring(s, 1)
	var lift func(n int) *big.Int
	lift = func(n int) *big.Int {
		if n <= 1+loss {
			return y
		}
		x := lift((n + 1 + loss) / 2)
		defer p.Release(p.Mark())
		wide, m := p.ring(n+s, k.BitLen()), p.ring(n, 2)
		var t *big.Int
		if k.IsUint64() {
			t = wide.Pow(x, k.Uint64())
		} else {
			t = p.exp(x, bigint.Mod(p.Work, nil, k, bigint.Mul(p.Work, nil, p.Power(n+s-1), new(big.Int).Sub(p.P, one))), n+s)
		}
		shift.Quo(t, t.Sub(wide.Reduce(nil, u), t))
		m.Mul(t, m.Mul(t, t, x), m.Shorten(nil, inverse))
		return m.Reduce(t, t.Add(t, x))
	}
	return lift(n)
}
