package reals

import (
	"errors"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/root"
)

// Append appends x as a decimal, in which every digit is proved. The errors are those of Sign.
func (c *Calculator) Append(text []byte, x *Number, d Decimals) ([]byte, error) {
	w := c.Work
	z, precision, err := c.within(x, -d.bits())
	if err != nil {
		return text, err
	}
	mark := w.Mark()
	point := d.bits() + 1
	z = ball{z.in(w, -point), -point, -d.bits()}
	if z.mid.Sign() != 0 {
		w.Reserve(scratch * limb.For(point))
		done, ok := d.appendNear(w, text, bigint.Limbs(z.mid), point, z.mid.Sign() < 0)
		w.Release(mark)
		if ok {
			return done, nil
		}
	}
	scaled, err := c.roundNearBoundary(x, z, d, precision)
	if err != nil {
		return text, err
	}
	return d.AppendScaled(w, text, scaled), nil
}

// within returns a ball around x whose radius is below 2^radius, and the precision that gave it.
func (c *Calculator) within(x *Number, radius int64) (z ball, precision int64, err error) {
	for precision = firstPrecision; precision <= c.maxPrecision(); {
		z, err = c.watch("evaluating", x, precision)
		switch {
		case errors.Is(err, errVague):
			precision *= 2
		case err != nil || z.radius < radius:
			return z, precision, err
		default: // each further bit of precision halves the radius
			precision += z.radius - radius + 32
		}
	}
	return z, 0, c.errUndecided("that many digits")
}

// roundNearBoundary returns x·10^d.Count, rounded to an integer. z shows that twice this number is
// very near an integer h, so that a comparison with h decides.
func (c *Calculator) roundNearBoundary(x *Number, z ball, d Decimals, precision int64) (*big.Int, error) {
	w := c.Work
	scale := bigint.Pow(w, nil, big.NewInt(10), uint64(d.Count))
	scale.Lsh(scale, 1)
	z.mid = bigint.Mul(w, nil, z.mid, scale)
	h := z.in(w, -2) // in quarters, and within 2 of the multiple of 4 that is wanted
	h.Rsh(h.Add(h, big.NewInt(2)), 2)
	if half := h.Bit(0) == 1; half == root.IsNearest(d.Mode) && (h.Sign() != 0 || d.Mode != big.ToZero) {
		side, err := c.compare(x, h, scale, precision)
		if err != nil {
			return nil, err
		}
		return roundBeside(h, side, d.Mode), nil
	}
	return roundBeside(h, 0, d.Mode), nil // the mode rounds both sides of h alike
}

// roundBeside rounds a number that is h/2, or for side = ±1 a little above or below that.
func roundBeside(h *big.Int, side int, mode big.RoundingMode) *big.Int {
	negative := h.Sign() < 0 || h.Sign() == 0 && side < 0
	halves := new(big.Int).Abs(h)
	if side*h.Sign() < 0 {
		halves.Sub(halves, big.NewInt(1))
	}
	away := RoundsAway(uint64(halves.Bit(1)<<1|halves.Bit(0)), side == 0, negative, mode)
	z := halves.Rsh(halves, 1)
	if away {
		z.Add(z, big.NewInt(1))
	}
	if negative {
		z.Neg(z)
	}
	return z
}
