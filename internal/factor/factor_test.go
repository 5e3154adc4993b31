package factor

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	kit "github.com/introot/introot/internal/testkit"
)

// Each half of the test passes every prime and has its own known impostors, which the other stops.
func TestHalvesOfBailliePSW(t *testing.T) {
	fermat := map[uint64]bool{2047: true, 3277: true, 4033: true, 4681: true, 8321: true}
	lucas := map[uint64]bool{989: true, 3239: true, 5777: true}
	for v := uint64(101); v < 10000; v += 2 {
		w := work.Get()
		n := new(big.Int).SetUint64(v)
		ring := mont.NewRing(w, n)
		prime := word.IsPrime(v)
		if strongFermat(ring) != (prime || fermat[v]) || !word.IsSquare(v) && strongLucas(ring) != (prime || lucas[v]) {
			t.Errorf("%d", v)
		}
		w.Put()
	}
}

func TestIsPrime(t *testing.T) {
	r := kit.NewRand(1)
	w := work.Get()
	numbers := []*big.Int{kit.Parse("3317044064679887385961981"), kit.Add(kit.Power(2, 67), -1), kit.Add(kit.Power(2, 128), 1), kit.Add(kit.Power(2, 521), -1)}
	for range 3000 {
		numbers = append(numbers, r.Int(60+r.Size(100)))
	}
	for _, n := range numbers {
		if IsPrime(w, n) != n.ProbablyPrime(4) {
			t.Errorf("%v", n)
		}
	}
}

func TestProduct(t *testing.T) {
	r := kit.NewRand(2)
	w := work.Get()
	for range 60 {
		want := []Power{{r.Prime(100), r.Size(3)}}
		n := big.NewInt(1)
		for range r.IntN(6) {
			want = append(want, Power{r.Prime(2 + r.IntN(27)), r.Size(5)})
		}
		for _, p := range want {
			n.Mul(n, kit.Pow(p.Base, p.Exp))
		}
		got, err := Product(w, Power{n, 1})
		want = Merge(want)
		if err != nil || len(got) != len(want) {
			t.Fatalf("%v: %v, %v", want, got, err)
		}
		for i, p := range want {
			if got[i].Base.Cmp(p.Base) != 0 || got[i].Exp != p.Exp {
				t.Fatalf("%v: %v", want, got)
			}
		}
	}
}

func TestPseudoprimesAreRefused(t *testing.T) {
	w := work.Get()
	// Strong pseudoprimes to the first 12 and 13 primes, and numbers 2^p - 1, which are so to base 2.
	numbers := []*big.Int{kit.Parse("318665857834031151167461"), kit.Parse("3317044064679887385961981"), kit.Add(kit.Power(2, 1277), -1)}
	// Chernick's Carmichael numbers (6k+1)(12k+1)(18k+1), and the p·(2p-1) that fool a quarter of all bases.
	for k := int64(1 << 32); len(numbers) < 60; k++ {
		p, q, r := big.NewInt(6*k+1), big.NewInt(12*k+1), big.NewInt(18*k+1)
		if p.ProbablyPrime(0) && q.ProbablyPrime(0) && r.ProbablyPrime(0) {
			numbers = append(numbers, kit.Mul(p, q), kit.Mul(kit.Mul(p, q), r))
		}
	}
	fooled := 0
	for _, n := range numbers {
		if p, _ := AsPrimePower(w, n); IsPrime(w, n) || p != nil {
			t.Error(n)
		}
		if strongFermat(mont.NewRing(w, n)) {
			fooled++
		}
	}
	if fooled < 5 {
		t.Errorf("only %d of them reach the Lucas test", fooled)
	}
}

func checkFactoring(t *testing.T, want ...Power) {
	t.Helper()
	n := big.NewInt(1)
	for _, p := range want {
		n.Mul(n, kit.Pow(p.Base, p.Exp))
	}
	got, err := Product(work.Get(), Power{n, 1})
	if err != nil || fmt.Sprint(got) != fmt.Sprint(Merge(want)) {
		t.Fatalf("%v: %v, %v", want, got, err)
	}
}

func TestEverySize(t *testing.T) {
	r := kit.NewRand(3)
	for bits := 8; bits <= 120+kit.Rounds(40); bits++ {
		checkFactoring(t, Power{r.Prime(bits / 2), 1}, Power{r.Prime(bits - bits/2), 1})
		if bits%3 == 0 && bits <= 150 {
			checkFactoring(t, Power{r.Prime(bits / 3), 1}, Power{r.Prime(bits / 3), 1}, Power{r.Prime(bits / 3), 1})
		}
		if bits%5 == 0 && bits <= 150 {
			checkFactoring(t, Power{r.Prime(2 + bits/5), 2 + r.IntN(3)}, Power{r.Prime(2 + bits/5), 1})
		}
	}
}

func TestManyFactors(t *testing.T) {
	r := kit.NewRand(4)
	for _, bits := range []int{13, 17, 21, 26, 31} {
		var powers []Power
		for range 20 {
			powers = append(powers, Power{r.Prime(bits), r.Size(3)})
		}
		checkFactoring(t, powers...)
	}
}

// smoothPrime returns a prime p for which p - 1 is a multiple of q, and otherwise of primes below 500.
func smoothPrime(r kit.Rand, q int64, bits int) *big.Int {
	primes := word.Primes(500)
	for {
		p := big.NewInt(2 * q)
		for _, i := range r.Perm(len(primes)) {
			if p.BitLen() < bits {
				p.Mul(p, new(big.Int).SetUint64(primes[i]))
			}
		}
		if p = kit.Add(p, 1); p.ProbablyPrime(0) {
			return p
		}
	}
}

// A method that missed its own kind of factor would only make the rest slower, so each is tried alone.
func TestEachMethodFindsItsKind(t *testing.T) {
	r := kit.NewRand(5)
	w := work.Get()
	large := r.Prime(150)
	ringWith := func(p *big.Int) *mont.Ring { return mont.NewRing(w, kit.Mul(p, large)) }
	check := func(method string, got, want *big.Int) {
		if got == nil || got.Cmp(want) != 0 {
			t.Errorf("%s: %v, want %v", method, got, want)
		}
	}
	p := r.Prime(20)
	check("rho", new(walk).rho(ringWith(p), maxRhoSteps), p)
	for _, bound := range []uint64{500, 2000} {
		for _, q := range []int64{1, r.Prime(12).Int64(), r.Prime(15).Int64(), 39989} {
			p = smoothPrime(r, q, 100)
			check("p - 1", newPlan(w, bound).pMinusOne(ringWith(p)), p)
		}
	}
	large = smoothPrime(r, 997, 100)
	p = smoothPrime(r, 1, 100)
	check("p - 1 on two smooth primes", newPlan(w, 1000).pMinusOne(ringWith(p)), p)

	// With its second stage, about one curve in 9 finds 42 bits; with the first alone, one in 100.
	large = r.Prime(80)
	found := 0
	for i := range uint64(200) {
		if planOf(w, 2).tryCurve(ringWith(r.Prime(42)), firstSigma+i) != nil {
			found++
		}
	}
	if found < 10 {
		t.Errorf("%d of 200 curves found a factor", found)
	}
}

func TestAHardNumberKeepsItsFactorsAndIsRefused(t *testing.T) {
	r := kit.NewRand(6)
	hard := kit.Mul(r.Prime(200), r.Prime(200))
	var f Factoring
	err := work.Run(kit.DoneAt(t, 3000), func(w *work.Work) error { return f.Run(w, Power{kit.Mul(hard, big.NewInt(9*1000003)), 1}) })
	if !errors.Is(err, context.Canceled) || fmt.Sprint(f.Primes(), f.Left()) != fmt.Sprintf("[{3 2} {1000003 1}] [{%v 1}]", hard) {
		t.Error(err, f.Primes(), f.Left())
	}
	if testing.Short() {
		return
	}
	if _, err := Product(work.Get(), Power{hard, 1}); !errors.Is(err, cause.ErrEffort) {
		t.Error(err)
	}
}

func TestAWrongFactorIsNotReturned(t *testing.T) {
	f := Factoring{primes: []Power{{big.NewInt(5), 1}}}
	if err := f.Run(work.Get(), Power{big.NewInt(6), 1}); !errors.Is(err, ErrProduct) {
		t.Error(err)
	}
}

// Long products of short primes take the trees, the resumed walk and the early curves.
func TestLongProductsOfShortPrimes(t *testing.T) {
	r := kit.NewRand(7)
	for _, c := range []struct{ count, bits, exp int }{{900, 16, 3}, {40, 12, 300}, {600, 18, 2}, {60, 23, 2}, {3, 17, 900}, {4, 28, 30}} {
		want := []Power{{big.NewInt(2), 1 + r.IntN(200)}, {r.Prime(90), 1}}
		for range c.count {
			want = append(want, Power{r.Prime(c.bits - r.IntN(3)), 1 + r.IntN(c.exp)})
		}
		n := big.NewInt(1)
		for _, p := range want {
			n.Mul(n, kit.Pow(p.Base, p.Exp))
		}
		var f Factoring
		if err := f.Run(work.Get(), Power{n, 1}); err != nil || fmt.Sprint(f.Primes()) != fmt.Sprint(Merge(want)) {
			t.Errorf("%+v: %v", c, err)
		}
	}
}

func TestTrialDivisionPolls(t *testing.T) {
	n := kit.Add(new(big.Int).Lsh(one, 9689), -1) // a prime, so that no division ends the loop
	err := work.Run(kit.DoneAt(t, 100), func(w *work.Work) error {
		leastFactor(w, bigint.Limbs(n), 2, trialLimit)
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
