package word

import (
	"math/bits"
	"sync"
)

// exponents are the primes that a 64-bit power can have as its exponent, if its base is odd.
var exponents = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// Each is 1 modulo several small exponents, or a product of such primes.
const m1, m2, m3, m4, m5 = 211, 331, 421, 7 * 9 * 5, 13 * 43

// A residue's entry has a bit for each exponent with an odd 64-bit power in that class.
type powerResidues struct {
	r1 [m1]uint16
	r2 [m2]uint16
	r3 [m3]uint16
	r4 [m4]uint16
	r5 [m5]uint16
}

var (
	residues     powerResidues
	residuesOnce sync.Once
)

func buildResidues() {
	t := &residues
	for _, table := range [][]uint16{t.r1[:], t.r2[:], t.r3[:], t.r4[:], t.r5[:]} {
		m := uint64(len(table))
		for i, p := range exponents {
			// Odd bases below 2m cover every class modulo the odd m.
			for b := min(2*m-1, (Root(1<<64-1, p)-1)|1); b < 2*m; b -= 2 {
				table[Pow(b, p)%m] |= 1 << i
			}
		}
	}
}

// PerfectPower returns x = base^exp with exp maximal, and x, 2 for 0 and 1.
func PerfectPower(x uint64) (base uint64, exp int) {
	if x < 2 {
		return x, 2
	}
	twos := uint64(bits.TrailingZeros64(x))
	odd := x >> (twos & 63)
	if odd == 1 {
		return 2, int(twos)
	}
	residuesOnce.Do(buildResidues)
	t := &residues
	maybe := t.r1[odd%m1] & t.r2[odd%m2] & t.r3[odd%m3] & t.r4[odd%m4] & t.r5[odd%m5]
	maybe &^= uint16(odd>>1|odd>>2) & 1 // odd squares are 1 modulo 8
	for ; maybe != 0; maybe &= maybe - 1 {
		if p := exponents[bits.TrailingZeros16(maybe)]; twos%p == 0 {
			if r := Root(x, p); Pow(r, p) == x {
				base, exp = PerfectPower(r)
				return base, exp * int(p)
			}
		}
	}
	return x, 1
}
