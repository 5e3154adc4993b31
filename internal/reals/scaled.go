package reals

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// CheckPower returns the error for a power that is not real, given the sign of its base.
func CheckPower(sign int, e Exponent) error {
	switch {
	case sign < 0 && e.Denom().Bit(0) == 0:
		return cause.ErrNegative
	case sign == 0 && e.Sign() < 0:
		return cause.ErrZeroDivisor
	}
	return nil
}

// Round sets z to x^e times Base^Count, rounded to an integer, and says on which side of the true value z lies.
// The errors are those of CheckPower, and that for a result of more than maxBits bits.
func (d Digits) Round(w *work.Work, z *big.Int, x ratio.Ratio, e Exponent, maxBits int64) (*big.Int, big.Accuracy, error) {
	defer w.Release(w.Mark())
	if err := CheckPower(x.Sign(), e); err != nil {
		return nil, big.Exact, err
	}
	switch {
	case e.Sign() == 0:
		x, e = ratio.Of(1), ratio.Of(1)
	case x.Sign() == 0:
		return bigint.StoreWord(z, 0), big.Exact, nil
	}
	p := ratioPower{num: bigint.Limbs(x.Num), den: bigint.Limbs(x.Denom()), e: e}
	size := log2RatioPower(w, p.num, p.den, e) + d.ScaleBits()
	if err := cause.CheckBits(size*(1-1e-9), maxBits); err != nil {
		return nil, big.Exact, err
	}
	var halves []uint64
	var whole bool
	if size > -3 {
		halves, whole = p.halves(w, d, int64(size)+2)
	}
	negative := x.Sign() < 0 && e.Num.Bit(0) == 1
	last := limb.At(halves, 0)
	limb.Extract(halves, halves, 1)
	z, accuracy := root.StoreRounded(w, z, halves, negative, whole && last&1 == 0, RoundsAway(last, whole, negative, d.Mode))
	return z, accuracy, cause.CheckBits(float64(bigint.BitLen(z)), maxBits)
}

// A ratioPower is (num/den)^e, for coprime num and den, and e ≠ 0.
type ratioPower struct {
	num, den []uint64
	e        Exponent
}

// halves returns the floor of 2·Base^Count times the power, and whether nothing was cut. That number has about size bits.
//
// It approximates the power with more and more guard bits. That ends unless the number is an integer, which exactHalves finds.
func (p *ratioPower) halves(w *work.Work, d Digits, size int64) (floor []uint64, whole bool) {
	phase := w.BeginProducts("taking the power", PowerTransforms(p.e, size)+float64(size)/16) // the scale and its product too
	defer phase.End()
	w.Reserve(nat.NewtonScratch * limb.For(size))
	scale := d.twiceScale(w)
	tested := p.e.Den == nil || size > 64*shortFloat
	if tested {
		if floor, whole, ok := p.exactHalves(w, scale, size); ok {
			return floor, whole
		}
	}
	for guard := int64(firstGuard); ; guard = 2*guard + 64 {
		mark := w.Mark()
		y, exp := p.approximate(w, size+guard+2)
		y = nat.Product(w, y, scale)
		if farFromBoundary(w, y, -exp, guard) {
			return nat.Shift(w, y, exp), false
		}
		w.Release(mark)
		if !tested {
			if floor, whole, ok := p.exactHalves(w, scale, size); ok {
				return floor, whole
			}
			tested = true
		}
	}
}

// approximate is Power. The quotient that it starts from costs the result under half of the error.
func (p *ratioPower) approximate(w *work.Work, precision int64) (y []uint64, exp int64) {
	x, twos := root.CutQuotient(w, p.num, p.den, precision+ExponentBits(p.e)+2)
	return Power(w, x, twos, p.e, precision+1)
}

// exactHalves is halves for a power that is a rational (a/b)^n. It may decline if the result is no integer, as it
// is none unless b^n divides the scale.
func (p *ratioPower) exactHalves(w *work.Work, scale []uint64, size int64) (floor []uint64, whole, ok bool) {
	n, d, isShort := short(p.e)
	if !isShort { // only 1 has so high a root, or so high a power within the range
		return scale, true, limb.Cmp(p.num, p.den) == 0
	}
	a, ok := power.ExactRoot(w, p.num, d)
	if !ok {
		return nil, false, false
	}
	b, ok := power.ExactRoot(w, p.den, d)
	if p.e.Sign() < 0 {
		a, b = b, a
	}
	if !ok || n > 1 && float64(limb.BitLen(b)-1)*float64(n) > float64(max(size, limb.BitLen(scale))) {
		return nil, false, false
	}
	floor, rest := nat.QuoRem(w, nat.Product(w, nat.Pow(w, a, n), scale), nat.Pow(w, b, n))
	return floor, len(rest) == 0, true
}
