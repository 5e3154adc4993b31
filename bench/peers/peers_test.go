package peers_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot"
	"github.com/introot/introot/bench/peers"
	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// sweep runs check on sizes 7% apart, which crosses every threshold, under every setting.
func sweep(t *testing.T, most int, check func(t *testing.T, r kit.Rand, bits int)) {
	t.Helper()
	kit.Settings(t, func(t *testing.T) {
		r := kit.NewRand(uint64(most))
		for bits := 2; bits < most && (isa.Current > isa.Portable || bits < most/16); bits += 1 + r.IntN(bits/7+1) {
			check(t, r, bits)
		}
	})
}

func pow(x *big.Int, k int) *big.Int {
	z, _ := introot.Pow(nil, x, k)
	return z
}

func compareRoots(t *testing.T, x *big.Int, k int) {
	t.Helper()
	want := peers.Ask(peers.GMPRootRem, k, x)
	exact := want[1].Sign() == 0
	root, _ := introot.Root(nil, x, k)
	s, rem, _ := introot.RootRem(nil, nil, x, k)
	away, _, _ := introot.RootRound(nil, x, k, big.AwayFromZero)
	e, ok := introot.ExactRoot(nil, x, k)
	if !kit.Equal([]*big.Int{s, rem}, want) || root.Cmp(s) != 0 || away.Cmp(kit.Add(s, int64(rem.Sign()))) != 0 ||
		ok != exact || ok && e.Cmp(s) != 0 || k == 2 && introot.IsSquare(x) != exact {
		t.Fatalf("root %d of %d bits", k, x.BitLen())
	}
}

func TestRootsAgainstGMP(t *testing.T) {
	sweep(t, 1<<21, func(t *testing.T, r kit.Rand, bits int) {
		for _, k := range []int{2, 3, 3 + r.Size(20), 1 + r.Size(bits)} {
			x := pow(r.Int(bits/k+1), k)
			for _, v := range []*big.Int{x, kit.Add(x, -1), r.Int(bits)} {
				if k%2 == 1 && r.IntN(2) == 0 {
					v = new(big.Int).Neg(v)
				}
				compareRoots(t, v, k)
			}
		}
	})
}

func TestLongRootsAgainstGMP(t *testing.T) {
	r := kit.NewRand(1)
	for _, k := range []int{2, 3, 101} {
		compareRoots(t, kit.Add(pow(r.Uniform(1<<25/k+999), k), -1), k)
	}
}

func TestPowersAgainstGMPAndPARI(t *testing.T) {
	sweep(t, 1<<18, func(t *testing.T, r kit.Rand, bits int) {
		k := r.Size(bits)
		power := pow(r.Int(bits/k+1), k)
		inputs := []*big.Int{power, new(big.Int).Neg(power), kit.Add(power, 2), r.Int(bits)}
		if bits > 1000 {
			inputs = append(inputs, kit.PassesFilters(r, bits))
		}
		for _, x := range inputs {
			want := peers.Ask(peers.GMPIsPower, 0, x)[0].Sign() > 0
			base, exp := introot.PerfectPower(nil, x)
			if introot.IsPerfectPower(x) != want || exp > 1 != want || pow(base, exp).Cmp(x) != 0 {
				t.Fatalf("%d bits, from exponent %d", x.BitLen(), k)
			}
			if want && x.Sign() > 0 && x.BitLen() > 1 && peers.Ask(peers.PARIIsPower, 0, x)[1].Int64() != int64(exp) {
				t.Fatalf("exponent %d at %d bits", exp, x.BitLen())
			}
		}
	})
}

func TestProductsAndTextAgainstGMP(t *testing.T) {
	sweep(t, 1<<22, func(t *testing.T, r kit.Rand, bits int) {
		x := r.Int(bits)
		y := r.Int(1 + r.IntN(bits))
		w := work.Get()
		defer w.Put()
		if bigint.Mul(w, nil, x, y).Cmp(peers.Ask(peers.GMPMul, 0, x, y)[0]) != 0 {
			t.Fatalf("%d × %d bits", bits, y.BitLen())
		}
		base := []int{10, 2 + r.IntN(35)}[r.IntN(2)]
		text, _ := introot.Format(y, base)
		if z, _ := introot.Parse(nil, text, base); text != string(peers.Ask(peers.GMPText, base, y)[0].Bytes()) || z.Cmp(y) != 0 {
			t.Fatalf("%d bits in base %d", y.BitLen(), base)
		}
	})
}

// ask returns a peer's roots of f at p, ascending.
func ask(op peers.Op, digits int, p *big.Int, f []*big.Int) []*big.Int {
	roots := peers.Ask(op, digits, append([]*big.Int{p, p}, f...)...)
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots
}

func TestRootsModuloPrimesAgainstPARIAndFLINT(t *testing.T) {
	r := kit.NewRand(2)
	for i := range 120 {
		p := r.Prime([]int{1 + r.Size(64), 1 + r.Size(700)}[i%2])
		degree := r.Size(150)
		if i%40 == 0 {
			p = r.Prime(61)
			degree = 1500
		}
		f := r.RandomPoly(degree, r.IntN(degree+1), p)
		set, err := congruence.Solve(t.Context(), f, p)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := set.Sorted(degree)
		if !kit.Equal(got, ask(peers.PARIRootsMod, 1, p, f)) || !kit.Equal(got, ask(peers.FLINTRootsMod, 1, p, f)) {
			t.Fatalf("degree %d modulo %v", degree, p)
		}
	}
}

func TestPadicRootsAgainstPARI(t *testing.T) {
	r := kit.NewRand(3)
	for i := range 300 {
		p := big.NewInt([]int64{2, 3, 5, 7, 65537}[i%5])
		digits := 60 + r.Size(3000)
		f := kit.MulPoly(r.SingularPoly(p.Int64()*p.Int64()%1000+1), r.RandomPoly(1+r.Size(8), 2, p))
		if f[len(f)-1].BitLen() != 1 {
			continue // PARI also has roots in Q_p
		}
		got, err := hensel.Roots(t.Context(), f, p, digits)
		want := ask(peers.PARIRootsPadic, digits, p, f)
		modulus := kit.Pow(p, digits)
		for _, x := range want {
			x.Mod(x, modulus)
		}
		slices.SortFunc(want, (*big.Int).Cmp)
		if err != nil || !kit.Equal(got, want) {
			t.Fatalf("%v at %v to %d digits: %v", hensel.Poly(f), p, digits, err)
		}
	}
}

func TestFactorsAgainstPARI(t *testing.T) {
	r := kit.NewRand(11)
	for range 400 {
		n := r.Int(1 + r.IntN(140))
		factors, err := congruence.Factorize(t.Context(), n)
		var got []*big.Int
		for _, f := range factors {
			got = append(got, f.Prime, big.NewInt(int64(f.Exp)))
		}
		if want := peers.Ask(peers.PARIFactor, 1, n); err != nil || !kit.Equal(got, want) {
			t.Fatalf("%v: %v, %v; PARI has %v", n, got, err, want)
		}
	}
}
