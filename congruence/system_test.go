package congruence_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

// checkIntersection compares with the membership of each set, for every x up to the common modulus.
func checkIntersection(t *testing.T, modulus uint64, sets ...*congruence.Set) {
	t.Helper()
	all, err := congruence.Intersect(t.Context(), sets...)
	if err != nil {
		t.Fatal(err)
	}
	counts := map[uint64]int{}
	for _, s := range sets {
		own := uint64(1)
		for _, p := range s.Parts() {
			own *= kit.Pow(p.Factor().Prime, p.Factor().Exp).Uint64()
		}
		for x := range s.All() {
			for v := x.Uint64(); v < modulus; v += own {
				counts[v]++
			}
		}
	}
	var want []*big.Int
	for x, count := range counts {
		if count == len(sets) {
			want = append(want, new(big.Int).SetUint64(x))
		}
		if x%16 == 3 && all.Contains(new(big.Int).SetUint64(x)) != (count == len(sets)) {
			t.Fatalf("Contains(%d) modulo %d", x, modulus)
		}
	}
	slices.SortFunc(want, (*big.Int).Cmp)
	if got, _ := all.Sorted(len(want)); !kit.Equal(got, want) || all.Count().Int64() != int64(len(want)) {
		t.Fatalf("modulo %d: %d solutions, want %d", modulus, all.Count(), len(want))
	}
}

func TestSystemsByBruteForce(t *testing.T) {
	r := kit.NewRand(1)
	for range kit.Rounds(2500) {
		x := r.Int64N(100)
		lcm := uint64(1)
		var sets []*congruence.Set
		for range r.Size(3) {
			m := []uint64{1, 2, 4, 16, 32}[r.IntN(5)] * []uint64{1, 3, 9, 27}[r.IntN(4)] * []uint64{1, 5}[r.IntN(2)]
			lcm *= m / word.GCD(lcm, m)
			f := []*big.Int{big.NewInt(1 + r.Int64N(6))}
			for range r.IntN(5) {
				f = kit.MulPoly(f, hensel.NewPoly(-x-r.Int64N(3)*r.Int64N(7), 1))
			}
			set, err := congruence.Solve(t.Context(), f, new(big.Int).SetUint64(m))
			if err != nil {
				t.Fatal(err)
			}
			sets = append(sets, set)
		}
		checkIntersection(t, lcm, sets...)
	}
}

// Modulo 12601, x^k = a can have too many classes to be listed.
func TestSystemsOfManyClasses(t *testing.T) {
	const prime = 12601
	r := kit.NewRand(2)
	p := big.NewInt(prime)
	degrees := []int64{1, 6, 1260, 1400, 1575, 1800, 2100, 6300, 12600, 3 * 4200}
	power := func(x *big.Int, k int64, m *big.Int) *congruence.Set {
		set, err := congruence.Root(t.Context(), new(big.Int).Exp(x, big.NewInt(k), m), big.NewInt(k), m)
		if err != nil {
			t.Fatal(err)
		}
		return set
	}
	for range kit.Rounds(60) {
		x := big.NewInt(r.Int64N(prime))
		y := kit.Add(x, r.Int64N(4)/3)
		checkIntersection(t, prime, power(x, degrees[r.IntN(len(degrees))], p), power(y, degrees[r.IntN(len(degrees))], p))
	}
	// At higher powers, each member of the finer set is tried in the other.
	for range kit.Rounds(40) {
		x := r.Uniform(40)
		y := kit.Add(x, r.Int64N(4)/3*prime)
		a, b := power(x, degrees[r.IntN(7)], kit.Pow(p, 3)), power(y, degrees[r.IntN(len(degrees))], kit.Pow(p, r.Size(3)))
		both, _ := congruence.Intersect(t.Context(), b, a)
		count := int64(0)
		for x := range a.All() {
			if b.Contains(x) != both.Contains(x) {
				t.Fatal(x)
			} else if b.Contains(x) {
				count++
			}
		}
		if both.Count().Int64() != count {
			t.Fatal(both.Count(), count)
		}
	}
}

func TestSmallRootByBruteForce(t *testing.T) {
	r := kit.NewRand(3)
	for range kit.Rounds(1500) {
		k, rounds := r.Size(12), r.Size(40000)
		m := r.Int(r.Size(24))
		c := kit.Add(kit.Pow(r.Int(r.Size(8)), k), r.Int64N(4)/3)
		var want *big.Int
		low := new(big.Int).Mod(c, m)
		high := new(big.Int).Add(low, kit.Mul(m, big.NewInt(int64(rounds-1))))
		for x := new(big.Int); want == nil && k > 1 && kit.Pow(x, k).Cmp(high) <= 0 && x.BitLen() < 12; x = kit.Add(x, 1) {
			if power := kit.Pow(x, k); power.Mod(power, m).Cmp(low) == 0 {
				want = x
			}
		}
		if k == 1 {
			want = low
		}
		got, err := congruence.SmallRoot(t.Context(), nil, k, rounds, congruence.Class{Residue: c, Modulus: m})
		beyond := want == nil && got != nil && got.BitLen() >= 12 && kit.Pow(got, k).Cmp(high) <= 0 && new(big.Int).Exp(got, big.NewInt(int64(k)), m).Cmp(low) == 0
		if err != nil || !beyond && (want == nil) != (got == nil) || want != nil && got.Cmp(want) != 0 {
			t.Fatalf("x^%d = %v modulo %v in %d rounds: %v, want %v", k, c, m, rounds, got, want)
		}
	}
}

func TestSmallRootInTheLastRound(t *testing.T) {
	r := kit.NewRand(4)
	for _, k := range []int{2, 3, 4, 17, 101} {
		x := r.Uniform(1500 / k)
		rounds := 100_000 + r.IntN(64)
		power := kit.Pow(x, k)
		m := kit.Add(new(big.Int).Quo(power, big.NewInt(int64(rounds))), 1)
		class := congruence.Class{Residue: power, Modulus: m}
		found, _ := congruence.SmallRoot(t.Context(), nil, k, rounds, class)
		early, _ := congruence.SmallRoot(t.Context(), nil, k, rounds-1, class)
		if found == nil || found.Cmp(x) != 0 || early != nil {
			t.Error(k, found, early)
		}
	}
}

func TestSmallRootCombinesClasses(t *testing.T) {
	for a := range int64(12) {
		for b := range int64(18) {
			x, _ := congruence.SmallRoot(t.Context(), nil, 1, 1,
				congruence.Class{Residue: big.NewInt(a), Modulus: big.NewInt(12)}, congruence.Class{Residue: big.NewInt(b - 18), Modulus: big.NewInt(18)})
			if (x != nil) != (a%6 == b%6) || x != nil && (x.Int64()%12 != a || x.Int64()%18 != b || x.Int64() >= 36) {
				t.Error(a, b, x)
			}
		}
	}
}
