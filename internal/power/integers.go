package power

import (
	"cmp"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// These functions take and give math/big's integers, with their signs. A ratio is in lowest terms, with den ≥ 1.

// ExactInt sets z to the k-th root of x and returns it, or returns nil if that root is no integer.
func ExactInt(w *work.Work, z, x *big.Int, k uint64) *big.Int {
	defer w.Release(w.Mark())
	if x.Sign() < 0 && k%2 == 0 {
		return nil
	}
	r, ok := ExactRoot(w, bigint.Limbs(x), k)
	if !ok {
		return nil
	}
	return bigint.Store(z, r, x.Sign() < 0)
}

// ExactRatio returns the k-th root of num/den, if that root is rational.
func ExactRatio(w *work.Work, num, den *big.Int, k uint64) (above, below *big.Int, ok bool) {
	if above = ExactInt(w, nil, num, k); above != nil {
		below = ExactInt(w, nil, den, k)
	}
	return above, below, below != nil
}

// OfInt sets z to the base of x = base^exp with exp maximal. The error is for an exp that does not fit an int.
func OfInt(w *work.Work, z, x *big.Int) (base *big.Int, exp int, err error) {
	defer w.Release(w.Mark())
	b, e := Classify(w, bigint.Limbs(x), Options{Odd: x.Sign() < 0})
	if exp, err = cause.Exponent(e); err != nil {
		return nil, 0, err
	}
	return bigint.Store(z, b, x.Sign() < 0), exp, nil
}

// OfRatio is OfInt for num/den.
func OfRatio(w *work.Work, num, den *big.Int) (above, below *big.Int, exp int, err error) {
	above, expAbove, errAbove := OfInt(w, nil, num)
	below, expBelow, errBelow := OfInt(w, nil, den)
	if err := cmp.Or(errAbove, errBelow); err != nil || bigint.BitLen(den) == 1 {
		return above, below, expAbove, err
	}
	if bigint.BitLen(above) == 1 { // ±1 has every exponent, or every odd one
		expAbove = expBelow
		if above.Sign() < 0 {
			expAbove /= expBelow & -expBelow
		}
	}
	exp = int(word.GCD(uint64(expAbove), uint64(expBelow)))
	return bigint.Pow(w, above, above, uint64(expAbove/exp)), bigint.Pow(w, below, below, uint64(expBelow/exp)), exp, nil
}
