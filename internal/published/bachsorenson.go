package published

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
)

// bachSorenson is Newton's iteration on integers, at full precision throughout.
// From the power of two above the root it descends to the floor and never below.
// The first steps only shrink x by 1 - 1/k, so there can be about 0.7k of them.
type bachSorenson struct{}

func (bachSorenson) root(r *run, a *big.Int, k int) (*big.Int, bool) {
	r.table([]string{"step", "x", "x^k - a"}, "root of a = %v, k = %d", a, k)
	x := shift(big.NewInt(1), (a.BitLen()-1)/k+1)
	for step := 0; ; step++ {
		below := bigint.Pow(r.Work, nil, x, uint64(k-1))
		excess := bigint.Mul(r.Work, nil, below, x)
		r.row(Estimate{Of: RealRoot, Value: x}, step, x, excess.Sub(excess, a))
		if excess.Sign() <= 0 {
			r.outcome("x^k is no longer above a")
			return x, excess.Sign() == 0
		}
		change, _ := bigint.DivMod(r.Work, excess.Neg(excess), below.Mul(below, big.NewInt(int64(k))))
		x.Add(x, change)
		r.reached(x.BitLen()-change.BitLen(), x.BitLen())
	}
}
