package residue

import (
	"math/big"
	"slices"
	"testing"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
	kit "github.com/introot/introot/internal/testkit"
)

func rootsByTrial(f poly.Dense, m int64) (roots []int64) {
	for x := range m {
		value := int64(0)
		for _, c := range slices.Backward(f) {
			value = (value*x + c.Int64()) % m
		}
		if value == 0 {
			roots = append(roots, x)
		}
	}
	return roots
}

func TestLevelsAgreeWithTrial(t *testing.T) {
	r, w := kit.NewRand(1), work.Get()
	for range 1000 {
		p := []int64{2, 3, 5}[r.IntN(3)]
		var f poly.Dense
		for range r.Size(5) {
			f = append(f, kit.Mul(big.NewInt(r.Int64N(9)-4), kit.Power(p, r.IntN(3))))
		}
		f = append(f, big.NewInt(1))
		var above []Node
		singular := false
		for level, err := range (Congruence{F: f.Lacunary()}).Levels(w, big.NewInt(p), 6) {
			m := kit.Power(p, level.Exp).Int64()
			roots, next := rootsByTrial(f, m), rootsByTrial(f, m*p)
			if err != nil || level.Count.Int64() != int64(len(roots)) {
				t.Fatal(f, p, level, err)
			}
			covered := 0
			for _, n := range level.Nodes {
				count := func(xs []int64, n Node) int64 {
					outside := func(x int64) bool { return (x-n.Residue.Int64())%kit.Power(p, n.Digits).Int64() != 0 }
					return int64(len(slices.DeleteFunc(slices.Clone(xs), outside)))
				}
				orphan := level.Exp > 1 && !slices.ContainsFunc(n.Parents, func(i int) bool { return count([]int64{n.Residue.Int64()}, above[i]) == 1 })
				if n.Count.Int64() != count(roots, n) || n.Lifts.Int64() != count(next, n) || orphan {
					t.Fatal(f, p, level.Exp, n)
				}
				covered += int(n.Count.Int64())
				singular = singular || !n.Simple()
			}
			if covered != len(roots) && level.Omitted.Sign() == 0 {
				t.Fatal(f, p, level)
			}
			if above = level.Nodes; m > 100 {
				break
			}
		}
		if got, err := HasSingularRoot(w, f, big.NewInt(p)); err != nil || got != singular {
			t.Fatal(f, p, got, err)
		}
	}
}
