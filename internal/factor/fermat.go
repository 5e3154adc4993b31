package factor

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/root"
	"github.com/introot/introot/internal/wheel"
)

// Fermat tries that many a from ⌈√n⌉ up for a² - n = b², and returns a - b > 1 and a + b, or nil.
func Fermat(w *work.Work, n *big.Int, rounds uint64) (p, q *big.Int) {
	defer w.Release(w.Mark())
	x := bigint.Limbs(n)
	if x[0]&3 == 2 {
		return nil, nil // no difference of squares
	}
	if len(x) == 1 {
		rounds = min(rounds, x[0]/4+1) // beyond that, a - b < 2
	}
	s, exact := root.Floor(w, x, 2)
	first, _ := root.StoreRounded(w, new(big.Int), s, false, exact, true)
	minus := new(big.Int).SetBits(n.Bits())
	f := []*big.Int{minus.Neg(minus), zero, one}
	wheel.Polynomial(w, f, first, rounds, 2, "Fermat's method", func(a, b *big.Int) bool {
		if d := new(big.Int).Sub(a, b); d.BitLen() > 1 {
			p, q = d, a.Add(a, b)
		}
		return false
	})
	return p, q
}

var zero = new(big.Int)
