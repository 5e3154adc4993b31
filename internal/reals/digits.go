package reals

import (
	"bytes"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// Digits says how a number is to be written: with Count digits of a base from 2 to 36 after the point, rounded in that mode.
type Digits struct {
	Count, Base int
	Mode        big.RoundingMode
}

// ScaleBits returns the binary logarithm of Base^Count.
func (d Digits) ScaleBits() float64 { return float64(d.Count) * word.Log2Word(uint64(d.Base)) }

// twiceScale returns 2·Base^Count.
func (d Digits) twiceScale(w *work.Work) []uint64 {
	twos := bits.TrailingZeros(uint(d.Base))
	odd := w.Word(1)
	if d.Count > 0 {
		odd = nat.Pow(w, w.Word(uint64(d.Base>>twos)), uint64(d.Count))
	}
	return nat.Shift(w, odd, int64(twos)*int64(d.Count)+1)
}

// Bits returns the bits after the point that leave an error of under 2^-64 in the last digit.
func (d Digits) Bits() int64 { return int64(d.ScaleBits()) + 66 }

// scratch is the limbs that a root and its conversion need for each limb of the result.
const scratch = 16

// AppendRoot appends the k-th root of x, and reports whether that is its exact value. The errors are those of Round.
func (d Digits) AppendRoot(w *work.Work, text []byte, x ratio.Ratio, k uint64, maxBits int64) (result []byte, exact bool, err error) {
	size := (bigint.Log2(x.Num)-bigint.Log2(x.Denom()))/float64(k) + d.ScaleBits()
	if isReal := k%2 == 1 || x.Sign() > 0; isReal && size+2 < float64(maxBits) {
		if result, ok := d.appendIrrationalRoot(w, text, x, k); ok {
			return result, false, nil
		}
	}
	z, accuracy, err := d.Round(w, nil, x, ratio.Coprime(big.NewInt(1), new(big.Int).SetUint64(k)), maxBits)
	if err != nil {
		return text, false, err
	}
	return d.AppendScaled(w, text, z), accuracy == big.Exact, nil
}

// appendIrrationalRoot declines a rational root, and a root so close to a rounding boundary that a few guard bits
// cannot decide its last digit. It spares the product by the scale and the divisions of a conversion.
func (d Digits) appendIrrationalRoot(w *work.Work, text []byte, x ratio.Ratio, k uint64) ([]byte, bool) {
	defer w.Release(w.Mark())
	num, den := bigint.Limbs(x.Num), bigint.Limbs(x.Denom())
	if _, _, rational := power.ExactRatio(w, x.Num, x.Denom(), k); rational {
		return text, false
	}
	size := max(0, limb.BitLen(num)-limb.BitLen(den))/int64(k) + d.Bits()
	w.Reserve(scratch * limb.For(size))
	phase := root.BeginBits(w, size, k)
	s, point := root.Fixed(w, num, den, k, d.Bits())
	phase.End()
	return d.appendNear(w, text, s, point, x.Sign() < 0)
}

// AppendNear appends a number that is within 2^-d.Bits() of x/2^point, unless that leaves its last digit in doubt.
func (d Digits) AppendNear(w *work.Work, text []byte, x *big.Int, point int64) ([]byte, bool) {
	defer w.Release(w.Mark())
	w.Reserve(scratch * limb.For(point))
	return d.appendNear(w, text, bigint.Limbs(x), point, x.Sign() < 0)
}

// appendNear is AppendNear for a magnitude and a sign.
func (d Digits) appendNear(w *work.Work, text []byte, x []uint64, point int64, negative bool) ([]byte, bool) {
	start := len(text)
	text = slices.Grow(text, min(d.Count+24, 1<<16))
	text = numeral.Append(w, text, nat.Shift(w, limb.Trim(x), -point), d.Base)
	if d.Count > 0 {
		text = append(text, '.')
	}
	text = numeral.Extend(text, d.Count)
	rest := numeral.FractionDigits(w, text[len(text)-d.Count:], x, point, d.Base)
	const doubt = numeral.FractionError + 1
	if (rest+doubt)%(1<<63) <= 2*doubt { // near 0, 1/2 or 1
		return text[:start], false
	}
	if RoundsAway(rest>>63, false, negative, d.Mode) {
		text = increment(text, start, d.Base)
	}
	if negative && len(bytes.Trim(text[start:], "0.")) > 0 {
		text = slices.Insert(text, start, '-')
	}
	return text, true
}

// increment adds a unit in the last place to the number in text[start:].
func increment(text []byte, start, base int) []byte {
	for i := len(text) - 1; i >= start; i-- {
		if text[i] == '.' {
			continue
		}
		if next := numeral.DigitValue(text[i]) + 1; next < base {
			text[i] = numeral.Letters[next]
			return text
		}
		text[i] = '0'
	}
	return slices.Insert(text, start, '1')
}

// AppendScaled appends x/Base^Count.
func (d Digits) AppendScaled(w *work.Work, text []byte, x *big.Int) []byte {
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	start := len(text)
	text = numeral.Append(w, text, bigint.Limbs(x), d.Base)
	if missing := d.Count + 1 - (len(text) - start); missing > 0 {
		text = slices.Insert(text, start, bytes.Repeat([]byte("0"), missing)...)
	}
	if d.Count > 0 {
		text = slices.Insert(text, len(text)-d.Count, '.')
	}
	return text
}

// RoundsAway reports whether a mode rounds a magnitude m up to the next integer.
// halves has the lowest bits of ⌊2m⌋, and whole says that 2m is an integer.
func RoundsAway(halves uint64, whole, negative bool, mode big.RoundingMode) bool {
	half := halves&1 == 1
	switch mode {
	case big.ToNearestAway:
		return half
	case big.ToNearestEven:
		return half && (!whole || halves&2 != 0)
	}
	return (half || !whole) && root.AwayFromZero(mode, negative)
}
