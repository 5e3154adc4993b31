package nat

import (
	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/work"
)

// A Divisor is a trimmed number made ready for division. It lives on the stack
// of the Work that made it.
type Divisor struct {
	Operand

	long limb.Divisor

	// For Barrett's: a reciprocal good for block quotient limbs at a time.
	block   int
	inverse Operand
}

// NewDivisor prepares d for about uses divisions with quotients of n limbs.
func NewDivisor(w *work.Work, d []uint64, n, uses int) Divisor {
	if assert.On {
		assert.That(len(d) > 0 && limb.IsTrimmed(d), "a divisor is trimmed and is not 0")
	}
	block := min(n, len(d))
	if limit := tune.Divide.Get(); block < 2 || 3*block < limit || block < limit && n*min(uses, 3) < 3*block {
		return longDivisor(w, d)
	}
	if uses == 1 && n <= len(d)+1 {
		block = (n + 1) / 2 // half the reciprocal, used twice, is cheaper
	}
	blocks := (n + block - 1) / block
	block = (n + blocks - 1) / blocks
	y := Reciprocal(w, d, 64*int64(block+1)+16)
	return Divisor{Operand: Reusable(w, d, len(d)+1), block: block, inverse: Reusable(w, y, block+1+len(y))}
}

func longDivisor(w *work.Work, d []uint64) Divisor {
	v := Divisor{Operand: Operand{Limbs: d}}
	if len(d) > 1 {
		v.long = limb.NewDivisor(w.Alloc(len(d)), d)
	}
	return v
}

// QuoRem returns the trimmed quotient and remainder of x, which may be empty, by the trimmed d.
func QuoRem(w *work.Work, x, d []uint64) (q, r []uint64) {
	q = w.Alloc(max(0, len(x)-len(d)+1))
	switch {
	case len(q) == 0:
		return nil, limb.Trim(w.Copy(x))
	case len(d) == 1:
		r = w.Word(limb.DivWord(q, x, d[0]))
	case len(d) <= limb.StripWidth && 3*len(d) < tune.Divide.Get(): // preparing a Divisor would take longer than a short division
		r = w.Alloc(len(x) + 1 + len(d))
		divisor := limb.NewDivisor(r[len(x)+1:], d)
		r[copy(r, x)] = 0
		divisor.Divide(q, r[:len(x)+1])
		r = r[:len(d)]
	default:
		r = w.Alloc(len(d))
		defer w.Release(w.Mark())
		v := NewDivisor(w, d, len(q), 1)
		DivRem(w, q, r, x, &v)
	}
	return limb.Trim(q), limb.Trim(r)
}

// DivRem sets q and r to the quotient and remainder of x by d, cut or padded to
// their lengths. Each of the three may be empty, and q or r may overlap x.
func DivRem(w *work.Work, q, r, x []uint64, d *Divisor) {
	n := len(d.Limbs)
	x = limb.Trim(x)
	if len(x) < n {
		limb.Set(r, x)
		clear(q)
		return
	}
	defer w.Release(w.Mark())
	u := w.Alloc(len(x) + 1)
	quo := w.Alloc(len(x) + 1 - n)
	switch {
	case n == 1:
		u[0] = limb.DivWord(quo, x, d.Limbs[0])
	case d.block == 0:
		limb.Set(u, x)
		d.long.Divide(quo, u)
	default:
		limb.Set(u, x)
		barrett(w, quo, u, d)
	}
	limb.Set(r, u[:n])
	limb.Set(q, quo)
}

// barrett divides a block of j quotient limbs at a time, and leaves the
// remainder in u[:n]. The estimate never exceeds the quotient. It loses
// under 1 to the limbs cut from u, 2^-16 to the reciprocal and 2 to the window.
func barrett(w *work.Work, q, u []uint64, d *Divisor) {
	n := len(d.Limbs)
	r, room := w.Alloc(n+1), w.Alloc(d.block+1)
	for end := len(q); end > 0; {
		j := min(end, d.block)
		end -= j
		row := u[end : end+j+n]
		digits := room[:j+1]
		WindowBy(w, digits, row[n-1:], &d.inverse, len(d.inverse.Limbs))
		Residual(w, r, row, 0, digits[:j], &d.Operand, 0)
		for limb.Cmp(r, d.Limbs) >= 0 {
			limb.SubFrom(r, d.Limbs)
			limb.Inc(digits, 1)
		}
		copy(row, r)
		copy(q[end:], digits[:j])
	}
}

// Valuation returns the e and the u with x = p^e·u that p does not divide,
// for trimmed x ≥ 1 and p ≥ 2. It divides by p, p², p⁴ and so on.
func Valuation(w *work.Work, x, p []uint64) (e int64, u []uint64) {
	mark := w.Mark()
	if t := limb.TrailingZeros(p); t == limb.BitLen(p)-1 {
		e = limb.TrailingZeros(x) / t
		return e, Shift(w, x, -e*t)
	}
	u, r := QuoRem(w, x, p)
	if len(r) > 0 {
		w.Release(mark)
		return 0, x
	}
	if 2*len(p)-1 <= len(u) {
		e, u = Valuation(w, u, Product(w, p, p))
	}
	if q, r := QuoRem(w, u, p); len(r) == 0 {
		return 2*e + 2, w.Keep(mark, q)
	}
	return 2*e + 1, w.Keep(mark, u)
}

// Shift returns ⌊x·2^by⌋, trimmed, for a trimmed x.
func Shift(w *work.Work, x []uint64, by int64) []uint64 {
	z := w.Alloc(limb.For(max(0, limb.BitLen(x)+by)))
	limb.Extract(z, x, -by)
	return z
}
