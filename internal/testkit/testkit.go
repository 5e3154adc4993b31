// Package testkit makes the inputs and settings that the tests share.
package testkit

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// Rand is a seeded source of numbers that lean toward trouble.
type Rand struct{ *rand.Rand }

// NewRand returns the source for a seed.
func NewRand(seed uint64) Rand { return Rand{rand.New(rand.NewPCG(seed, 1))} }

// Limbs returns n limbs: uniform, all ones, a lone bit, or long runs of ones and zeros.
// The top limb is not zero.
func (r Rand) Limbs(n int) []uint64 {
	x := make([]uint64, n)
	style := r.IntN(8)
	run := uint64(0)
	for i := range x {
		switch {
		case style == 0:
			x[i] = 1<<64 - 1
		case style == 1:
		case style >= 5:
			x[i] = r.Uint64()
		case r.IntN(n) < 3:
			x[i] = run ^ (1<<64-1)<<r.IntN(64)
			run = ^run
		default:
			x[i] = run
		}
	}
	if n > 0 && r.IntN(2) == 0 {
		x[n-1] >>= r.IntN(64)
	}
	if n > 0 && x[n-1] == 0 {
		x[n-1] = 1 << r.IntN(64)
	}
	return x
}

// Int returns such a number of exactly that many bits.
func (r Rand) Int(bits int) *big.Int {
	x := Big(r.Limbs(bits/64 + 2))
	return x.Rsh(x, uint(x.BitLen()-bits))
}

// Uniform returns a uniform number of exactly that many bits.
func (r Rand) Uniform(bits int) *big.Int {
	x := make([]uint64, bits/64+1)
	for i := range x {
		x[i] = r.Uint64()
	}
	x[len(x)-1] |= 1 << 63
	z := Big(x)
	return z.Rsh(z, uint(z.BitLen()-bits))
}

// Prime returns a prime of about that many bits, at least 2.
func (r Rand) Prime(bits int) *big.Int {
	p := r.Uniform(bits)
	for !p.ProbablyPrime(0) {
		p = Add(p, 1)
	}
	return p
}

// Size returns a number from 1 to limit, spread evenly over the octaves.
func (r Rand) Size(limit int) int {
	return min(limit, int(math.Pow(float64(limit+1), r.Float64())))
}

// Big returns the value of limbs.
func Big(x []uint64) *big.Int { return bigint.Store(nil, x, false) }

// Parse returns the value of a Go integer literal.
func Parse(s string) *big.Int {
	x, ok := new(big.Int).SetString(s, 0)
	if !ok {
		panic("testkit: not an integer: " + s)
	}
	return x
}

// Pow returns x^k by math/big.
func Pow(x *big.Int, k int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(k)), nil) }

// Power returns x^k by math/big.
func Power(x int64, k int) *big.Int { return Pow(big.NewInt(x), k) }

// Add returns x + d.
func Add(x *big.Int, d int64) *big.Int { return new(big.Int).Add(x, big.NewInt(d)) }

// Mul returns x·y by math/big.
func Mul(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// Rounds returns n, or a fifth of it under -short, which slow platforms use.
func Rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

// Levels runs f at every kernel level that this CPU has.
func Levels(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	defer func() { isa.Current = isa.Best }()
	for _, isa.Current = range isa.Available {
		t.Run(isa.Current.String(), f)
	}
}

// Settings runs f at every kernel level, with the tuned thresholds and with
// ones so low that short numbers take the algorithms of long ones. The thresholds
// of the levels that this CPU lacks are run on its best kernels.
func Settings(t *testing.T, f func(t *testing.T)) {
	t.Helper()
	for _, level := range isa.All {
		if !slices.Contains(isa.Available, level) && !testing.Short() {
			t.Run("thresholds of "+level.String(), func(t *testing.T) {
				t.Cleanup(tune.Borrow(level))
				f(t)
			})
		}
	}
	Levels(t, func(t *testing.T) {
		t.Run("tuned", f)
		t.Run("eager", func(t *testing.T) {
			for _, v := range []*tune.ByLevel{&tune.Transform, &tune.Divide, &tune.Reciprocal, &tune.SqrtColumns, &tune.Newton, &tune.CbrtColumns, &tune.SquareColumns, &tune.Montgomery, &tune.Relaxed, &tune.GCD, &tune.WholePower, &tune.AdicRoot, &tune.Images} {
				Set(t, v, tune.ByLevel{2, 2, 2, 2, 2})
			}
			for _, v := range []*int{&tune.Square, &tune.WordPolynomial, &tune.ShortPolynomial, &tune.MathBig, &tune.Radix, &tune.ScaledRadix, &tune.FractionLeaf, &tune.HalfGCD, &tune.Tree, &tune.PowerProducts, &tune.Horner} {
				Set(t, v, 2)
			}
			Set(t, &tune.InverseRoot, tune.ByLevel{3, 3, 3, 3, 3})
			Set(t, &tune.SqrtLanes, tune.ByLevel{10, 10, 10, 10, 10})
			Set(t, &tune.SqrtProduct, tune.ByLevel{8, 8, 8, 8, 8})
			Set(t, &tune.Vector, tune.ByLevel{tune.Never, tune.Never, tune.Never, 2, tune.Never})
			Set(t, &tune.Digits, tune.ByLevel{tune.Never, 3, tune.Never, 2, tune.Never})
			Set(t, &tune.Parallel, 256)
			Set(t, &tune.Modular, tune.ByLevel{600, 600, 600, 600, 600})
			Set(t, &tune.FourPrimes, 700)
			f(t)
		})
	})
}

// Set changes a variable until the test ends.
func Set[T int | tune.ByLevel](t *testing.T, variable *T, value T) {
	t.Helper()
	old := *variable
	*variable = value
	t.Cleanup(func() { *variable = old })
}

// PassesFilters returns a number of about that many bits, at least 1000, that is
// 1 modulo 8, the primes up to a third of its length (at most 2^16) and the least prime witness of each exponent
// up to a 32nd of its length. No residue filter can rule those exponents out.
func PassesFilters(r Rand, bits int) *big.Int {
	factors := []*big.Int{big.NewInt(8)}
	for _, p := range word.Primes(uint64(min(bits/3, 1<<16))) {
		factors = append(factors, new(big.Int).SetUint64(p))
	}
	for _, p := range word.Primes(uint64(bits / 32)) {
		q := 2*p + 1
		for !word.IsPrime(q) {
			q += 2 * p
		}
		factors = append(factors, new(big.Int).SetUint64(q))
	}
	for ; len(factors) > 1; factors = factors[2:] {
		factors = append(factors, Mul(factors[0], factors[1]))
	}
	return Add(Mul(factors[0], r.Uniform(bits-factors[0].BitLen())), 1)
}

// Property runs a seeded check many times under every setting.
func Property(t *testing.T, rounds int, check func(t *testing.T, w *work.Work, r Rand)) {
	t.Helper()
	Settings(t, func(t *testing.T) {
		r := NewRand(uint64(rounds))
		for range Rounds(rounds) {
			w := work.Get()
			check(t, w, r)
			w.Put()
		}
	})
}
