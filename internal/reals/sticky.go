package reals

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/root"
)

// StickyRoot returns an r·2^exp that rounds to prec bits, in every mode, as the
// k-th root of m·2^twos does: that root itself, or its first prec+1 bits and a 1.
func StickyRoot(w *work.Work, m []uint64, twos int64, k uint64, prec int64) (r []uint64, exp int64) {
	root.BeginBits(w, prec, k)
	// A short m is often a power, and costs little to test.
	tested := 2*(limb.BitLen(m)-limb.TrailingZeros(m)) <= prec
	if tested {
		if r, exp, ok := exactRoot(w, m, twos, k); ok {
			return r, exp
		}
	}
	for extra := int64(0); ; extra = 2*extra + max(64, prec/2) {
		r, exp, decided := root.Leading(w, m, twos, k, prec+2, extra)
		if decided {
			r[0] |= 1
			return r, exp
		}
		if !tested {
			if r, exp, ok := exactRoot(w, m, twos, k); ok {
				return r, exp
			}
			tested = true
		}
	}
}

// exactRoot returns the k-th root of m·2^twos as r·2^exp, if it is rational.
func exactRoot(w *work.Work, m []uint64, twos int64, k uint64) (r []uint64, exp int64, ok bool) {
	zeros := limb.TrailingZeros(m)
	if (twos+zeros)%int64(k) != 0 {
		return nil, 0, false
	}
	r, ok = power.ExactRoot(w, nat.Shift(w, m, -zeros), k)
	return r, (twos + zeros) / int64(k), ok
}

// StickyPower is StickyRoot for the power (m·2^twos)^e. e is not 0, and the result's binary exponent is within ±2^37.
//
// It approximates the power with more and more guard bits. That ends unless the power has at most prec+2 bits.
func StickyPower(w *work.Work, m []uint64, twos int64, e Exponent, prec int64) (r []uint64, exp int64) {
	size := prec + 2
	tested := false
	if size > 64*shortFloat {
		w.BeginProducts("taking the power", PowerTransforms(e, prec))
		tested = 2*(limb.BitLen(m)-limb.TrailingZeros(m)) <= prec // a short m is often a power, and costs little to test
	}
	if tested {
		if r, exp, ok := exactPower(w, m, twos, e, size); ok {
			return r, exp
		}
	}
	for guard := int64(firstGuard); ; guard = 2*guard + 64 {
		mark := w.Mark()
		y, exp := Power(w, m, twos, e, size+guard)
		rest := limb.BitLen(y) - size
		if farFromBoundary(w, y, rest, guard) {
			r = nat.Shift(w, y, -rest)
			r[0] |= 1
			return r, exp + rest
		}
		w.Release(mark)
		if !tested {
			if r, exp, ok := exactPower(w, m, twos, e, size); ok {
				return r, exp
			}
			tested = true
		}
	}
}

const (
	// firstGuard bits fail to decide about one power in 2000.
	firstGuard = 14
	// shortFloat is the precision, in limbs, up to which a wasted approximation costs little.
	shortFloat = 16
)

// farFromBoundary reports whether the guard bits below bit at of y are at least 4 away from 0 and from 2^guard.
// An error of 2 in their last place then changes no bit above them.
func farFromBoundary(w *work.Work, y []uint64, at, guard int64) bool {
	if guard < 64 {
		return (limb.Word(y, at-guard)+4)&(1<<guard-1) >= 8
	}
	low := w.Alloc(limb.For(guard))
	limb.Extract(low, y, at-guard)
	limb.Inc(low, 4)
	limb.Mask(low, guard)
	return len(limb.Trim(low)) > 1 || low[0] >= 8
}

// exactPower returns (m·2^twos)^e as r·2^exp. It may decline if there is no such r of at most size bits.
func exactPower(w *work.Work, m []uint64, twos int64, e Exponent, size int64) (r []uint64, exp int64, ok bool) {
	n, d, isShort := short(e)
	if !isShort { // only 1 has so high a root, or so high a power within the range
		return w.Word(1), 0, limb.BitLen(m) == limb.TrailingZeros(m)+1 && limb.BitLen(m)+twos == 1
	}
	r, exp, ok = exactRoot(w, m, twos, d)
	exp *= e.Num.Int64()
	switch {
	case !ok:
		return nil, 0, false
	case limb.BitLen(r) == 1:
		return r, exp, true
	case e.Sign() < 0 || int64(n) > size/(limb.BitLen(r)-1):
		return nil, 0, false
	}
	return nat.Pow(w, r, n), exp, true
}
