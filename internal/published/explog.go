package published

import (
	"math"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/root"
)

// expLog rounds exp(ln(a)/k). Numbers here are fixed-point, with point bits
// after the point, and a unit is 2^-point.
type expLog struct{}

// With a = m·2^(k·q + s), 1 ≤ m < 2 and s < k, the root is 2^q·exp((ln m + s·ln 2)/k).
// Both logarithms are within 2^10 units, so the exponent is too, and the result
// within 2^12. The 16 extra bits cover that.
func (expLog) root(r *run, a *big.Int, k int) (*big.Int, bool) {
	q := (a.BitLen() - 1) / k
	s := (a.BitLen() - 1) % k
	point := q + guardBits + 16
	decimals := (point - 12) * 3 / 10
	r.table([]string{"quantity", "value"}, "root of a = %v = m * 2^%d, k = %d", a, a.BitLen()-1, k)
	t := ln(r, float{a, 1 - a.BitLen()}.at(-point), point)
	r.realRow(LogOfMantissa, t, point, decimals, "ln m")
	r.reached(2, 5) // a logarithm takes as long as two exponentials
	if s > 0 {
		ln2 := ln(r, shift(big.NewInt(2), point), point)
		r.realRow(LogOfTwo, ln2, point, decimals, "ln 2")
		t.Add(t, ln2.Mul(ln2, big.NewInt(int64(s))))
	}
	t.Quo(t, big.NewInt(int64(k)))
	r.realRow(LogOfRoot, t, point, decimals, r.format("ln(a)/k - %d ln 2", q))
	r.reached(4, 5)
	x := exp(r, t, point)
	r.realRow(RealRoot, x, point-q, 4, "exp(ln(a)/k)")
	return r.settle(a, shift(x, -16), k)
}

// ln returns the logarithm of 1 ≤ m ≤ 2 within 2^10 units, by Newton's iteration
// y ← y + m/exp(y) - 1. A step leaves half the square of the error, under a
// unit, and the error of exp.
func ln(r *run, m *big.Int, point int) *big.Int {
	if point <= 56 {
		v := math.Log(math.Ldexp(root.Mantissa(bigint.Limbs(m)), m.BitLen()-point))
		return big.NewInt(int64(math.Ldexp(v, point)))
	}
	before := point/2 + 12
	y := shift(ln(r, float{m, 0}.at(point-before), before), point-before)
	ratio, _ := bigint.DivMod(r.Work, float{m, point}.at(0), exp(r, y, point))
	if y.Add(y, ratio).Sub(y, shift(big.NewInt(1), point)).Sign() < 0 {
		y.SetInt64(0)
	}
	return y
}

// exp returns e^t for 0 ≤ t < 1, within 2^9 units, by Brent's bit-burst method.
// t is cut into at most 36 pieces of doubling length. The series of each has
// short terms, is summed exactly by halves, and costs under 3 units in 1.
func exp(r *run, t *big.Int, point int) *big.Int {
	z := shift(big.NewInt(1), point)
	for from, to := 0, 8; from < point; from, to = to, 2*to {
		to = min(to, point)
		piece := float{t, 0}.at(point - to)
		if piece.Sub(piece, shift(float{t, 0}.at(point-from), to-from)).Sign() == 0 {
			continue
		}
		terms := 1
		for size := 0.0; size < float64(point+2); terms++ { // until a term is below a quarter unit
			size += float64(from) + math.Log2(float64(terms))
		}
		_, den, sum := series(r, piece, to, 1, terms+1)
		sum, _ = bigint.DivMod(r.Work, shift(sum, point-to*terms), den)
		z.Add(z, shift(bigint.Mul(r.Work, sum, sum, z), -point))
	}
	return z
}

// series returns u^(b-a), a·(a+1)···(b-1), and their sum's numerator: with
// x = u/2^e, x/a + x²/(a·(a+1)) + ... to b-a terms is sum/(den·2^(e·(b-a))).
func series(r *run, u *big.Int, e, a, b int) (power, den, sum *big.Int) {
	if b-a == 1 {
		return u, big.NewInt(int64(a)), new(big.Int).Set(u)
	}
	mid := (a + b) / 2
	p1, d1, s1 := series(r, u, e, a, mid)
	p2, d2, s2 := series(r, u, e, mid, b)
	sum = shift(bigint.Mul(r.Work, s1, s1, d2), e*(b-mid))
	return bigint.Mul(r.Work, nil, p1, p2), bigint.Mul(r.Work, d1, d1, d2), sum.Add(sum, bigint.Mul(r.Work, s2, s2, p1))
}
