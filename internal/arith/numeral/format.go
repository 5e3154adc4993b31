package numeral

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// Letters holds the digits of every base.
const Letters = "0123456789abcdefghijklmnopqrstuvwxyz"

// Append appends the digits of the trimmed x, which may be empty, in a base from 2 to 36.
func Append(w *work.Work, text []byte, x []uint64, base int) []byte {
	if assert.On {
		assert.That(limb.IsTrimmed(x) && 2 <= base && base <= 36, "the number is trimmed, and the base has digits")
	}
	switch {
	case len(x) <= 1:
		return strconv.AppendUint(text, limb.At(x, 0), base)
	case base&(base-1) == 0:
		return appendBits(text, x, int64(bits.TrailingZeros(uint(base))))
	}
	f := formatter{radix: newRadix(w, base)}
	mark := w.Mark()
	chunks := int(float64(limb.BitLen(x))/math.Log2(float64(f.chunk))) + 2 // one spare for rounding
	w.Reserve((2 + 2*nat.ProductScratch) * chunks)                         // divisions, of which the longest has half the limbs
	phase := w.BeginProducts("writing digits", f.transformLimbs(chunks))
	chunks = f.prepare(chunks)
	start := len(text)
	text = Extend(text, chunks*f.digits)
	f.format(text[start:], x, 0)
	phase.End()
	w.Release(mark)
	first := start
	for text[first] == '0' {
		first++
	}
	return append(text[:start], text[first:]...)
}

// Extend lengthens text by n bytes. A long text gets room for a little more, so that the end of its line does not copy it.
func Extend(text []byte, n int) []byte {
	if n > 1<<16 && cap(text)-len(text) < n {
		text = append(make([]byte, 0, len(text)+n+1<<12), text...)
	}
	return slices.Grow(text, n)[:len(text)+n]
}

// appendBits is Append for the base 2^width.
func appendBits(text []byte, x []uint64, width int64) []byte {
	start := len(text)
	text = Extend(text, int((limb.BitLen(x)+width-1)/width))
	for i, from := len(text)-1, int64(0); i >= start; i, from = i-1, from+width {
		text[i] = Letters[limb.Word(x, from)&(1<<width-1)]
	}
	return text
}

// A formatter halves an integer by divisions. It turns the pieces of a long integer into
// fractions after dividedLevels of those, since halving a fraction takes only one product.
type formatter struct {
	radix
	divided    int         // the number of levels that divide
	reciprocal nat.Operand // of the last divisor's power, if the pieces become fractions
}

const dividedLevels = 2

// prepare makes the powers for a number of that many chunks, and returns how many chunks format will write.
func (f *formatter) prepare(chunks int) int {
	scaled := chunks >= tune.ScaledRadix && chunks > max(2, tune.Radix)<<dividedLevels
	if scaled { // the pieces must have equal lengths
		chunks = nat.Halved(chunks, dividedLevels) << dividedLevels
	}
	f.plan(chunks)
	f.divided = len(f.levels)
	if scaled {
		f.divided = dividedLevels
		last := &f.levels[f.divided-1]
		y := nat.Reciprocal(f.Work, last.power.Limbs, last.bitLen()+72)
		f.reciprocal = nat.Reusable(f.Work, y, 2*len(y))
		f.keepPowers(f.divided)
	}
	for i := range f.divided {
		l := &f.levels[i]
		l.power = nat.NewDivisor(f.Work, l.power.Limbs, l.zeros+len(l.power.Limbs)+1, 1<<i)
	}
	return chunks
}

// format fills text, a whole number of chunks, with x.
func (f *formatter) format(text []byte, x []uint64, level int) {
	defer f.Release(f.Mark())
	switch {
	case level == len(f.levels):
		for x = f.Copy(x); len(text) > 0; text = text[:len(text)-f.digits] {
			x = limb.Trim(x)
			f.formatChunk(text[len(text)-f.digits:], limb.DivWord(x, x, f.chunk))
		}
	case level == f.divided:
		f.fractionDigits(text, f.toFraction(x), level)
	case len(text) <= f.levels[level].chunks*f.digits:
		f.format(text, x, level+1)
	default:
		l := &f.levels[level]
		cut := len(text) - l.chunks*f.digits
		zeros := min(l.zeros, len(x))
		high := f.Alloc(cut / f.digits)
		low := f.Alloc(zeros + len(l.power.Limbs))
		copy(low, x[:zeros])
		nat.DivRem(f.Work, high, low[zeros:], x[zeros:], &l.power)
		f.format(text[:cut], high, level+1)
		f.format(text[cut:], low, level+1)
	}
}

// toFraction returns (x + δ)/D with 0.24 < δ ≤ 1/2, for an x below the last divisor D. The digits of that
// fraction are those of x, and an error of FractionError cannot change them.
//
// The bit that is added is between 1/4D and 1/2D. The reciprocal has 72 bits more than D, so it loses
// under 2^-8/D, and the window loses under 2^-62/D.
func (f *formatter) toFraction(x []uint64) []uint64 {
	l := &f.levels[f.divided-1]
	y := f.Zeros(f.fractionLimbs(l.chunks))
	point := len(f.reciprocal.Limbs) + len(l.power.Limbs) - 1 + l.zeros // of the product, in limbs
	lo := point - len(y)
	if x = limb.Trim(x); len(x) > 0 && lo < len(x)+len(f.reciprocal.Limbs) {
		nat.WindowBy(f.Work, y[max(0, -lo):], x, &f.reciprocal, max(0, lo))
	}
	bit := 64*int64(len(y)) - l.bitLen() - 1
	limb.Inc(y[bit/64:], 1<<(bit%64))
	return y
}

// formatChunk fills text, which is at most a chunk, with v.
func (r *radix) formatChunk(text []byte, v uint64) {
	if r.base == 10 && len(text) == 19 { // a whole chunk, whose three parts need not wait for one another
		top, upper := v/1e16, v/1e8
		binary.LittleEndian.PutUint64(text, eightDigits(top)>>40)
		binary.LittleEndian.PutUint64(text[3:], eightDigits(upper-top*1e8))
		binary.LittleEndian.PutUint64(text[11:], eightDigits(v-upper*1e8))
		return
	}
	for ; r.base == 10 && len(text) >= 8; v /= 1e8 {
		binary.LittleEndian.PutUint64(text[len(text)-8:], eightDigits(v%1e8))
		text = text[:len(text)-8]
	}
	for i := len(text) - 1; i >= 0; i-- {
		var digit uint64
		if r.base == 10 { // a constant divisor becomes a product
			v, digit = v/10, v%10
		} else {
			v, digit = bits.Div64(0, v, r.base)
		}
		text[i] = Letters[digit]
	}
}

// eightDigits returns the ASCII digits of v < 10^8, the first in the lowest byte. It splits v into fours,
// pairs and single digits, and divides all the lanes of a step by one product.
func eightDigits(v uint64) uint64 {
	v = v/1e4 | v%1e4<<32
	hundreds := (v * 10486 >> 20) & 0x0000007f0000007f
	v = hundreds | (v-100*hundreds)<<16
	tens := (v * 103 >> 10) & 0x000f000f000f000f
	return tens | (v-10*tens)<<8 | 0x3030303030303030
}

// AppendInt appends the text of x in a base from 2 to 36.
func AppendInt(w *work.Work, text []byte, x *big.Int, base int) []byte {
	if x.Sign() < 0 {
		text = append(text, '-')
	}
	return Append(w, text, bigint.Limbs(x), base)
}
