package reals

import (
	"math"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

const referenceBits = 4000

func floatOf(x []uint64, exp int64) *big.Float {
	z := new(big.Float).SetPrec(referenceBits).SetInt(kit.Big(x))
	return z.SetMantExp(z, int(exp))
}

// rightBits returns about -log2 |x - y|.
func rightBits(x, y *big.Float) int {
	if difference := new(big.Float).Sub(x, y); difference.Sign() != 0 {
		return -difference.MantExp(nil)
	}
	return math.MaxInt32
}

// taylor returns the value of a series by math/big.
func taylor(t *big.Float, s series) *big.Float {
	sum, term := floatOf(nil, 0), new(big.Float).Set(t)
	for j := int64(1); term.Sign() != 0 && term.MantExp(nil) > -referenceBits; j++ {
		divided := new(big.Float).Quo(term, new(big.Float).SetInt64(j))
		sum.Add(sum, divided)
		if s == expSeries {
			term = divided
		}
		term.Mul(term, t)
	}
	return sum
}

func TestSeriesAreWithinTheirBound(t *testing.T) {
	kit.Settings(t, func(t *testing.T) {
		r, w := kit.NewRand(1), work.Get()
		for range kit.Rounds(100) {
			n := 1 + r.Size(40)
			zeros := 19 + r.Size(64*n-20)
			x := make([]uint64, n)
			copy(x, bigint.Limbs(r.Int(64*n-zeros)))
			for _, s := range []series{expSeries, logSeries} {
				z := make([]uint64, n)
				sumSeries(w, z, x, s)
				miss := new(big.Float).Sub(taylor(floatOf(x, int64(-64*n)), s), floatOf(z, int64(-64*n)))
				if ulps, _ := miss.SetMantExp(miss, 64*n).Float64(); ulps < -1e-9 || ulps > float64(16*s.terms(zeros, 64*n)) {
					t.Fatalf("%d limbs, %d zeros, series %v: off by %g ulps", n, zeros, s, ulps)
				}
			}
		}
	})
}

func TestTableOfLogarithms(t *testing.T) {
	w := work.Get()
	for level := 1; level <= maxLevels; level++ {
		for _, a := range []uint64{1, 37, 64} {
			// log(1 + x) is -log(1 - u) for u = x/(1 + x).
			u := new(big.Float).Quo(floatOf([]uint64{a}, 0), floatOf([]uint64{1<<(levelBits*level) + a}, 0))
			want := taylor(u, logSeries)
			for _, n := range []int{2, 9, 3, 40} {
				got := floatOf(logOfFactor(w, level, a, n), int64(-64*n))
				if got.Cmp(want) > 0 || rightBits(got, want) < 64*n-1 {
					t.Errorf("level %d, digit %d, %d limbs: %d bits are right", level, a, n, rightBits(got, want))
				}
			}
		}
	}
}

// randomPower returns x·2^twos and an exponent for which the power has a binary exponent below 2^29.
func randomPower(w *work.Work, r kit.Rand) (x []uint64, twos int64, e Exponent) {
	for {
		m := r.Int(r.Size(600))
		twos = int64(r.IntN(2)-m.BitLen()) + int64(r.IntN(2)*(r.IntN(3)-1)*r.Size(1<<29))
		e = ratio.FromRat(big.NewRat((1+r.Int64()>>(1+r.IntN(63)))*(1-2*r.Int64N(2)), 1+r.Int64()>>(1+r.IntN(63))))
		if x = bigint.Limbs(m); !PowerExceeds(w, x, twos, e, 1<<29) {
			return x, twos, e
		}
	}
}

// The two methods have no code in common above multiplication, so each checks the other's bound.
func TestBothMethodsMeetTheirPrecision(t *testing.T) {
	type method func(w *work.Work, x []uint64, twos int64, e Exponent, precision int64) ([]uint64, int64)
	kit.Settings(t, func(t *testing.T) {
		r, w := kit.NewRand(2), work.Get()
		for range kit.Rounds(1500) {
			x, twos, e := randomPower(w, r)
			precision := int64(r.Size(1200))
			for i, pair := range [][2]method{{powerByRoot, powerByLogarithm}, {powerByLogarithm, powerByRoot}} {
				y, exp := pair[0](w, x, twos, e, precision)
				z, zExp := pair[1](w, x, twos, e, precision+200)
				top := zExp + limb.BitLen(z)
				if right := rightBits(floatOf(y, exp-top), floatOf(z, zExp-top)); int64(right) < precision {
					t.Fatalf("method %d: (%x·2^%d)^%v has %d of %d bits", i, kit.Big(x), twos, e, right, precision)
				}
				if estimate := log2Power(w, x, twos, e); math.Abs(estimate-float64(top)) > 2 {
					t.Fatalf("(%x·2^%d)^%v has the exponent %d, not %g", kit.Big(x), twos, e, top, estimate)
				}
			}
			w.Release(0)
		}
	})
}

// The long method has its own logarithm and exponential, so the tables check it.
func TestBurstsMeetTheirPrecision(t *testing.T) {
	r, w := kit.NewRand(3), work.Get()
	limit := tune.Logarithm
	defer func() { tune.Logarithm = limit }()
	for range kit.Rounds(600) {
		x, twos, e := randomPower(w, r)
		precision := 64*int64(r.Size(60)) - logarithmGuard - ExponentBits(e) + 64 // which leaves no spare bit
		tune.Logarithm = -2
		y, exp := powerByLogarithm(w, x, twos, e, precision)
		tune.Logarithm = limit
		z, zExp := powerByLogarithm(w, x, twos, e, precision+200)
		top := zExp + limb.BitLen(z)
		if right := rightBits(floatOf(y, exp-top), floatOf(z, zExp-top)); int64(right) < precision {
			t.Fatalf("(%x·2^%d)^%v has %d of %d bits", kit.Big(x), twos, e, right, precision)
		}
		w.Release(0)
	}
}

// A long exponent is the product of short ones, so the root method checks it in several steps.
func TestLongExponentsMeetTheirPrecision(t *testing.T) {
	r, w := kit.NewRand(4), work.Get()
	for range kit.Rounds(600) {
		near := int64(r.IntN(200)) // the base is within 2^-near of 1
		m := new(big.Int).Lsh(big.NewInt(1), uint(near)+100)
		m.Add(m, kit.Mul(r.Uniform(99), big.NewInt(1-2*r.Int64N(2))))
		precision := int64(r.Size(900))
		e, want, exp := ratio.Of(1), bigint.Limbs(m), -near-100
		for range 2 + r.IntN(3) {
			step := ratio.New(w, r.Uniform(60), r.Uniform(max(2, 60-int(near)/4)))
			e = e.Mul(w, step)
			want, exp = powerByRoot(w, want, exp, step, precision+500)
		}
		y, yExp := Power(w, bigint.Limbs(m), -near-100, e, precision)
		top := exp + limb.BitLen(want)
		if right := rightBits(floatOf(y, yExp-top), floatOf(want, exp-top)); int64(right) < precision {
			t.Fatalf("(%x·2^-%d)^%v has %d of %d bits", m, near+100, e, right, precision)
		}
		if estimate := log2Power(w, bigint.Limbs(m), -near-100, e); math.Abs(estimate-float64(top)) > 2 {
			t.Fatalf("the exponent is %d, not %g", top, estimate)
		}
		w.Release(0)
	}
}

// A large exponent magnifies what is cut from the quotient.
func TestPowersOfRatiosMeetTheirPrecision(t *testing.T) {
	r, w := kit.NewRand(5), work.Get()
	for range kit.Rounds(600) {
		den := r.Uniform(100)
		num := kit.Add(den, 1)
		p := ratioPower{bigint.Limbs(num), bigint.Limbs(den), ratio.New(w, r.Uniform(r.Size(100)), big.NewInt(7))}
		precision := int64(r.Size(600))
		y, exp := p.approximate(w, precision)
		z, zExp := p.approximate(w, precision+400)
		top := zExp + limb.BitLen(z)
		if right := rightBits(floatOf(y, exp-top), floatOf(z, zExp-top)); int64(right) < precision {
			t.Fatalf("(%v/%v)^%v has %d of %d bits", num, den, p.e, right, precision)
		}
		w.Release(0)
	}
}
