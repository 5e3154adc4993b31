package factor

import (
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/mont"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
	kit "github.com/introot/introot/internal/testkit"
)

// Each half of the test passes every prime and has its own known impostors, which the other stops.
func TestHalvesOfBailliePSW(t *testing.T) {
	fermat := map[uint64]bool{2047: true, 3277: true, 4033: true, 4681: true, 8321: true}
	lucas := map[uint64]bool{989: true, 3239: true, 5777: true}
	for v := uint64(101); v < 10000; v += 2 {
		w := nat.Get()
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
	w := nat.Get()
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
	w := nat.Get()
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
