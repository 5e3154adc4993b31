package nat

import (
	"slices"

	"github.com/introot/introot/internal/arith/limb"
)

// A residue is limbs + top·B^n modulo B^n - 1, or modulo B^n + 1 if it is negacyclic, where n is len(limbs).
type residue struct {
	limbs      []uint64
	top        int64
	negacyclic bool
}

// add adds x·B^at.
func (r *residue) add(x []uint64, at int) {
	for negated := false; len(x) > 0; negated = r.negacyclic && !negated {
		if at >= len(r.limbs) {
			at -= len(r.limbs)
			continue
		}
		n := min(len(x), len(r.limbs)-at)
		if negated {
			r.top -= int64(limb.SubFrom(r.limbs[at:], x[:n]))
		} else {
			r.top += int64(limb.AddTo(r.limbs[at:], x[:n]))
		}
		x = x[n:]
		at = 0
	}
}

// reduce makes r the least residue that is not negative. Its top is then 0, except for the value B^n.
func (r *residue) reduce() {
	for r.top != 0 {
		switch {
		case !r.negacyclic:
			r.top = limb.AddSigned(r.limbs, r.top)
		case r.top == 1 && len(limb.Trim(r.limbs)) == 0:
			return
		default:
			r.top = limb.AddSigned(r.limbs, -r.top)
		}
	}
	if !r.negacyclic && allOnes(r.limbs) {
		clear(r.limbs)
	}
}

func allOnes(x []uint64) bool {
	return !slices.ContainsFunc(x, func(l uint64) bool { return l != 1<<64-1 })
}

// centre sets the limbs to the value of least magnitude, in two's complement, given that this is below B^n/4.
func (r *residue) centre() {
	r.reduce()
	switch {
	case r.top == 0 && !limb.Negative(r.limbs):
	case r.negacyclic:
		limb.Dec(r.limbs, 1)
	default:
		limb.Inc(r.limbs, 1)
	}
}

// unwrap recovers a value V in v. The residue of V is r, whose limbs are the first n of v, and
// the other limbs hold V mod B^rest, for 1 ≤ rest ≤ n. A signed V is below B^len(v)/4 in
// magnitude, and comes out in two's complement.
//
// With V = r + Q·(B^n ± 1), the quotient Q is ±(V - r) modulo B^rest.
func (r *residue) unwrap(v []uint64, signed bool) {
	r.reduce()
	q := v[len(r.limbs):]
	low, high := r.limbs[:len(q)], r.limbs[len(q):]
	var carry int64 // out of r ± Q, into limb rest
	if r.negacyclic {
		limb.Sub(q, q, low)
		carry = int64(limb.Add(low, low, q))
		if signed && limb.Negative(q) { // Q is q - B^rest
			carry--
		}
	} else {
		limb.Sub(q, low, q)
		carry = -int64(limb.Sub(low, low, q))
		if signed && limb.Negative(q) {
			carry++
		}
	}
	limb.AddSigned(q, r.top+limb.AddSigned(high, carry))
}
