package word_test

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

// around checks the roots of r^k and its neighbours, for r ≥ 2.
func around(t *testing.T, r, k uint64) {
	t.Helper()
	x := word.Pow(r, k)
	if word.Root(x-1, k) != r-1 || word.Root(x, k) != r || word.Root(x+1, k) != r {
		t.Fatalf("roots around %d^%d", r, k)
	}
	if k == 2 && (word.IsSquare(x-1) || !word.IsSquare(x) || word.IsSquare(x+1)) {
		t.Fatalf("IsSquare around %d²", r)
	}
	if base, exp := word.PerfectPower(x); uint64(exp)%k != 0 || word.Pow(base, uint64(exp)) != x {
		t.Fatalf("%d^%d = %d^%d", r, k, base, exp)
	}
	// By Mihăilescu's theorem only 8 and 9 are neighbouring powers.
	for _, y := range []uint64{x - 1, x + 1} {
		if _, exp := word.PerfectPower(y); exp != 1 && y != 8 && y != 9 {
			t.Fatalf("%d has exponent %d", y, exp)
		}
	}
}

func TestEveryPowerAndItsNeighbours(t *testing.T) {
	for k := uint64(3); k < 70; k++ {
		if k == 3 && testing.Short() && runtime.GOARCH == "amd64" {
			continue // the full run on this architecture has them
		}
		r := uint64(2)
		for ; kit.Power(int64(r)|1023, int(k)).IsUint64(); r = r | 1023 + 1 {
			for b := r; b <= r|1023; b++ {
				around(t, b, k)
			}
		}
		for ; kit.Power(int64(r), int(k)).IsUint64(); r++ {
			around(t, r, k)
		}
		if word.Root(math.MaxUint64, k) != r-1 || word.Root(0, k) != 0 || word.Root(1, k) != 1 {
			t.Fatalf("the ends, for k = %d", k)
		}
	}
}

func TestSquaresAndTheirNeighbours(t *testing.T) {
	random := kit.NewRand(1)
	for i := range uint64(kit.Rounds(300_000)) {
		for _, r := range []uint64{2 + i, 1<<32 - 1 - i, 94906265 - 150_000 + i, 2 + random.Uint64N(1<<32-2)} {
			around(t, r, 2)
		}
	}
	if word.Sqrt(math.MaxUint64) != 1<<32-1 || word.IsSquare(math.MaxUint64) || !word.IsSquare(0) {
		t.Error("the ends")
	}
}

func TestSqrt2(t *testing.T) {
	random := kit.NewRand(2)
	for i := range kit.Rounds(300_000) {
		size := []int{128, 127, 65 + random.IntN(64)}[random.IntN(3)]
		x := random.Int(size)
		if r := random.Int((size + 1) / 2); i%3 > 0 {
			x = kit.Add(kit.Mul(r, r), -int64(i%3-1))
		}
		if x.BitLen() < 65 {
			continue
		}
		s, r1, r0 := word.Sqrt2(new(big.Int).Rsh(x, 64).Uint64(), new(big.Int).And(x, new(big.Int).SetUint64(math.MaxUint64)).Uint64())
		want := new(big.Int).Sqrt(x)
		if s != want.Uint64() || kit.Big([]uint64{r0, r1}).Cmp(new(big.Int).Sub(x, kit.Mul(want, want))) != 0 {
			t.Fatalf("Sqrt2(%v)", x)
		}
	}
}

// The judge is the series for 2^x in 200-bit floats.
func exp2(x float64) *big.Float {
	float := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(200) }
	t, _ := float(0).SetString("0.693147180559945309417232121458176568075500134360255254")
	sum, term := float(1), float(1)
	t.Mul(t, float(x))
	for i := 1.0; i < 40; i++ {
		sum.Add(sum, term.Quo(term.Mul(term, t), float(i)))
	}
	return sum
}

func TestLog2AndExp2KeepTheirBounds(t *testing.T) {
	random := kit.NewRand(3)
	ulps := func(got float64, want *big.Float) float64 {
		v, _ := want.Sub(want.Quo(big.NewFloat(got), want), big.NewFloat(1)).Float64()
		return math.Abs(v) * 0x1p53
	}
	for i := range 6000 {
		near := (random.Float64() - 0.5) * []float64{1, 1e-2, 1e-15}[i%3]
		x := min(max([]float64{0.5, math.Sqrt2 / 2, 1}[i/3%3]+near, 0.5), 1-0x1p-53)
		if e := ulps(x, exp2(word.Log2(x))); e > 4*math.Ln2 {
			t.Fatalf("Log2(%x) is off by %.1fu", x, e/math.Ln2)
		}
		x = float64(i/3%4)/2 - 1 + near
		if e := ulps(word.Exp2(x), exp2(x)); e > 4 || word.Exp2(math.Floor(x)+40) != math.Exp2(math.Floor(x)+40) {
			t.Fatalf("Exp2(%x) is off by %.1fu", x, e)
		}
	}
}

func TestPrimes(t *testing.T) {
	primes := word.Primes(120_000)
	// These are strong pseudoprimes to the first 4, 8 and 11 primes, and to 2, 7 and 61.
	numbers := []uint64{3215031751, 341550071728321, 3825123056546413051, 4759123141}
	// Products of twin primes are the likeliest Lucas pseudoprimes, and p·(2p - 1) the likeliest for Fermat's test.
	for _, p := range primes {
		numbers = append(numbers, p*p, p*(p+2), p*(2*p-1), p*(2*p+1), p*(2*p+3), p*(4*p-3))
	}
	for n := range uint64(120_000) {
		numbers = append(numbers, n, math.MaxUint64-n%2000)
	}
	for _, n := range slices.Compact(slices.Sorted(slices.Values(numbers))) {
		want := new(big.Int).SetUint64(n).ProbablyPrime(0)
		if _, listed := slices.BinarySearch(primes, n); word.IsPrime(n) != want || n < 120_000 && listed != want {
			t.Fatalf("%d", n)
		}
	}
}

func TestPrimePower(t *testing.T) {
	const limit = 120_000
	type power struct {
		p   uint64
		exp int
	}
	powers := map[uint64]power{}
	for _, p := range word.Primes(limit) {
		for n, exp, overflow := p, 1, uint64(0); overflow == 0; exp++ {
			powers[n] = power{p, exp}
			overflow, n = bits.Mul64(n, p)
		}
	}
	check := func(n uint64) {
		if p, exp := word.PrimePower(n); (power{p, exp}) != powers[n] {
			t.Fatalf("%d: %d^%d", n, p, exp)
		}
	}
	for n := range powers {
		check(n)
	}
	for n := range uint64(limit) {
		check(n)
		check(n * n * n)
	}
}

func TestCubesThatWrapAroundAreNone(t *testing.T) {
	for r := uint64(2642247); r < 1<<22; r += 2 {
		if base, exp := word.PerfectPower(r * r * r); base == r {
			t.Fatalf("%d is %d^%d", r*r*r, base, exp)
		}
	}
}

func TestFactor(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	numbers := []uint64{1<<64 - 1, 4093 * 4093, 4099 * 4099, 4099 * 4099 * 4099, 4127 * 4129, 4294967291 * 4294967291, 4294967291 * 4294967279, 65537 * 65537 * 65539}
	for n := range uint64(20000) {
		numbers = append(numbers, n+1, 1<<24-10000+n, 1+r.Uint64()>>(8+r.IntN(40)))
	}
	for _, n := range numbers {
		primes := word.Factor(nil, n)
		rest := n
		for _, p := range primes {
			if rest%p != 0 || !word.IsPrime(p) {
				t.Fatal(n, primes)
			}
			rest /= p
		}
		if rest != 1 || !slices.IsSorted(primes) {
			t.Fatal(n, primes)
		}
	}
}

func TestSqrtMod(t *testing.T) {
	for _, p := range word.Primes(800)[1:] {
		for x := range p {
			if root := word.SqrtMod(x*x%p, p); root != x && root != p-x {
				t.Fatal(p, x, root)
			}
		}
	}
}

// The least degree shows the logarithm at its worst, and the largest only the exponential.
func TestRoughRoot(t *testing.T) {
	for i := range 1 << 20 {
		fraction := float64(i) / (1 << 20)
		for _, c := range [][2]int64{{int64(i % 97), 8}, {int64(i), 1 << 20}} {
			want := math.Exp2((float64(c[0]) + math.Log2(1+fraction)) / float64(c[1]))
			if got := word.RoughRoot(fraction, c[0], uint64(c[1])); math.Abs(got/want-1) > word.RoughError {
				t.Fatal(fraction, c, got, want)
			}
		}
	}
}
