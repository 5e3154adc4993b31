package published

import (
	"context"
	"math"
	"math/big"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
)

// devore is Carl Devore's Hensel lifting: 3-adic for square roots, where 2 is a
// unit, and 2-adic for odd ones.
type devore struct{}

func (d devore) root(r *run, n *big.Int, k int) (*big.Int, bool) {
	exact := true
	for ; k%2 == 0 && exact; k /= 2 {
		n, exact = r.withoutFactors(n, 2, func(n *big.Int, _ int) (*big.Int, bool) { return d.sqrt(r, n) }, 3)
	}
	if k == 1 || !exact {
		return n, exact
	}
	return r.withoutFactors(n, k, func(n *big.Int, k int) (*big.Int, bool) { return d.oddRoot(r, n, k) }, 2)
}

// sqrt lifts x and v = 1/(2x) in residues centred on zero, for n prime to 3.
func (devore) sqrt(r *run, n *big.Int) (*big.Int, bool) {
	defer r.Release(r.Mark())
	modulus := big.NewInt(3)
	if bigint.Mod(r.Work, nil, n, modulus).Int64() == 2 {
		r.note("%v is 2 modulo 3: no square root", n)
		return nil, false
	}
	r.table([]string{"round", "modulus", "x", "v"}, "3-adic square root of n = %v", n)
	x := big.NewInt(1)
	v := big.NewInt(2)
	t := new(big.Int)
	r.row(adic(x, three, 1), 0, "3^1", x, v)
	// The modulus must pass twice the root, which is below 2^(bits/2 + 1).
	digits := int((float64(n.BitLen())/2+1)/math.Log2(3)) + 1
	for round, e := 1, 2; e < 2*digits; round, e = round+1, 2*e {
		modulus = bigint.Mul(r.Work, nil, modulus, modulus)
		m := bigint.NewModulus(r.Work, modulus)
		half := new(big.Int).Rsh(modulus, 1)
		centre := func(z *big.Int) {
			if m.Reduce(z, z).Cmp(half) > 0 {
				z.Sub(z, modulus)
			}
		}
		centre(x.Sub(x, m.Mul(t, m.Reduce(t, t.Sub(bigint.Mul(r.Work, t, x, x), n)), v)))
		centre(shift(bigint.Mul(r.Work, v, v, t.Sub(one, m.Mul(t, x, v))), 1))
		r.row(adic(x, three, e), round, powerCell{3, e}, x, v)
		r.reached(e, 2*digits)
	}
	return r.check(n, x.Abs(x), 2)
}

// oddRoot lifts x and v = 1/(k·x^(k-1)), for odd n and k.
func (devore) oddRoot(r *run, n *big.Int, k int) (*big.Int, bool) {
	defer r.Release(r.Mark())
	r.table([]string{"round", "modulus", "x", "v"}, "2-adic root of n = %v, k = %d", n, k)
	x := big.NewInt(1)
	v := big.NewInt(1)
	t := new(big.Int)
	degree := big.NewInt(int64(k))
	r.row(adic(x, two, 1), 0, "2^1", x, v)
	for round, e, size := 1, 2, (n.BitLen()-1)/k+1; e < 2*size; round, e = round+1, 2*e {
		m := r.twoTo(e)
		below := m.Pow(x, uint64(k-1))
		m.Mul(v, v, t.Sub(big.NewInt(2), m.Mul(t, m.Mul(t, below, degree), v)))
		m.Reduce(x, x.Sub(x, m.Mul(t, t.Sub(m.Mul(t, below, x), m.Shorten(nil, n)), v)))
		r.row(adic(x, two, e), round, powerCell{2, e}, x, v)
		r.reached(e, 2*size)
	}
	return r.check(n, x, k)
}

// A Partial is method.Partial: n = 2^E·3^F·A^G.
type Partial struct {
	E, F int
	A    *big.Int
	G    int
}

// PartialFactorization is method.PartialFactorization.
func PartialFactorization(ctx context.Context, n *big.Int, steps *Steps) (p Partial, err error) {
	if n == nil || n.Sign() < 1 {
		return p, cause.New(introot.ErrRange, "only a positive number has a partial factorization")
	}
	if err := cause.CheckLength(n); err != nil {
		return p, err
	}
	err = record(ctx, bigint.BitLen(n), steps, func(r *run) error {
		p = devore{}.partial(r, n)
		return nil
	})
	return p, err
}

func (d devore) partial(r *run, n *big.Int) (p Partial) {
	p.A, p.E = bigint.Valuation(r.Work, nil, n, big.NewInt(2))
	p.A, p.F = bigint.Valuation(r.Work, nil, p.A, big.NewInt(3))
	if p.A.Cmp(one) != 0 {
		p.A, p.G = byEveryPrime(r, p.A, 2, func(n *big.Int, k int) (*big.Int, bool) { return d.root(r, n, k) })
	}
	r.note("partial factorization: 2^%d * 3^%d * %v^%d", p.E, p.F, p.A, p.G)
	return p
}

func (d devore) classify(r *run, n *big.Int) (base *big.Int, exp int) {
	p := d.partial(r, n)
	g := word.GCD(word.GCD(uint64(p.E), uint64(p.F)), uint64(p.G))
	base = bigint.Mul(r.Work, nil, bigint.Pow(r.Work, nil, big.NewInt(3), uint64(p.F)/g), bigint.Pow(r.Work, nil, p.A, uint64(p.G)/g))
	return shift(base, p.E/int(g)), int(g)
}
