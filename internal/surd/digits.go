package surd

import (
	"math/big"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/reals"
	"github.com/introot/introot/internal/root"
)

// Append appends the digits of x, each of which is proved.
func (c *Calculator) Append(text []byte, x *Expr, d reals.Digits) (result []byte, err error) {
	defer cause.Catch(&err)
	w := c.Work
	if radicand, k, ok := x.asRoot(); ok && d.Bits()+radicand.Bits() < c.Bits {
		result, _, err = d.AppendRoot(w, text, radicand, k, c.Bits)
		return result, err
	}
	z, x := c.enclose(x, goal{bits: d.Bits() + 1})
	if point := d.Bits() + 1; z.exp > -point || z.exp < -2*point {
		z = ball{mid: z.in(w, -point), exp: -point}
	}
	if done, ok := d.AppendNear(w, text, z.mid, -z.exp); ok {
		return done, nil
	}
	return d.AppendScaled(w, text, c.roundNearBoundary(x, z, d)), nil
}

// Round returns x, rounded to an integer.
func (c *Calculator) Round(x *Expr, mode big.RoundingMode) (z *big.Int, err error) {
	digits, err := c.Append(nil, x, reals.Digits{Base: 16, Mode: mode})
	if err != nil {
		return nil, err
	}
	defer c.Work.Release(c.Work.Mark())
	magnitude, negative := strings.CutPrefix(string(digits), "-")
	return bigint.Store(nil, numeral.Parse(c.Work, magnitude, 16), negative), nil
}

// asRoot reports whether x is a rational or a root of one, which have a quicker way to their digits.
func (x *Expr) asRoot() (radicand ratio.Ratio, k uint64, ok bool) {
	switch {
	case x.op == opRational:
		return x.value, 1, true
	case x.op == opPower && x.a.op == opRational && x.value.Num.Cmp(big.NewInt(1)) == 0 && x.value.Denom().BitLen() < 16:
		return x.a.value, x.value.Denom().Uint64(), true
	}
	return radicand, 0, false
}

// roundNearBoundary returns x·Base^Count, rounded to an integer. z shows that twice this number is
// very near an integer h, so that a comparison with h decides.
func (c *Calculator) roundNearBoundary(x *Expr, z ball, d reals.Digits) *big.Int {
	w := c.Work
	scale := bigint.Pow(w, nil, big.NewInt(int64(d.Base)), uint64(d.Count))
	scale.Lsh(scale, 1)
	z.mid = bigint.Mul(w, nil, z.mid, scale)
	h := z.nearest(w, 0)
	side := 0 // unless the mode rounds the two sides of h differently
	if half := h.Bit(0) == 1; half == root.IsNearest(d.Mode) && (h.Sign() != 0 || d.Mode != big.ToZero) {
		side = c.sign(Sum(x, Rational(ratio.New(w, h, scale).Neg())))
	}
	return roundBeside(h, side, d.Mode)
}

// roundBeside rounds a number that is h/2, or for side = ±1 a little above or below that.
func roundBeside(h *big.Int, side int, mode big.RoundingMode) *big.Int {
	negative := h.Sign() < 0 || h.Sign() == 0 && side < 0
	halves := new(big.Int).Abs(h)
	if side*h.Sign() < 0 {
		halves.Sub(halves, big.NewInt(1))
	}
	away := reals.RoundsAway(uint64(halves.Bit(1)<<1|halves.Bit(0)), side == 0, negative, mode)
	z := halves.Rsh(halves, 1)
	if away {
		z.Add(z, big.NewInt(1))
	}
	if negative {
		z.Neg(z)
	}
	return z
}

// Sticky returns an r·2^exp that rounds to prec bits, in every mode, as x does.
//
// Let h be the multiple of a unit that is next to x, where the unit is under a quarter of the last place.
// The result is h if that is x, and else half a unit from h on the side of x.
func (c *Calculator) Sticky(x *Expr, prec int64) (r *big.Int, exp int64, err error) {
	defer cause.Catch(&err)
	w := c.Work
	if c.sign(x) == 0 {
		return new(big.Int), 0, nil
	}
	z, x := c.enclose(x, goal{bits: prec + 40, relative: true})
	unit := z.top() - prec - 4
	h := z.nearest(w, unit)
	minus := new(big.Int).Neg(h)
	side := z.plus(w, ball{mid: minus, exp: unit}, prec+128).sign()
	if side == 0 {
		side = c.sign(Sum(x, Product(Rational(ratio.Ratio{Num: minus}), Power(integer(2), ratio.Of(unit)))))
	}
	return h.Add(h.Lsh(h, 1), big.NewInt(int64(side))), unit - 1, nil
}
