package reals

import (
	"bytes"
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// Decimals says how a number is to be written: with that many digits after the point, rounded in that mode.
type Decimals struct {
	Count int
	Mode  big.RoundingMode
}

// bits returns the bits after the point that leave an error of under 2^-64 in the last decimal.
func (d Decimals) bits() int64 { return int64(float64(d.Count)*math.Log2(10)) + 66 }

// scratch is the limbs that a root and its conversion need for each limb of the result.
const scratch = 16

// AppendRoot appends the k-th root of x, which is real, and reports whether it did. It declines a rational root, and
// a root so close to a rounding boundary that a few guard bits cannot decide its last digit.
func (d Decimals) AppendRoot(w *work.Work, text []byte, x *big.Rat, k uint64) ([]byte, bool) {
	defer w.Release(w.Mark())
	num, den := bigint.Limbs(x.Num()), bigint.Limbs(x.Denom())
	if _, _, rational := power.ExactRatio(w, x.Num(), x.Denom(), k); rational {
		return text, false
	}
	size := max(0, limb.BitLen(num)-limb.BitLen(den))/int64(k) + d.bits()
	w.Reserve(scratch * limb.For(size))
	phase := root.BeginBits(w, size, k)
	s, point := root.Fixed(w, num, den, k, d.bits())
	phase.End()
	return d.appendNear(w, text, s, point, x.Sign() < 0)
}

// appendNear appends a number whose magnitude is within 2^-d.bits() of x/2^point, unless that leaves its last digit in doubt.
func (d Decimals) appendNear(w *work.Work, text []byte, x []uint64, point int64, negative bool) ([]byte, bool) {
	start := len(text)
	text = numeral.Append(w, text, nat.Shift(w, limb.Trim(x), -point), 10)
	if d.Count > 0 {
		text = append(text, '.')
	}
	text = numeral.Extend(text, d.Count)
	rest := numeral.FractionDigits(w, text[len(text)-d.Count:], x, point)
	const doubt = numeral.FractionError + 1
	if (rest+doubt)%(1<<63) <= 2*doubt { // near 0, 1/2 or 1
		return text[:start], false
	}
	if RoundsAway(rest>>63, false, negative, d.Mode) {
		text = increment(text, start)
	}
	if negative && bytes.ContainsAny(text[start:], "123456789") {
		text = slices.Insert(text, start, '-')
	}
	return text, true
}

// increment adds a unit in the last place to the decimal in text[start:].
func increment(text []byte, start int) []byte {
	for i := len(text) - 1; i >= start; i-- {
		switch text[i] {
		case '.':
		case '9':
			text[i] = '0'
		default:
			text[i]++
			return text
		}
	}
	return slices.Insert(text, start, '1')
}

// AppendScaled appends x/10^d.Count.
func (d Decimals) AppendScaled(w *work.Work, text []byte, x *big.Int) []byte {
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	start := len(text)
	text = numeral.Append(w, text, bigint.Limbs(x), 10)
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
