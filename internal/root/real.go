package root

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// Leading returns the first size bits of the k-th root of x·2^twos, for k ≥ 2, from
// an approximation with extra more. If decided, the root lies strictly between
// r·2^exp and (r+1)·2^exp. Enough extra bits decide every irrational root.
func Leading(w *work.Work, x []uint64, twos int64, k uint64, size, extra int64) (r []uint64, exp int64, decided bool) {
	if k >= vastDegree { // one float says nothing of such a root
		extra += pairRootBits
	}
	var p scaled
	p.scaleBy(x, twos, k)
	exp = p.size - size
	p.size = size + extra
	r, decided = p.approximate(w)
	if extra == 0 {
		return limb.Trim(r), exp, decided
	}
	if !decided { // the root is below r+2, which is enough unless r+1 carries out of the extra bits
		next := w.Copy(r)
		limb.Inc(next, 1)
		decided = limb.TrailingZeros(next) < extra
	}
	return nat.Shift(w, limb.Trim(r), -extra), exp, decided
}

// Fixed returns an s such that s/2^point is below the k-th root of num/den by less than 2^-bits, for k ≥ 2 and bits ≥ 64.
//
// The quotient is cut to more bits than ρ is asked for, so that the root loses
// less by that than by Newton's iteration. Each loses under half of 2^-bits.
func Fixed(w *work.Work, num, den []uint64, k uint64, bits int64) (s []uint64, point int64) {
	sizeBound := (limb.BitLen(num)-limb.BitLen(den))/int64(k) + 2
	target := max(64, sizeBound+bits) + 1
	quotient, twos := CutQuotient(w, num, den, target+1)
	return Below(w, quotient, twos, k, target)
}

// Below returns an s of at least that many bits, over 64, such that s/2^point is below the k-th root of
// x·2^twos by at most 2^(64·len(s) - bits - point), for k ≥ 2.
func Below(w *work.Work, x []uint64, twos int64, k uint64, bits int64) (s []uint64, point int64) {
	var p scaled
	p.scaleBy(x, twos, k)
	s = p.fraction(w, bits)
	return s, 64*int64(len(s)) - p.size
}

// CutQuotient returns a q with q·2^twos ≤ num/den, and less by under 2^-bits of it.
func CutQuotient(w *work.Work, num, den []uint64, bits int64) (q []uint64, twos int64) {
	if limb.BitLen(den) == 1 {
		return num, 0
	}
	shift := max(0, bits+1+limb.BitLen(den)-limb.BitLen(num))
	q, _ = nat.QuoRem(w, nat.Shift(w, num, shift), den)
	return q, -shift
}
