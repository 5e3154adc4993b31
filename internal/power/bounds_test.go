package power

import (
	"math"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// The sum in residue is largest for limbs of all ones and weights just below the
// modulus. No modulus has all of its weights there, so they are planted: the
// result must then be the dot product over B.
func TestResidueAtTheLargestModulus(t *testing.T) {
	m := newModulus((maxModulus-1)|1, make([]uint64, block))
	for j := range m.weights {
		m.weights[j] = m.M - 1
	}
	want := uint64(0)
	for blocks := 1; blocks < 5; blocks++ {
		sum := m.Mul(want, m.M-1)
		for range block {
			sum = word.AddMod(sum, m.Mul(math.MaxUint64, m.M-1), m.M)
		}
		want = sum
		if got := m.residue(slices.Repeat([]uint64{math.MaxUint64}, blocks*block)); got%m.M != want {
			t.Fatalf("%d blocks give %d, want %d", blocks, got%m.M, want)
		}
	}
}

// The guess errs most on the longest bases, whose logarithm has the coarsest last place.
func TestGuessFindsTheLongestBases(t *testing.T) {
	r := kit.NewRand(1)
	w := work.Get()
	for range 3000 {
		base := r.Uniform(guessBits)
		base.SetBit(base, 0, 1)
		p := 3 + r.IntN(100)
		s := search{w: w, x: bigint.Limbs(kit.Pow(base, p))}
		if got, ok := s.guess(s.logarithm(), uint64(p)); !ok || got[0] != base.Uint64() {
			t.Fatalf("%v^%d", base, p)
		}
		w.Release(0)
	}
}
