package numeral

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// The digits of a fraction come from a scaled remainder tree (Bernstein; Bouvier and Zimmermann). The first half
// of the digits of y are those of y cut to half its length. The second half are the first digits of
// the fractional part of y·base^half, which is a middle product.
//
// Call the weight of the last digit a unit. Each call returns digits D and a rest t in [0, 1) such that D + t is
// at most y, in units, and near it. A fraction has a limb more than its digits need, so cutting it costs under
// 2^-64 units, and a window under twice that. The last digit is reached through at most 40 windows and 200 cuts.
//
// The window is the fractional part of a number v that is at most y·base^half, and is not negative, as Window
// promises. So ⌊v⌋ has no more digits than the first half, and reconcile can always move that half to it.

// FractionError bounds the error of the rest that FractionDigits returns, in units of 2^-64.
const FractionError = 1 << 9

// FractionDigits fills text with the first digits of x/2^point after the point, and returns the next 64 bits of it.
// The digits are exact unless that rest is within FractionError of 0 or of 2^64.
func FractionDigits(w *work.Work, text []byte, x []uint64, point int64, base int) (rest uint64) {
	if width := int64(bits.TrailingZeros(uint(base))); base == 1<<width {
		for i := range text {
			point -= width
			text[i] = Letters[limb.Word(x, point)&uint64(base-1)]
		}
		return limb.Word(x, point-64)
	}
	defer w.Release(w.Mark())
	r := newRadix(w, base)
	chunks, first := len(text)/r.digits, len(text)%r.digits
	y := w.Alloc(r.fractionLimbs(chunks + 1))
	limb.Extract(y, x, point-64*int64(len(y)))
	r.formatChunk(text[:first], limb.MulWord(y, y, word.Pow(r.base, uint64(first)), 0))
	phase := w.BeginProducts("writing digits", r.transformLimbs(chunks))
	r.plan(chunks)
	r.keepPowers(2 + unkeptLevels(chunks)) // the first two are long, and are used only once and twice
	rest = r.fractionDigits(text[first:], y, 0)
	phase.End()
	return rest
}

// fractionLimbs returns the length of a fraction that is to give that many chunks.
func (r *radix) fractionLimbs(chunks int) int { return int(int64(chunks)*r.chunkBits>>16) + 2 }

// keepPowers lets the powers from that level down keep their transforms for fractionDigits.
func (r *radix) keepPowers(from int) {
	for i := from; i < len(r.levels) && len(r.levels[i].power.Limbs) >= tune.Transform.Get(); i++ {
		l := &r.levels[i]
		_, shape := nat.Shapes(r.fractionLimbs(l.chunks)+len(l.power.Limbs)+2, transform.Wrapped)
		l.power.Operand = nat.Keeping(r.Work, l.power.Limbs, shape)
	}
}

// fractionDigits fills text, a whole number of chunks, with the first digits of y, and returns the rest. It overwrites y.
func (r *radix) fractionDigits(text []byte, y []uint64, level int) (rest uint64) {
	chunks := len(text) / r.digits
	y = y[len(y)-r.fractionLimbs(chunks):]
	if level == len(r.levels) || chunks <= min(tune.FractionLeaf, 200) {
		for ; chunks > 0; chunks-- {
			y = y[len(y)-r.fractionLimbs(chunks):]
			r.formatChunk(text[:r.digits], limb.MulWord(y, y, r.chunk, 0))
			text = text[r.digits:]
		}
		return y[len(y)-1]
	}
	l := &r.levels[level]
	if chunks <= l.chunks {
		return r.fractionDigits(text, y, level+1)
	}
	defer r.Release(r.Mark())
	low := r.Alloc(r.fractionLimbs(chunks - l.chunks))
	x := y[:len(y)-l.zeros]
	nat.WindowBy(r.Work, low, x, &l.power.Operand, len(x)-len(low))
	high := text[:l.chunks*r.digits]
	r.reconcile(high, r.fractionDigits(high, y, level+1), low[len(low)-1])
	rest = r.fractionDigits(text[len(high):], low, level+1)
	return rest
}

// reconcile corrects the first half of the digits. Its rest and the top of the fraction that gives the second half
// belong to two approximations of one number. If those lie on opposite sides of an integer, the digits move to the side of the fraction.
func (r *radix) reconcile(digits []byte, rest, top uint64) {
	switch {
	case rest > top && rest-top > 1<<63:
		step(digits, int(r.base), 1)
	case top > rest && top-rest > 1<<63:
		step(digits, int(r.base), -1)
	}
}

// step adds 1 or -1 to the last of the digits. The result has no more digits, and is not negative.
func step(digits []byte, base, by int) {
	for i := len(digits) - 1; i >= 0; i-- {
		v := DigitValue(digits[i]) + by
		digits[i] = Letters[(v+base)%base]
		if 0 <= v && v < base {
			return
		}
	}
}
