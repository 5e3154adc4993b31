package surd

import (
	"errors"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/reals"
	kit "github.com/introot/introot/internal/testkit"
)

func newCalculator() *Calculator {
	return &Calculator{Work: work.Get(), Limits: cause.Limits{Bits: 1 << 24, Held: 1 << 30}}
}

func fraction(num, den *big.Int) *Expr {
	return Rational(ratio.FromRat(new(big.Rat).SetFrac(num, den)))
}

func raise(x *Expr, num, den int64) *Expr { return Power(x, ratio.FromRat(big.NewRat(num, den))) }

func rootOf(x, k int64) *Expr { return raise(integer(x), 1, k) }

func minus(x, y *Expr) *Expr { return Sum(x, Neg(y)) }

// random returns a positive number.
func random(r kit.Rand, depth int) *Expr {
	if depth == 0 {
		return fraction(r.Int(r.Size(200)), []*big.Int{big.NewInt(1), r.Int(r.Size(200))}[r.IntN(2)])
	}
	x, y := random(r, depth-1), random(r, r.IntN(depth))
	switch r.IntN(4) {
	case 0:
		return Sum(x, y)
	case 1:
		return Product(x, y)
	case 2:
		return minus(Sum(x, y), x)
	}
	return raise(x, int64(2*r.Size(20)-21), int64(r.Size(12)))
}

func TestBallsHoldTheirNumbers(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(20000) {
		c, x := newCalculator(), random(r, 1+r.IntN(2))
		rough, ok := c.approximate(x, int64(8+r.Size(300)))
		if !ok {
			continue
		}
		fine, _ := c.approximate(x, 3000)
		fine.mid = new(big.Int).Neg(fine.mid)
		miss := rough.plus(c.Work, fine, 1<<20)
		if room := miss.radius; miss.top() > room.top() || miss.top() == room.top() && miss.mantissa() > room.m {
			t.Fatalf("the error is %g·2^%d, and the radius is %v", miss.mantissa(), miss.top(), room)
		}
		c.Work.Put()
	}
}

// Each of these is about as near 0 as the separation bound allows.
func TestSeparationBound(t *testing.T) {
	c := newCalculator()
	small := minus(rootOf(2, 2), integer(1))
	large := kit.Power(10, 100)
	nearRoot := func(k int, den *big.Int) *Expr {
		radicand := fraction(kit.Add(kit.Pow(large, k), 1), kit.Pow(den, k))
		return minus(raise(radicand, 1, int64(k)), fraction(large, den))
	}
	for i, x := range []*Expr{
		raise(small, 200, 1), raise(minus(rootOf(2, 3), integer(1)), 200, 1), raise(Sum(rootOf(2, 2), integer(1)), -200, 1),
		raise(minus(rootOf(3, 2), rootOf(2, 2)), 200, 1), raise(minus(rootOf(8, 2), integer(3)), 200, 1),
		nearRoot(2, one.Num), nearRoot(5, one.Num), nearRoot(3, kit.Power(7, 300)), fraction(one.Num, large),
		minus(raise(Sum(fraction(kit.Pow(large, 4), one.Num), small), 1, 4), fraction(large, one.Num)),
	} {
		z, _ := c.approximate(x, 20000)
		if gap := c.separation(c.normal(x), x); z.sign() == 0 || float64(z.top()) < -gap {
			t.Errorf("number %d is near 2^%d, below its bound 2^-%g", i, z.top(), gap)
		}
	}
}

// The degree of a plain sum is the number of distinct products of its monomials.
func TestDegreeCountsTheGroup(t *testing.T) {
	r := kit.NewRand(2)
	for range kit.Rounds(1000) {
		c, x := newCalculator(), integer(0)
		group := map[[3]int64]bool{{}: true} // the exponents of 2, 3 and 5, in twelfths
		for range 1 + r.IntN(3) {
			step := []int64{1, 2, 3, 4, 6}[r.IntN(5)]
			v := [3]int64{r.Int64N(12) * step % 12, r.Int64N(12) * step % 12, r.Int64N(12) * step % 12}
			x = Sum(x, Product(Product(raise(integer(2), v[0], 12), raise(integer(3), v[1], 12)), raise(integer(5), v[2], 12)))
			for _, g := range slices.Collect(maps.Keys(group)) {
				for k := range int64(12) {
					group[[3]int64{(g[0] + k*v[0]) % 12, (g[1] + k*v[1]) % 12, (g[2] + k*v[2]) % 12}] = true
				}
			}
		}
		if degree, _ := c.degree(c.normal(x)); degree != float64(len(group)) {
			t.Fatalf("%g, not %d", degree, len(group))
		}
	}
}

func TestBasesStayCoprime(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(300) {
		c := newCalculator()
		var pool, given []*big.Int
		var forms []monomial
		for range 5 {
			pool = append(pool, r.Uniform(1+r.Size(70)))
		}
		for range 6 {
			x := big.NewInt(1)
			for range r.IntN(5) {
				x.Mul(x, kit.Pow(pool[r.IntN(len(pool))], 1+r.IntN(3)))
			}
			given, forms = append(given, x), append(forms, c.overBases(ratio.Ratio{Num: x}))
		}
		for i, m := range forms {
			product := big.NewInt(1)
			for _, f := range m.current(c.Work) {
				product.Mul(product, kit.Pow(f.value, int(f.exp.Num.Int64())))
			}
			if product.Cmp(given[i]) != 0 {
				t.Fatalf("%v became %v", given[i], product)
			}
		}
		earlier := big.NewInt(1)
		for _, b := range slices.AppendSeq(slices.Clone(c.long), maps.Values(c.primes)) {
			if new(big.Int).GCD(nil, nil, earlier, b.value).BitLen() > 1 || power.IsPower(bigint.Limbs(b.value), false) {
				t.Fatalf("the base %v of %v", b.value, given)
			}
			earlier.Mul(earlier, b.value)
		}
	}
}

func TestIdentitiesAreProved(t *testing.T) {
	multiples, total := integer(0), int64(0)
	for n := int64(1); n <= 40; n++ {
		multiples = Sum(multiples, rootOf(2*n*n, 2))
		total += n
	}
	const den = 1_000_000_000_000_000_000
	silver := Sum(integer(1), rootOf(2, 2))
	for i, sides := range [][2]*Expr{
		{Product(rootOf(2, 2), rootOf(3, 2)), rootOf(6, 2)},
		{raise(Sum(integer(5), rootOf(24, 2)), 1, 2), Sum(rootOf(2, 2), rootOf(3, 2))},
		{Sum(raise(Sum(integer(2), rootOf(5, 2)), 1, 3), raise(minus(integer(2), rootOf(5, 2)), 1, 3)), integer(1)},
		{multiples, Product(integer(total), rootOf(2, 2))},
		{Product(raise(integer(3), 7, den), raise(integer(3), den-7, den)), integer(3)},
		{raise(raise(integer(3), 7, den), den, 7), integer(3)},
		{Product(raise(integer(2), 7, den), raise(integer(3), 7, den)), raise(integer(6), 7, den)},
		{Product(Sum(integer(1), raise(integer(2), 7, den)), minus(raise(integer(2), 7, den), integer(1))), minus(raise(integer(4), 7, den), integer(1))},
		{Product(raise(silver, 7, den), raise(Sum(rootOf(8, 2), integer(2)), -7, den)), raise(integer(2), -7, den)},
		{raise(Sum(integer(1), raise(integer(2), 7, den)), -1, 1), Product(raise(integer(2), -7, den), raise(Sum(integer(1), raise(integer(2), -7, den)), -1, 1))},
	} {
		zero := minus(sides[0], sides[1])
		for _, want := range []int64{-1, 0, 1} {
			if sign, err := newCalculator().Sign(Sum(zero, fraction(big.NewInt(want), kit.Power(3, 1000)))); err != nil || int64(sign) != want {
				t.Errorf("identity %d, moved by %d: %d, %v", i, want, sign, err)
			}
		}
	}
	twoTerms := minus(raise(Sum(integer(3), rootOf(8, 2)), 7, den), raise(silver, 14, den))
	if sign, err := newCalculator().Sign(twoTerms); sign != 0 || err != nil {
		t.Error(sign, err)
	}
	outOfReach := Sum(twoTerms, Product(twoTerms, rootOf(3, 2)))
	outOfReach = Sum(outOfReach, minus(raise(Sum(integer(3), rootOf(8, 2)), 9, den), raise(silver, 18, den)))
	if _, err := newCalculator().Sign(outOfReach); !errors.Is(err, cause.ErrTooLarge) || errors.Is(err, cause.ErrMaxBits) {
		t.Error(err)
	}
}

// rounded rounds x·Base^Count by math/big.
func rounded(x *big.Rat, d reals.Digits) *big.Int {
	// Between 2^300 and 2^301, a float of 301 bits rounds to an integer. The offset is even, and has the sign of x.
	offset := kit.Mul(kit.Power(2, 300), big.NewInt(int64(x.Sign())))
	scaled := new(big.Rat).Mul(x, new(big.Rat).SetInt(kit.Power(int64(d.Base), d.Count)))
	z, _ := new(big.Float).SetPrec(301).SetMode(d.Mode).SetRat(scaled.Add(scaled, new(big.Rat).SetInt(offset))).Int(nil)
	return z.Sub(z, offset)
}

func TestDigitsOnAndNearBoundaries(t *testing.T) {
	r := kit.NewRand(3)
	zero := minus(Product(rootOf(2, 2), rootOf(3, 2)), rootOf(6, 2))
	for range kit.Rounds(6000) {
		d := reals.Digits{Count: r.IntN(40), Base: 2 + r.IntN(35), Mode: big.RoundingMode(r.IntN(6))}
		x := new(big.Rat).SetFrac(big.NewInt(int64((r.IntN(3)-1)*r.Size(1e6))), kit.Mul(big.NewInt(2), kit.Power(int64(d.Base), r.IntN(d.Count+1))))
		x.Add(x, new(big.Rat).SetFrac(big.NewInt(int64(r.IntN(3)-1)), r.Int(r.Size(600))))
		text, err := newCalculator().Append(nil, Sum(zero, Rational(ratio.FromRat(x))), d)
		whole, after, _ := strings.Cut(string(text), ".")
		got, _ := new(big.Int).SetString(whole+after, d.Base)
		if err != nil || len(after) != d.Count || got.Cmp(rounded(x, d)) != 0 || (text[0] == '-') != (got.Sign() < 0) {
			t.Fatalf("%v to %v: %s; %v", x, d, text, err)
		}
	}
}

func TestADeepOrSharedTreeCostsLittlePrecision(t *testing.T) {
	const count = 20000
	chain, doubled := integer(0), rootOf(2, 2)
	for range count {
		chain = Sum(chain, rootOf(2, 2))
	}
	for range 200 {
		doubled = Sum(doubled, doubled)
	}
	for i, x := range []*Expr{chain, doubled} {
		if z, ok := newCalculator().approximate(x, 2000); !ok || z.top()-z.radius.top() < 1980 {
			t.Errorf("tree %d has %d bits", i, z.top()-z.radius.top())
		}
	}
}
