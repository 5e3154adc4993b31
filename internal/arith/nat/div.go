package nat

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/tune"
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

// Divisor prepares d for about uses divisions with quotients of n limbs.
func (w *Work) Divisor(d []uint64, n, uses int) Divisor {
	block := min(n, len(d))
	if limit := tune.Divide.Get(); block < 2 || 3*block < limit || block < limit && n*min(uses, 3) < 3*block {
		return w.longDivisor(d)
	}
	if uses == 1 && n <= len(d)+1 {
		block = (n + 1) / 2 // half the reciprocal, used twice, is cheaper
	}
	blocks := (n + block - 1) / block
	block = (n + blocks - 1) / blocks
	y := w.Reciprocal(d, 64*int64(block+1)+16)
	return Divisor{Operand: w.Reusable(d, len(d)+1), block: block, inverse: w.Reusable(y, block+1+len(y))}
}

func (w *Work) longDivisor(d []uint64) Divisor {
	v := Divisor{Operand: Operand{Limbs: d}}
	if len(d) > 1 {
		v.long = limb.NewDivisor(w.Alloc(len(d)), d)
	}
	return v
}

// QuoRem returns the trimmed quotient and remainder of x, which may be empty, by the trimmed d.
func (w *Work) QuoRem(x, d []uint64) (q, r []uint64) {
	q = w.Alloc(max(0, len(x)-len(d)+1))
	r = w.Alloc(len(d))
	if len(q) == 0 {
		return nil, limb.Trim(r[:copy(r, x)])
	}
	mark := w.top
	v := w.Divisor(d, len(q), 1)
	w.DivRem(q, r, x, &v)
	w.top = mark
	return limb.Trim(q), limb.Trim(r)
}

// DivRem sets q and r to the quotient and remainder of x by d, cut or padded to
// their lengths. Each of the three may be empty, and q or r may overlap x.
func (w *Work) DivRem(q, r, x []uint64, d *Divisor) {
	n := len(d.Limbs)
	x = limb.Trim(x)
	if len(x) < n {
		limb.Set(r, x)
		clear(q)
		return
	}
	mark := w.top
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
		w.barrett(quo, u, d)
	}
	limb.Set(r, u[:n])
	limb.Set(q, quo)
	w.top = mark
}

// barrett divides a block of j quotient limbs at a time, and leaves the
// remainder in u[:n]. The estimate never exceeds the quotient. It loses
// under 1 to the limbs cut from u, 2^-16 to the reciprocal and 2 to the window.
func (w *Work) barrett(q, u []uint64, d *Divisor) {
	n := len(d.Limbs)
	r := w.Alloc(n + 1)
	for end := len(q); end > 0; {
		j := min(end, d.block)
		end -= j
		row := u[end : end+j+n]
		digits := w.Alloc(j + 1)
		w.WindowBy(digits, row[n-1:], &d.inverse, len(d.inverse.Limbs))
		w.Residual(r, row, 0, digits[:j], &d.Operand, 0)
		for limb.Cmp(r, d.Limbs) >= 0 {
			limb.SubFrom(r, d.Limbs)
			limb.Inc(digits, 1)
		}
		copy(row, r)
		copy(q[end:], digits[:j])
		w.top -= j + 1
	}
}

// Valuation returns the e and the u with x = p^e·u that p does not divide,
// for trimmed x ≥ 1 and p ≥ 2. It divides by p, p², p⁴ and so on.
func (w *Work) Valuation(x, p []uint64) (e int64, u []uint64) {
	mark := w.top
	if t := limb.TrailingZeros(p); t == limb.BitLen(p)-1 {
		e = limb.TrailingZeros(x) / t
		return e, w.Shift(x, -e*t)
	}
	u, r := w.QuoRem(x, p)
	if len(r) > 0 {
		w.top = mark
		return 0, x
	}
	if 2*len(p)-1 <= len(u) {
		e, u = w.Valuation(u, w.Product(p, p))
	}
	if q, r := w.QuoRem(u, p); len(r) == 0 {
		return 2*e + 2, w.Keep(mark, q)
	}
	return 2*e + 1, w.Keep(mark, u)
}

// Shift returns ⌊x·2^by⌋, trimmed, for a trimmed x.
func (w *Work) Shift(x []uint64, by int64) []uint64 {
	z := w.Alloc(limb.For(max(0, limb.BitLen(x)+by)))
	limb.Extract(z, x, -by)
	return z
}
