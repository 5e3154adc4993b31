package word

import (
	"math/bits"
	"sync"
)

// exponents are the primes that a 64-bit power can have as its exponent, if its base is odd.
var exponents = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// A residue's entry has a bit for each exponent with an odd 64-bit power in that
// class, and then one for ninth powers.
const (
	cubes  = 1 << 1
	ninths = 1 << len(exponents)
)

// Each is 1 modulo several small exponents, or a product of such primes.
const m1, m2, m3, m4, m5 = 211, 331, 421, 19 * 37, 13 * 43

var tables struct {
	sync.Once
	moduli [5]Odd
	// Indexed by Fold, which is quicker than a remainder.
	residues [5][1024]uint16
	// For an odd x below 2^11, at x/2: x^(-1/3) modulo 2^11.
	inverseCbrt [1024]uint16
}

func buildTables() {
	t := &tables
	for j, m := range [...]uint64{m1, m2, m3, m4, m5} {
		t.moduli[j] = NewOdd(m)
		for i, p := range append(exponents[:], 9) {
			// Odd bases below 2m cover every class modulo the odd m.
			for b := min(2*m-1, (Root(1<<64-1, p)-1)|1); b < 2*m; b -= 2 {
				t.residues[j][t.moduli[j].Fold(Pow(b, p))] |= 1 << i
			}
		}
	}
	for y := uint64(1); y < 2048; y += 2 {
		t.inverseCbrt[Inverse(y*y*y)%2048/2] = uint16(y)
	}
}

// oddCbrt returns the cube root of an odd x if it has one. That has at most 22
// bits, which one 2-adic Newton step makes of the table's 11.
func oddCbrt(x uint64) uint64 {
	const third = 0xaaaaaaab // modulo 2^32
	a := uint32(x)
	y := uint32(tables.inverseCbrt[x%2048/2])
	r := a * y * y
	return uint64((r + (a-r*r*r)*(y*y*third)) % (1 << 22))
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
	t := &tables
	t.Do(buildTables)
	maybe := t.residues[0][t.moduli[0].Fold(odd)%1024] & t.residues[1][t.moduli[1].Fold(odd)%1024] & t.residues[2][t.moduli[2].Fold(odd)%1024] &
		t.residues[3][t.moduli[3].Fold(odd)%1024] & t.residues[4][t.moduli[4].Fold(odd)%1024]
	maybe &^= uint16(odd>>1|odd>>2) & 1 // odd squares are 1 modulo 8
	if maybe == cubes && twos%3 == 0 {
		if r := oddCbrt(odd); r <= 2642245 && r*r*r == odd { // a larger r would overflow
			return r << (twos / 3 & 63), 3
		}
		return x, 1
	}
	for maybe &^= ninths; maybe != 0; maybe &= maybe - 1 {
		if p := exponents[bits.TrailingZeros16(maybe)]; twos%p == 0 {
			if r := Root(x, p); Pow(r, p) == x {
				base, exp = PerfectPower(r)
				return base, exp * int(p)
			}
		}
	}
	return x, 1
}
