package congruence_test

import (
	"errors"
	"math/big"
	"math/bits"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

func field(t *testing.T, p *big.Int) *congruence.Field {
	t.Helper()
	f, err := congruence.NewField(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// checkSqrt holds the tables of a Field, and the single root of Root, to the definition.
func checkSqrt(t *testing.T, f *congruence.Field, p, a *big.Int, single bool) {
	t.Helper()
	z, ok := f.Sqrt(nil, a)
	residue := new(big.Int).Mod(a, p)
	if ok != (p.Bit(0) == 0 || big.Jacobi(residue, p) >= 0) || ok != (z != nil) {
		t.Fatalf("%v modulo %v: %v, %v", a, p, z, ok)
	}
	if ok && (z.Sign() < 0 || new(big.Int).Lsh(z, 1).Cmp(p) > 0 || new(big.Int).Exp(z, big.NewInt(2), p).Cmp(residue) != 0) {
		t.Fatalf("%v modulo %v: %v", a, p, z)
	}
	if single {
		set, err := congruence.Root(t.Context(), a, big.NewInt(2), p)
		if err != nil || ok != (set.Count().Sign() > 0) || ok && !set.Contains(z) {
			t.Fatalf("Root of %v modulo %v: %v", a, p, err)
		}
	}
}

func TestSqrtModuloEveryShortPrime(t *testing.T) {
	r := kit.NewRand(1)
	for _, prime := range word.Primes(1 << 16) {
		p := new(big.Int).SetUint64(prime)
		f := field(t, p)
		for a := int64(0); prime < 600 && a < int64(prime); a++ {
			checkSqrt(t, f, p, big.NewInt(a), true)
		}
		for i := range 8 {
			checkSqrt(t, f, p, big.NewInt(r.Int64()-1<<62), i < 2)
		}
	}
}

func TestSqrtWithEachPowerOfTwo(t *testing.T) {
	kit.Levels(t, func(t *testing.T) {
		r := kit.NewRand(2)
		for twos := 1; twos <= 256; twos += 1000 / kit.Rounds(1000) {
			step := kit.Power(2, twos+1)
			p := kit.Add(kit.Mul(r.Uniform(r.Size(400)), step), 1)
			for p.SetBit(p, twos, 1); !p.ProbablyPrime(0); {
				p.Add(p, step)
			}
			f := field(t, p)
			for i := range 8 {
				a := r.Int(r.Size(2 * p.BitLen()))
				if i%2 == 0 { // with low digits of its logarithm that are 0
					a.Exp(a, kit.Power(2, r.Size(twos)), p)
				}
				checkSqrt(t, f, p, a, i < 3)
			}
		}
	})
}

func TestFieldRootByBruteForce(t *testing.T) {
	for _, prime := range []int64{2, 3, 7, 17, 19, 37, 73, 109} {
		p := big.NewInt(prime)
		f := field(t, p)
		for k := range int64(40) {
			degree := big.NewInt(k + 1)
			powers := map[int64]bool{}
			for x := range prime {
				powers[new(big.Int).Exp(big.NewInt(x), degree, p).Int64()] = true
			}
			for a := range prime {
				z := big.NewInt(a - prime)
				root, ok, err := f.Root(t.Context(), z, z, degree)
				if err != nil || ok != powers[a] || ok && (root != z || z.Cmp(p) >= 0 || z.Exp(z, degree, p).Int64() != a) || !ok && z.Int64() != a-prime {
					t.Fatalf("x^%v = %d modulo %d: %v, %v, %v", degree, a, prime, root, ok, err)
				}
			}
		}
	}
}

func TestFieldConventions(t *testing.T) {
	for _, n := range []int64{-7, 0, 1, 561} {
		if _, err := congruence.NewField(t.Context(), big.NewInt(n)); !errors.Is(err, hensel.ErrNotPrime) {
			t.Error(n, err)
		}
	}
	p := big.NewInt(13)
	f := field(t, p)
	p.SetInt64(15)
	z := big.NewInt(10)
	if root, ok := f.Sqrt(z, z); root != z || !ok || z.Int64() != 6 {
		t.Error(root, ok)
	}
	for _, a := range []*big.Int{nil, big.NewInt(5)} {
		if root, ok := f.Sqrt(z, a); root != nil || ok || z.Int64() != 6 {
			t.Error(a, root, ok)
		}
	}
	if _, _, err := f.Root(t.Context(), z, z, new(big.Int)); !errors.Is(err, introot.ErrDegree) {
		t.Error(err)
	}
}

func TestSqrtAllocatesNothing(t *testing.T) {
	if kit.Race || bits.UintSize < 64 {
		t.Skip("the pool drops items, or limbs are copied")
	}
	r := kit.NewRand(3)
	for _, p := range []*big.Int{big.NewInt(65537), r.Prime(128), r.Prime(381), r.Prime(512), kit.Add(kit.Mul(big.NewInt(3), kit.Power(2, 438)), 1)} {
		f := field(t, p)
		a := kit.Pow(r.Uniform(600), 2)
		z := new(big.Int).Set(p)
		if n := testing.AllocsPerRun(20, func() { f.Sqrt(z, a) }); n > 0 {
			t.Errorf("%v allocations modulo %v", n, p)
		}
	}
}
