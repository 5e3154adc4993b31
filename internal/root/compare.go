package root

import (
	"cmp"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

// Compare returns the sign of x - r^k, for k ≥ 1.
func Compare(w *work.Work, x, r []uint64, k uint64) int {
	if sign := compareTops(w, x, r, k); sign != 0 {
		return sign
	}
	w.Reserve(nat.CheckScratch * len(x))
	defer w.Release(w.Mark())
	sign := limb.Cmp(x, nat.Pow(w, r, k))
	return sign
}

// topError·k bounds, in its last place, how far the top n limbs of a power that
// PowHigh makes from the top n limbs of r are below the true ones. Cutting r loses
// under 2·B^-n of it, so under 2k·B^-n of the power; PowHigh loses under 9k·B^-n
// more. The power is a fraction below 1, which leaves k for the cut of x.
const topError = 12

// compareTops compares the leading limbs of x and r^k at doubling precision, for
// as long as that costs a small part of the whole power. It returns 0 if they
// did not differ. Its cost is then tied to how far the two agree, which keeps
// the power test essentially linear (Bernstein, "Detecting perfect powers in
// essentially linear time").
func compareTops(w *work.Work, x, r []uint64, k uint64) int {
	length, size := limb.BitLen(x), limb.BitLen(r)
	switch {
	case size == 1:
		return cmp.Compare(length, 1)
	case k >= uint64(length) || (size-1)*int64(k) >= length:
		return -1
	case size*int64(k) < length:
		return 1
	}
	mark := w.Mark()
	defer w.Release(mark)
	for n := 2; 24*n*bits.Len64(k) <= len(x); n *= 2 {
		top := w.Alloc(n)
		u := w.Alloc(n + 1)
		limb.Extract(top, r, size-64*int64(n))
		t, e := nat.PowHigh(w, &nat.Operand{Limbs: top}, k, n)
		exponent := size*int64(k) - e
		if d := length - exponent; d > 1 || d < -2 {
			return cmp.Compare(d, 0)
		}
		limb.Extract(u, x, exponent-64*int64(n))
		if limb.SubFrom(u, t) != 0 {
			return -1
		}
		if limb.Dec(u, topError*k) == 0 {
			return 1
		}
	}
	return 0
}
