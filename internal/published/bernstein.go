package published

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/padic"
)

// bernstein finds a root of an odd n as the 2-adic inverse root of y = 1/n.
type bernstein struct{}

func (b bernstein) root(r *run, n *big.Int, k int) (*big.Int, bool) {
	return r.withoutFactors(n, k, func(n *big.Int, k int) (*big.Int, bool) {
		return byPrimeFactors(n, k, func(n *big.Int, k int) (*big.Int, bool) {
			return b.test(r, n, inverse(r, n, precision(n, k)+1), k)
		})
	}, 2)
}

func (b bernstein) classify(r *run, n *big.Int) (base *big.Int, exp int) {
	odd, twos := bigint.Valuation(r.Work, nil, n, big.NewInt(2))
	if odd.Cmp(one) == 0 {
		r.note("n = 2^%d", twos)
		return big.NewInt(2), twos
	}
	var y, of *big.Int // one inverse serves every exponent, until a root is found
	base, most := byEveryPrime(r, odd, 1, func(n *big.Int, k int) (*big.Int, bool) {
		if n != of {
			y = inverse(r, n, precision(n, k)+1)
			of = n
		}
		return b.test(r, n, y, k)
	})
	exp = int(word.GCD(uint64(most), uint64(twos)))
	return shift(bigint.Pow(r.Work, base, base, uint64(most/exp)), twos/exp), exp
}

// precision returns b = ⌈f/k⌉, where f is the bit length of 2n.
func precision(n *big.Int, k int) int { return n.BitLen()/k + 1 }

func inverse(r *run, n *big.Int, bits int) *big.Int {
	return padic.Prime{Work: r.Work, P: big.NewInt(2)}.Inverse(n, bits)
}

// test is the k-th power test, for a prime k and y = 1/n to at least b+1 bits.
func (bernstein) test(r *run, n, y *big.Int, k int) (*big.Int, bool) {
	defer r.Release(r.Mark())
	b := precision(n, k)
	y = r.twoTo(b+1).Reduce(nil, y)
	if k > 2 {
		r.table([]string{"b", "r"}, "nroot(y, %d, %d) with y = 1/n = %v", k, b, y)
		return r.check(n, nroot(r, y, k, b, b), k)
	}
	r.table([]string{"b", "r"}, "sqroot(y, %d) with y = 1/n = %v", b, y)
	x := sqroot(r, y, b, b)
	if x == nil {
		r.outcome("y is not 1 modulo 8: no square root")
		return nil, false
	}
	if _, exact := r.check(n, x, 2); exact {
		return x, true
	}
	r.note("the other sign, 2^%d - r", b)
	return r.check(n, x.Sub(shift(big.NewInt(1), b), x), 2)
}

// nroot returns the x < 2^b with x^k·n ≡ 1 modulo 2^b, for odd n and k. target is the b of the outermost call.
func nroot(r *run, n *big.Int, k, b, target int) *big.Int {
	x := big.NewInt(1)
	if b > 1 {
		m := r.twoTo(b)
		next := big.NewInt(int64(k) + 1)
		n = m.Reduce(nil, n)
		x = nroot(r, n, k, (b+1)/2, target)
		t := m.Mul(nil, n, m.Pow(x, uint64(k)+1))
		m.Mul(x, t.Sub(x.Mul(x, next), t), inverse(r, big.NewInt(int64(k)), b))
	}
	r.row(adic(x, two, b), b, x)
	r.reached(b, target)
	return x
}

// sqroot returns an x with x²·n ≡ 1 modulo 2^(b+1), or nil. Every b above 2
// descends to b = 2, so the test modulo 8 is never skipped.
func sqroot(r *run, n *big.Int, b, target int) *big.Int {
	m := r.twoTo(b + 1)
	x := big.NewInt(1)
	n = m.Reduce(nil, n)
	if b <= 2 && n.Cmp(one) != 0 {
		return nil
	}
	if b > 2 {
		x = sqroot(r, n, (b+2)/2, target)
		if x == nil {
			return nil
		}
		t := m.Mul(nil, n, m.Pow(x, 3))
		shift(m.Reduce(x, t.Sub(x.Mul(x, big.NewInt(3)), t)), -1)
	}
	r.row(adic(x, two, b), b, x)
	r.reached(b, target)
	return x
}
