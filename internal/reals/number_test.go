package reals

import (
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	kit "github.com/introot/introot/internal/testkit"
)

// A builder makes Numbers in a test, where no step may fail.
type builder struct {
	Calculator
	t *testing.T
}

func newBuilder(t *testing.T) *builder {
	t.Helper()
	return &builder{Calculator{Work: work.Get(), MaxBits: 1 << 20}, t}
}

func (b *builder) power(x *Number, num, den int64) *Number {
	z, err := b.Power(x, Exponent{num, den})
	if err != nil {
		b.t.Fatal(err)
	}
	return z
}

func (b *builder) root(x, k int64) *Number    { return b.power(b.integer(x), 1, k) }
func (b *builder) minus(x, y *Number) *Number { return b.Sum(x, b.Product(b.integer(-1), y)) }
func (b *builder) ratio(x *big.Rat) *Number   { return b.Rational(x.Num(), x.Denom()) }

// random returns a positive Number, in which differences often cancel.
func (b *builder) random(r kit.Rand, depth int) *Number {
	if depth == 0 {
		return b.ratio(new(big.Rat).SetFrac(r.Int(r.Size(200)), r.Int(r.Size(200))))
	}
	x, y := b.random(r, depth-1), b.random(r, r.IntN(depth))
	switch r.IntN(4) {
	case 0:
		return b.Sum(x, y)
	case 1:
		return b.Product(x, y)
	case 2:
		return b.minus(b.Sum(x, y), x)
	}
	e, _ := toExponent(big.NewRat(int64(2*r.Size(20)-21), int64(r.Size(12))))
	return b.power(x, e.Num, e.Den)
}

func TestBallsHoldTheirNumbers(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(3000) {
		b := newBuilder(t)
		x := b.random(r, 1+r.IntN(2))
		for _, y := range b.known { // the sign tests have left finer balls
			y.precision = 0
		}
		rough, err := b.approximate(x, int64(8+r.Size(300)))
		if errors.Is(err, errVague) {
			continue
		}
		fine, err := b.approximate(x, 2000)
		if err != nil {
			t.Fatal(err)
		}
		fine.mid = new(big.Int).Neg(fine.mid)
		if miss := rough.plus(b.Work, fine, 1<<20); miss.top() > max(rough.radius, fine.radius+1) {
			t.Fatalf("the error is near 2^%d, and the radius is 2^%d", miss.top(), rough.radius)
		}
	}
}

// Each of these is about as near 0 as the separation bound allows.
func TestSeparationBound(t *testing.T) {
	b := newBuilder(t)
	raised := func(x *Number) *Number { return b.power(x, 200, 1) }
	unit := b.minus(b.root(2, 2), b.integer(1))
	large := kit.Power(10, 100)
	nearRoot := func(k int, den *big.Int) *Number {
		radicand := b.Rational(kit.Add(kit.Pow(large, k), 1), kit.Pow(den, k))
		return b.minus(b.power(radicand, 1, int64(k)), b.Rational(large, den))
	}
	for i, x := range []*Number{
		raised(unit), raised(b.minus(b.root(2, 3), b.integer(1))), b.power(b.Sum(b.root(2, 2), b.integer(1)), -200, 1),
		raised(b.minus(b.root(3, 2), b.root(2, 2))), raised(b.minus(b.root(8, 2), b.integer(3))),
		nearRoot(2, big.NewInt(1)), nearRoot(5, big.NewInt(1)), nearRoot(3, kit.Power(7, 300)),
		b.minus(b.power(b.Sum(b.Rational(kit.Pow(large, 4), big.NewInt(1)), unit), 1, 4), b.Rational(large, big.NewInt(1))),
	} {
		z, err := b.approximate(x, 20000)
		if err != nil || z.sign() == 0 || float64(z.top()) < -b.separation(x) {
			t.Errorf("number %d is near 2^%d, below its bound 2^-%g; %v", i, z.top(), b.separation(x), err)
		}
	}
}

func TestIdentitiesAreProved(t *testing.T) {
	b := newBuilder(t)
	multiples, total := b.integer(0), int64(0)
	for n := int64(1); n <= 40; n++ { // its 40 radicals have the degree 2, not 2^40
		multiples = b.Sum(multiples, b.root(2*n*n, 2))
		total += n
	}
	const den = 1_000_000_000_000_000_000
	for i, sides := range [][2]*Number{
		{b.Product(b.root(2, 2), b.root(3, 2)), b.root(6, 2)},
		{b.power(b.Sum(b.integer(5), b.root(24, 2)), 1, 2), b.Sum(b.root(2, 2), b.root(3, 2))},
		{b.Sum(b.power(b.Sum(b.integer(2), b.root(5, 2)), 1, 3), b.power(b.minus(b.integer(2), b.root(5, 2)), 1, 3)), b.integer(1)},
		{multiples, b.Product(b.integer(total), b.root(2, 2))},
		{b.Product(b.power(b.integer(3), 7, den), b.power(b.integer(3), den-7, den)), b.integer(3)},
		{b.power(b.power(b.integer(3), 7, den), den, 7), b.integer(3)},
	} {
		zero := b.minus(sides[0], sides[1])
		for _, want := range []int64{-1, 0, 1} {
			if sign, err := b.Sign(b.Sum(zero, b.Rational(big.NewInt(want), kit.Power(3, 1000)))); err != nil || int64(sign) != want {
				t.Errorf("identity %d, moved by %d: %d, %v", i, want, sign, err)
			}
		}
	}
	outOfReach := b.minus(b.Product(b.power(b.integer(2), 7, den), b.power(b.integer(3), 7, den)), b.power(b.integer(6), 7, den))
	if _, err := b.Sign(outOfReach); !errors.Is(err, cause.ErrTooLarge) {
		t.Error(err)
	}
}

// rounded rounds x·10^d.Count by math/big.
func rounded(x *big.Rat, d Decimals) string {
	scale := kit.Power(10, d.Count)
	// Between 2^200 and 2^201, a float of 201 bits rounds to an integer. The offset is even, and has the sign of x.
	offset := new(big.Rat).SetInt(kit.Mul(kit.Power(2, 200), big.NewInt(int64(x.Sign()))))
	scaled := new(big.Rat).Mul(x, new(big.Rat).SetInt(scale))
	z, _ := new(big.Float).SetPrec(201).SetMode(d.Mode).SetRat(scaled.Add(scaled, offset)).Rat(nil)
	return z.Quo(z.Sub(z, offset), new(big.Rat).SetInt(scale)).FloatString(d.Count)
}

func TestDigitsOnAndNearBoundaries(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(3000) {
		b := newBuilder(t)
		d := Decimals{r.IntN(30), big.RoundingMode(r.IntN(6))}
		x := new(big.Rat).SetFrac(big.NewInt(int64((r.IntN(3)-1)*r.Size(1e6))), kit.Mul(big.NewInt(2), kit.Power(10, r.IntN(d.Count+1))))
		x.Add(x, new(big.Rat).SetFrac(big.NewInt(int64(r.IntN(3)-1)), r.Int(r.Size(600))))
		zero := b.minus(b.Product(b.root(2, 2), b.root(3, 2)), b.root(6, 2))
		if got, err := b.Append(nil, b.Sum(zero, b.ratio(x)), d); err != nil || string(got) != rounded(x, d) {
			t.Fatalf("%v to %v: %s, not %s; %v", x, d, got, rounded(x, d), err)
		}
	}
}
