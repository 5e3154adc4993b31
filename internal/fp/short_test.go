package fp

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// The largest residues, at moduli on both sides of each limit, make the sums of products as large as they can be.
func TestShortProductsAndQuotientsAreThoseOfThePackedOnes(t *testing.T) {
	r, w := kit.NewRand(1), work.Get()
	for i := range kit.Rounds(5000) {
		bits := []int{30, 31, 32, 62, 63, 1 + r.Size(62)}[i%6]
		p := uint64(1)<<bits - r.Uint64N(2)
		k := newField(w, new(big.Int).SetUint64(p))
		random := func(terms int) vector {
			f := slices.Repeat(vector{p - 1}, terms)
			for j := range f[:terms*r.IntN(2)] {
				f[j] = r.Uint64N(p)
			}
			return f
		}
		f, g := random(20-r.Size(19)), random(20-r.Size(19))
		divisor := append(random(r.IntN(18)), []uint64{1, p - 1}[r.IntN(2)])
		results := func(short int) []vector {
			kit.Set(t, &tune.ShortPolynomial, short)
			product := k.mul(f, g)
			q, rest := k.divide(product, divisor)
			return []vector{product, q, rest}
		}
		if got, want := results(100), results(0); !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("modulo %d, %v times %v over %v gives %v, not %v", p, f, g, divisor, got, want)
		}
		w.Release(0)
	}
}
