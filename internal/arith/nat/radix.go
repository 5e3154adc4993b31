package nat

import (
	"math"
	"math/bits"
	"strconv"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
)

// A radix converts by halving. It counts in chunks: the most digits that fit a limb.
type radix struct {
	*Work
	base, chunk uint64 // chunk = base^digits
	digits      int
	levels      []radixLevel // from the longest down
}

// A radixLevel holds chunk^chunks = power·B^zeros.
type radixLevel struct {
	chunks, zeros int
	power         Divisor
}

func newRadix(w *Work, base int) radix {
	r := radix{Work: w, base: uint64(base), chunk: 1}
	for ; r.chunk <= math.MaxUint64/r.base; r.digits++ {
		r.chunk *= r.base
	}
	return r
}

// plan makes the powers that halve a number of that many chunks again and again.
func (r *radix) plan(chunks int) {
	if chunks <= max(2, tune.Radix) {
		return
	}
	for ; chunks > max(2, tune.Radix); chunks = (chunks + 1) / 2 {
		r.levels = append(r.levels, radixLevel{chunks: (chunks + 1) / 2})
	}
	power := r.Pow(r.Word(r.chunk), uint64(chunks))
	zeros := 0
	for i := len(r.levels) - 1; i >= 0; i-- {
		l := &r.levels[i]
		if l.chunks > chunks {
			power = r.Product(power, power)
			zeros = 2 * zeros
			if l.chunks < 2*chunks {
				wider := r.Alloc(len(power) + 1)
				limb.Extract(wider, power, -64*int64(min(zeros, 1)))
				limb.DivWord(wider, wider, r.chunk)
				power = limb.Trim(wider)
				zeros = max(zeros-1, 0)
			}
		}
		for power[0] == 0 {
			power = power[1:]
			zeros++
		}
		l.power.Limbs = power
		l.zeros = zeros
		chunks = l.chunks
	}
}

// DigitValue returns the value of an ASCII digit or letter, and 36 or more for another byte.
func DigitValue(c byte) int {
	if c-'0' < 10 {
		return int(c - '0')
	}
	return int(c|0x20-'a') + 10
}

// Parse returns the trimmed value of s, which holds only digits of a base from 2 to 36.
func (w *Work) Parse(s string, base int) []uint64 {
	r := newRadix(w, base)
	chunks := (len(s) + r.digits - 1) / r.digits
	z := w.Alloc(chunks + 1)
	mark := w.top
	w.Reserve((4 + ProductScratch) * chunks) // the powers, the two halves and their own halves
	r.plan(chunks)
	for i := 1; i < len(r.levels); i++ {
		l := &r.levels[i]
		l.power.Operand = w.Reusable(l.power.Limbs, l.chunks+len(l.power.Limbs))
	}
	r.parse(z, s, 0)
	w.top = mark
	return limb.Trim(z)
}

// parse fills z, which has a limb for each chunk of s.
func (r *radix) parse(z []uint64, s string, level int) {
	if level == len(r.levels) {
		n := 0
		for size := (len(s)-1)%r.digits + 1; len(s) > 0; size = r.digits {
			z[n] = limb.MulWord(z[:n], z, r.chunk, r.parseChunk(s[:size]))
			s = s[size:]
			n++
		}
		clear(z[n:])
		return
	}
	l := &r.levels[level]
	cut := len(s) - l.chunks*r.digits
	if cut <= 0 {
		r.parse(z, s, level+1)
		return
	}
	mark := r.top
	high := r.Alloc((cut + r.digits - 1) / r.digits)
	low := r.Alloc(l.chunks)
	r.parse(high, s[:cut], level+1)
	r.parse(low, s[cut:], level+1)
	r.WindowBy(z[l.zeros:], high, &l.power.Operand, 0)
	clear(z[:l.zeros])
	limb.AddTo(z, low)
	r.top = mark
}

func (r *radix) parseChunk(s string) (v uint64) {
	for ; r.base == 10 && len(s) >= 8; s = s[8:] { // eight digits at once: pairs, fours, eights
		d := (uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
			uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56) & 0x0f0f0f0f0f0f0f0f
		d = (d*10 + d>>8) & 0x00ff00ff00ff00ff
		d = (d*100 + d>>16) & 0x0000ffff0000ffff
		v = v*1e8 + (d*10000+d>>32)&0xffffffff
	}
	for i := range len(s) {
		v = v*r.base + uint64(DigitValue(s[i]))
	}
	return v
}

// Append appends the digits of the trimmed x, which may be empty, in a base from 2 to 36.
func (w *Work) Append(text []byte, x []uint64, base int) []byte {
	if len(x) <= 1 {
		return strconv.AppendUint(text, limb.At(x, 0), base)
	}
	r := newRadix(w, base)
	mark := w.top
	chunks := int(float64(limb.BitLen(x))/math.Log2(float64(r.chunk))) + 2 // one spare for rounding
	w.Reserve((NewtonScratch - 2) * chunks)                                // divisions, of which the longest has half the limbs
	r.plan(chunks)
	for i := range r.levels {
		l := &r.levels[i]
		l.power = w.Divisor(l.power.Limbs, l.zeros+len(l.power.Limbs)+1, 1<<i)
	}
	start := len(text)
	text = append(text, make([]byte, chunks*r.digits)...)
	r.format(text[start:], x, 0)
	w.top = mark
	first := start
	for text[first] == '0' {
		first++
	}
	return append(text[:start], text[first:]...)
}

// format fills text, a whole number of chunks, with x.
func (r *radix) format(text []byte, x []uint64, level int) {
	mark := r.top
	if level == len(r.levels) {
		for x = r.Copy(x); len(text) > 0; text = text[:len(text)-r.digits] {
			x = limb.Trim(x)
			r.formatChunk(text[len(text)-r.digits:], limb.DivWord(x, x, r.chunk))
		}
	} else if l := &r.levels[level]; len(text) <= l.chunks*r.digits {
		r.format(text, x, level+1)
	} else {
		cut := len(text) - l.chunks*r.digits
		zeros := min(l.zeros, len(x))
		high := r.Alloc(cut / r.digits)
		low := r.Alloc(zeros + len(l.power.Limbs))
		copy(low, x[:zeros])
		r.DivRem(high, low[zeros:], x[zeros:], &l.power)
		r.format(text[:cut], high, level+1)
		r.format(text[cut:], low, level+1)
	}
	r.top = mark
}

func (r *radix) formatChunk(text []byte, v uint64) {
	i := len(text) - 1
	for ; r.base == 10 && i > 0; i -= 2 { // constant divisors become products
		pair := uint32(v % 100)
		text[i-1], text[i] = '0'+byte(pair/10), '0'+byte(pair%10)
		v /= 100
	}
	for ; i >= 0; i-- {
		var digit uint64
		v, digit = bits.Div64(0, v, r.base)
		text[i] = "0123456789abcdefghijklmnopqrstuvwxyz"[digit]
	}
}
