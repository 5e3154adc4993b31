package search

import (
	"math/big"
	"sync/atomic"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/internal/wheel"
)

// checkTerm compares what is claimed of a formula along a line with its exact values: their size, and
// their residues, both for a witness and at the point of the first period that a filter would use.
func checkTerm(t *testing.T, text string, a, first int64, count uint64) {
	t.Helper()
	w := work.Get()
	defer w.Put()
	reader := newReader(w)
	formula := goalFor(t, reader, text, "2").Formula
	l := &line{reader: reader, memory: newMemory(), slot: 1, progression: progression{first: big.NewInt(first), step: one}, count: count}
	l.reader.Point = []*big.Int{big.NewInt(a), big.NewInt(first)}
	term := l.compile(formula)
	for at := range count {
		reader.Point = []*big.Int{big.NewInt(a), l.member(nil, at)}
		x, err := reader.Number(text)
		if err != nil {
			continue
		}
		if length := max(bigint.Log2(x.Num), bigint.Log2(x.Denom())); term.size.proved && length > term.size.bits() {
			t.Fatalf("%s at %v has %g bits, above %g", text, reader.Point, length, term.size.bits())
		}
		for _, m := range []wheel.Modulus{{Value: 64, Prime: 2}, {Value: 27, Prime: 3}, {Value: 13, Prime: 13}, {Value: 1<<31 - 1, Prime: 1<<31 - 1}} {
			r, point := newRing(w, m), at
			if r.isWitness = m.Value > 64; !r.isWitness {
				if !term.repeats || term.period(&r) == 0 {
					continue
				}
				point %= term.period(&r)
			}
			z := term.residues(&r, []uint64{point}).at(0)
			if z.den != 0 && r.mul(z.num, residueOf(0, x.Denom(), r.m)) != r.mul(z.den, residueOf(0, x.Num, r.m)) {
				t.Fatalf("%s at %v, on a line from %d, is not %v modulo %d", text, reader.Point, first, z, r.m)
			}
		}
	}
}

func TestResiduesAndSizesAreRight(t *testing.T) {
	checkTerm(t, "n!", 0, 900, 3)
	checkTerm(t, "n!", 0, 7, 20)
	checkTerm(t, "6^n", 0, 1, 80)
	checkTerm(t, "fib(n)", 0, 1, 80)
	checkTerm(t, "n+n", 0, 1, 80)
	checkTerm(t, "sum(k=1,n,3^k)", 0, 1, 200)
	r := kit.NewRand(3)
	for range kit.Rounds(300) {
		checkTerm(t, r.Formula(r.IntN(2), 2), r.Int64N(12)-3, r.Int64N(50)-10, 1+r.Uint64N(40))
	}
}

// n! + 3 is 3 modulo 4 from n = 4 on, but is a square at n = 3. So a block above that says nothing of the rest of its axis.
func TestABoundMakesNoAxisBarren(t *testing.T) {
	kit.Set(t, &tune.Wheel, 2)
	w := work.Get()
	reader := newReader(w)
	b := block{head: []*big.Int{one}, tails: noTail, barren: new(atomic.Bool)}
	b.progression = progression{first: big.NewInt(5000), step: big.NewInt(-1), count: big.NewInt(4000)}
	newSifter(reader, goalFor(t, reader, "n!+3", "2")).sift(w, b, func(point []*big.Int) { t.Error(point, "is left") })
	if b.barren.Load() {
		t.Error("the axis is said to be barren")
	}
}
