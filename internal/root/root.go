// Package root takes square and k-th roots of limb vectors, real and 2-adic.
//
// Inputs are trimmed and k ≥ 1. Returned slices live on the Work's stack.
package root

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
)

const (
	// guard is the least number of bits computed beyond the root's last. They
	// fail to decide the floor once in 2^guard, and for exact roots.
	guard = 10
	// floatBits is the longest root tried from a float alone.
	floatBits = 36
)

// Quick returns the floor of the root if that is short and needs no scratch, for k ≥ 2.
func Quick(x []uint64, k uint64) (hi, lo uint64, exact, ok bool) {
	switch {
	case len(x) <= 1:
		v := limb.At(x, 0)
		lo = word.Root(v, k)
		return 0, lo, word.Pow(lo, k) == v, true
	case k == 2 && len(x) == 2:
		s, r1, r0 := word.Sqrt2(x[1], x[0])
		return 0, s, r1|r0 == 0, true
	case k == 2:
		if ok = len(x) <= 4; ok {
			hi, lo, exact = shortSqrt(x)
		}
		return hi, lo, exact, ok
	case k >= uint64(limb.BitLen(x)):
		return 0, 1, false, true
	case uint64(len(x)) > 2*k:
		return 0, 0, false, false
	}
	var p scaled
	p.scale(x, k)
	if p.size > seedBits-guard {
		return 0, 0, false, false
	}
	hi, lo, ok = p.short()
	return hi, lo, false, ok
}

// short returns r for a root of at most seedBits-guard bits. If decided, the
// root is above r and below r+1. If not, it is above r and below r+2.
func (p *scaled) short() (hi, lo uint64, decided bool) {
	p.estimate()
	if p.size <= floatBits {
		r := int64((p.rho - estimateError) * pow2(p.size))
		return 0, uint64(r), r == int64((p.rho+estimateError)*pow2(p.size))
	}
	seed := p.seed(max(60, p.size+guard))
	s := []uint64{seed.lo, seed.hi}
	return limb.Word(s, 192-p.size), limb.Word(s, 128-p.size), decides(s, p.size, guard)
}

// decides reports whether adding 2^-(size+spare) to the fraction s leaves its
// top size bits as they are.
func decides(s []uint64, size, spare int64) bool {
	return int64(bits.LeadingZeros64(^limb.Word(s, 64*int64(len(s))-size-64))) < min(spare, 64)
}

// approximate returns r and decided as short does, at any size. r has a spare limb.
func approximate(w *nat.Work, x []uint64, k uint64) (r []uint64, decided bool) {
	var p scaled
	p.scale(x, k)
	r = w.Alloc(max(2, limb.For(p.size+1)))
	if p.size <= seedBits-guard {
		r[1], r[0], decided = p.short()
		return r, decided
	}
	w.Reserve(16 * len(r))
	mark := w.Mark()
	spare := int64(guard)
	if len(r) > 32 {
		spare = 40 // cheap here, and a failure is not
	}
	if k > 2 {
		p.estimate()
	}
	var s []uint64
	size := p.size
	if k == 3 && len(r) < tune.CubeRows.Get() {
		s = p.longCbrt(w, size+spare)
	}
	if s != nil {
		size += cubeLead
	} else {
		s = p.newton(w, size+spare)
	}
	limb.Extract(r, s, 64*int64(len(s))-size)
	w.Release(mark)
	return r, decides(s, size, spare)
}

// direct handles the roots that need no final comparison.
func direct(w *nat.Work, x []uint64, k uint64) (r []uint64, exact, ok bool) {
	if k == 1 {
		return x, true, true
	}
	if k == 2 && len(x) > 4 && len(x) < 2*tune.ShortRows {
		r, _, exact = MediumSqrt(roomFor(w, x), x, false)
		return r, exact, true
	}
	if k == 2 && len(x) <= 4 || len(x) <= 1 || k >= uint64(limb.BitLen(x)) {
		r = w.Alloc(2)
		r[1], r[0], exact, ok = Quick(x, k)
	}
	return limb.Trim(r), exact, ok
}

// Floor returns the trimmed floor of the k-th root of x, and whether it is exact.
func Floor(w *nat.Work, x []uint64, k uint64) (r []uint64, exact bool) {
	r, exact, ok := direct(w, x, k)
	if ok {
		return r, exact
	}
	r, decided := approximate(w, x, k)
	if decided {
		return limb.Trim(r), false
	}
	limb.Inc(r, 1)
	var sign int
	if k == 2 {
		mark := w.Mark()
		sign = signOf(residual(w, x, limb.Trim(r), k))
		w.Release(mark)
	} else {
		sign = Compare(w, x, limb.Trim(r), k)
	}
	if sign < 0 {
		limb.Dec(r, 1)
	}
	return limb.Trim(r), sign == 0
}

// Nearest is Floor, and also says whether the nearest integer to the root is r+1.
func Nearest(w *nat.Work, x []uint64, k uint64) (r []uint64, exact, up bool) {
	if len(x) == 0 || k == 1 {
		return x, true, false
	}
	if k > 2*uint64(limb.BitLen(x)) { // x < 1.5^k
		r, exact = Floor(w, x, k)
		return r, exact, false
	}
	twice, exact := Floor(w, w.Shift(x, int64(k)), k)
	return w.Shift(twice, -1), exact, twice[0]&1 == 1
}

// AwayFromZero reports whether a directed mode raises the magnitude of an inexact root.
func AwayFromZero(mode big.RoundingMode, negative bool) bool {
	return mode == big.AwayFromZero || mode == big.ToNegativeInf && negative || mode == big.ToPositiveInf && !negative
}

// Remainder returns the floor r of the k-th root of x and x - r^k, both trimmed.
func Remainder(w *nat.Work, x []uint64, k uint64) (r, rem []uint64) {
	if k == 2 && isMedium(x) {
		r, rem, _ = MediumSqrt(roomFor(w, x), x, true)
		return r, rem
	}
	r, exact, ok := direct(w, x, k)
	if exact {
		return r, nil
	}
	if !ok {
		if r, ok = approximate(w, x, k); !ok {
			limb.Inc(r, 1)
			mark := w.Mark()
			rem = residual(w, x, limb.Trim(r), k)
			if !limb.Negative(rem) {
				return limb.Trim(r), limb.Trim(rem)
			}
			w.Release(mark)
			limb.Dec(r, 1)
		}
	}
	r = limb.Trim(r)
	return r, limb.Trim(residual(w, x, r, k))
}

// residual returns x - r^k in two's complement, for an r within 1 of the root.
// The top of r^k is then known, and the last product can wrap around.
func residual(w *nat.Work, x, r []uint64, k uint64) []uint64 {
	if len(r) == 1 && r[0] == 1 {
		d := w.Alloc(len(x) + 1)
		limb.Set(d, x)
		limb.Dec(d, 1)
		return d
	}
	// r exceeds the root by at most 2^-45 of it, so r^k < 2x. For a long r the
	// difference is below k·(r+1)^(k-1) < 2k·x/r.
	n := len(x) + 1
	if len(r) > 2 {
		n = limb.For(limb.BitLen(x) - limb.BitLen(r) + int64(bits.Len64(k)) + 5)
	}
	w.Reserve(9 * len(x))
	d := w.Alloc(n)
	mark := w.Mark()
	var a, b []uint64
	if k%2 == 0 {
		a = w.Pow(r, k/2)
		b = a
	} else {
		a = w.Pow(r, k-1)
		b = r
	}
	w.Residual(d, x, 0, a, &nat.Factor{Limbs: b}, 0)
	w.Release(mark)
	return d
}

func signOf(d []uint64) int {
	if limb.Negative(d) {
		return -1
	}
	return min(1, len(limb.Trim(d)))
}

// Scaled returns the floor of scale times the k-th root of x, for 3 ≤ k < 2^32.
// The root must be irrational, so that some number of guard limbs decides.
func Scaled(w *nat.Work, x []uint64, k uint64, scale []uint64) []uint64 {
	var p scaled
	p.scale(x, k)
	p.estimate()
	for spare := w.Alloc(2); ; spare = w.Alloc(2 * len(spare)) {
		s := p.newton(w, p.size+limb.BitLen(scale)+64*int64(len(spare)))
		point := 64*int64(len(s)) - p.size
		s = w.Product(s, scale)
		limb.Extract(spare, s, point-64*int64(len(spare)))
		if limb.Inc(spare, 1) == 0 {
			return w.Shift(s, -point)
		}
	}
}
