package sieve

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

// The shortest numbers have the fewest polynomials to choose from, so they get most of the trials.
func TestSplitReturnsAProperDivisor(t *testing.T) {
	r, w := kit.NewRand(1), work.Get()
	for i := range kit.Rounds(600) {
		bits := MinBits + 1 + i%12
		if i%50 == 0 {
			bits = MinBits + r.IntN(70) + 2
		}
		small := 11 + r.IntN(bits/2-10)
		n := kit.Mul(r.Prime(small), r.Prime(bits-small))
		if d := Split(w, n); d.BitLen() < 2 || d.Cmp(n) >= 0 || new(big.Int).Rem(n, d).Sign() != 0 {
			t.Fatalf("%v is no proper divisor of %v", d, n)
		}
	}
}

func TestEveryRelationHolds(t *testing.T) {
	r, w := kit.NewRand(2), work.Get()
	n := kit.Mul(r.Prime(50), r.Prime(55))
	b, _ := newBase(w, n, settingFor(n.BitLen()))
	j := &job{base: b, wanted: 100}
	j.collect(w)
	for _, pair := range j.relations.full {
		for _, relation := range pair {
			value := big.NewInt(int64(relation.large))
			for _, place := range relation.places {
				if place == minusOne {
					value.Neg(value)
				}
				value.Mul(value, big.NewInt(int64(b.primes[place])))
			}
			if value.Sub(value, kit.Mul(relation.y, relation.y)).Mod(value, n).Sign() != 0 || pair[0].large != relation.large {
				t.Fatalf("the relation for %v does not hold", relation.y)
			}
		}
	}
	for _, p := range b.primes[firstOdd:] {
		if !word.IsPrime(uint64(p)) || big.Jacobi(b.kn, big.NewInt(int64(p))) < 0 {
			t.Errorf("%d does not belong in the base", p)
		}
	}
}

func TestKernelSumsToZero(t *testing.T) {
	r := kit.NewRand(3)
	m := newMatrix(new([]uint64), 150, 170)
	var entries [][2]int
	for range 900 {
		entries = append(entries, [2]int{r.IntN(150), r.IntN(170)})
		m.flip(entries[len(entries)-1][0], entries[len(entries)-1][1])
	}
	sets := m.kernel(work.Get())
	var sums [150]uint64
	used := uint64(0)
	for _, e := range entries {
		sums[e[0]] ^= sets[e[1]]
		used |= sets[e[1]]
	}
	if sums != [150]uint64{} || used != 1<<64-1 {
		t.Errorf("the sums are %x, and the sets that are not empty %x", sums, used)
	}
}

func TestSplitCanBeCancelled(t *testing.T) {
	r := kit.NewRand(4)
	err := work.Run(kit.DoneAt(t, 20), func(w *work.Work) error {
		Split(w, kit.Mul(r.Prime(125), r.Prime(125)))
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
