package numeral

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// DigitValue returns the value of an ASCII digit or letter, and 36 or more for another byte.
func DigitValue(c byte) int {
	if c-'0' < 10 {
		return int(c - '0')
	}
	return int(c|0x20-'a') + 10
}

// Parse returns the trimmed value of s, which holds only digits of a base from 2 to 36.
func Parse(w *work.Work, s string, base int) []uint64 {
	r := newRadix(w, base)
	chunks := (len(s) + r.digits - 1) / r.digits
	z := w.Alloc(chunks + 1)
	defer w.Release(w.Mark())
	w.Reserve((6 + nat.ProductScratch) * chunks) // the powers with their transforms, the two halves and their own halves
	phase := w.BeginProducts("reading digits", r.transformLimbs(chunks))
	r.plan(chunks)
	for i := 1 + unkeptLevels(chunks); i < len(r.levels); i++ {
		l := &r.levels[i]
		l.power.Operand = nat.Reusable(w, l.power.Limbs, l.chunks+len(l.power.Limbs))
	}
	r.parse(z, s, 0)
	phase.End()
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
	defer r.Release(r.Mark())
	high := r.Alloc((cut + r.digits - 1) / r.digits)
	low := r.Alloc(l.chunks)
	r.parse(high, s[:cut], level+1)
	r.parse(low, s[cut:], level+1)
	nat.WindowBy(r.Work, z[l.zeros:], high, &l.power.Operand, 0)
	clear(z[:l.zeros])
	limb.AddTo(z, low)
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
