package published

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
)

// libby builds the root a + 18p of a number prime to 6, one base-9 digit of p at a time.
type libby struct{}

func (l libby) root(r *run, n *big.Int, k int) (*big.Int, bool) {
	return r.withoutFactors(n, k, func(n *big.Int, k int) (*big.Int, bool) {
		return byPrimeFactors(n, k, func(n *big.Int, k int) (*big.Int, bool) { return l.primeRoot(r, n, k) })
	}, 2, 3)
}

// primeRoot tries every class a with a^k ≡ n modulo 18; the candidates are independent.
func (l libby) primeRoot(r *run, n *big.Int, k int) (root *big.Int, exact bool) {
	wanted := Class(n)
	tried := false
	for _, a := range []int64{17, 13, 11, 7, 5, 1} {
		if Class(bigint.Pow(r.Work, nil, big.NewInt(a), uint64(k%6))) == wanted {
			if x := l.candidate(r, n, a, k); x != nil {
				root = x
			}
			tried = true
		}
	}
	if !tried {
		r.note("%v is %d modulo 18, which no a^%d is: no root", n, wanted, k)
	}
	return root, root != nil
}

// candidate solves N_0 = (n - a^k)/d = c·p + 9·g(p) for p, and returns a + 18p or nil.
func (libby) candidate(r *run, n *big.Int, a int64, k int) *big.Int {
	r.table([]string{"i", "N_i", "b", "p_i", "frac_i", "f_i"}, "N = %v, k = %d, a = %d", n, k, a)
	base := big.NewInt(a)
	if float64(k)*math.Log2(float64(a)) > float64(n.BitLen()+1) {
		r.outcome("N_0 < 0: this a is ruled out")
		return nil
	}
	d := big.NewInt(18)
	c := bigint.Pow(r.Work, nil, base, uint64(k-1))
	start := bigint.Pow(r.Work, nil, base, uint64(k))
	if degree := big.NewInt(int64(k)); k <= 3 {
		d.Mul(d, degree)
	} else {
		c.Mul(c, degree)
	}
	rest, odd := bigint.DivMod(r.Work, new(big.Int).Sub(n, start), d)
	switch {
	case rest.Sign() < 0:
		r.outcome("N_0 < 0: this a is ruled out")
		return nil
	case odd.Sign() != 0:
		r.outcome("N_0 is not an integer: this a is ruled out")
		return nil
	case rest.Sign() == 0:
		r.outcome("N_0 = 0, so p = 0 and the root is %d", a)
		return base
	}

	nine := big.NewInt(9)
	mod9 := func(x *big.Int) int64 { return bigint.Mod(r.Work, nil, x, nine).Int64() }
	rootOf := func(p *big.Int) *big.Int { return new(big.Int).Add(base, new(big.Int).Mul(p, big.NewInt(18))) }
	p := new(big.Int)
	place := big.NewInt(1)
	g := new(big.Int)
	c9 := mod9(c)
	for i := 0; ; i++ {
		digit := int64(1)
		for want := mod9(rest); (c9*digit-want)%9 != 0; {
			digit++
		}
		b := big.NewInt(digit)
		frac := new(big.Int).Mul(c, b)
		frac.Sub(rest, frac).Quo(frac, nine)
		f := new(big.Int).Set(p)
		p.Add(p, new(big.Int).Mul(place, b))
		if k == 2 {
			f.Add(f, p).Mul(f, b)
		} else { // g(p) is what the binomial expansion has beyond its first two terms, over 9d
			next := bigint.Pow(r.Work, nil, rootOf(p), uint64(k))
			next.Sub(next, start).Quo(next, d).Sub(next, bigint.Mul(r.Work, nil, c, p)).Quo(next, nine)
			f, _ = bigint.DivMod(r.Work, g.Sub(next, g), place)
			g = next
		}
		r.row(Estimate{Of: NextDigit, Value: b}, i, rest, b, p, frac, f)
		r.reached(k*p.BitLen(), n.BitLen())
		switch rest.Sub(frac, f).Sign() {
		case 0:
			r.outcome("frac_i = f_i: the root is %d + 18*%v = %v", a, p, rootOf(p))
			if r.recording() {
				r.last().Found = true
			}
			return rootOf(p)
		case -1:
			r.outcome("frac_i < f_i: this a is ruled out")
			return nil
		}
		place.Mul(place, nine)
	}
}

// Class returns n modulo 18, from 0 to 17.
func Class(n *big.Int) int { return int(new(big.Int).Mod(n, big.NewInt(18)).Int64()) }
