package wheel

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
)

// FirstInProgression returns the least x with x^k = c + t·m for some t below rounds, or nil.
// c is not negative, and m and k are positive.
func FirstInProgression(w *work.Work, c, m *big.Int, k, rounds uint64) (x *big.Int) {
	if c.BitLen() <= 1 || k == 1 {
		return c
	}
	last := bigint.Mul(w, nil, m, new(big.Int).SetUint64(rounds-1))
	last.Add(last, c)
	// Where there are few k-th powers up to the last term, it is quicker to try those.
	if count := bigint.Log2(last) / float64(k); count < math.Log2(float64(rounds))-12 || count < 6 {
		return firstByBase(w, c, m, last, k)
	}
	Polynomial(w, []*big.Int{c, m}, new(big.Int), rounds, k, "searching for a small root", func(_, root *big.Int) bool {
		x = root
		return false
	})
	return x
}

func firstByBase(w *work.Work, c, m, last *big.Int, k uint64) *big.Int {
	low, _ := root.Floor(w, bigint.Limbs(c), k)
	high, _ := root.Floor(w, bigint.Limbs(last), k)
	for x := max(2, low[0]); x <= high[0]; x++ {
		w.Poll()
		base := new(big.Int).SetUint64(x)
		gap := bigint.Pow(w, nil, base, k)
		if gap.Sub(gap, c).Sign() >= 0 && bigint.Mod(w, gap, gap, m).Sign() == 0 {
			return base
		}
	}
	return nil
}
