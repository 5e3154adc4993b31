package fp

import (
	"slices"

	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/mont"
)

// tables take logarithms in the group of order 2^twos, several bits at a time (Bernstein).
//
// Let g generate that group. So that all digits have the same width, the logarithm e of t
// is taken times 2^padding, as if to a base G with G^(2^padding) = g. Row i of the table holds
// G^(-d·2^(i·width)) for each digit d; in row 0 only the multiples of 2^padding exist.
type tables struct {
	width, digits, padding int
	limbs                  int
	powers                 []uint64
	index                  []uint16 // a hash table of the last row: each digit plus 1, or 0
}

const (
	maxWidth      = 8
	maxTableLimbs = 1 << 17
)

// tableWidth returns the least width at which the logarithm costs little beside the power that
// comes before it, or 0 if it costs more than Lucas's sequence would.
func tableWidth(twos int64, p []uint64) int {
	products := func(width int64) int64 {
		digits := (twos + width - 1) / width
		return digits * (digits + 1) / 2
	}
	length := limb.BitLen(p)
	width := int64(1)
	for width < min(twos, maxWidth) && products(width) > length/64 && twos*int64(len(p))<<(width+1) <= maxTableLimbs*(width+1) {
		width++
	}
	// The sequence takes two products for each bit of odd, and some symbols.
	if products(width) > (length-twos)*3/4+length/2+50 {
		return 0
	}
	return int(width)
}

func newTables(ring *mont.Ring, twos int64, width int) *tables {
	t := &tables{width: width, digits: (int(twos) + width - 1) / width, limbs: len(ring.Limbs)}
	t.padding = t.digits*width - int(twos)
	t.powers = make([]uint64, t.digits*t.limbs<<width)

	nonSquare := uint64(2)
	for euclid.JacobiOfWord(nonSquare, ring.Limbs) > 0 {
		nonSquare++
	}
	step, odd := ring.OfWord(nonSquare), ring.New()
	limb.Extract(odd, ring.Limbs, twos)
	ring.Pow(step, step, odd) // 1/g
	for row, stride := 0, 1<<t.padding; row < t.digits; row, stride = row+1, 1 {
		ring.Work.Poll()
		copy(t.at(row, 0), ring.One)
		last := 1<<width - stride
		for d := 0; d < last; d += stride {
			ring.Mul(t.at(row, d+stride), t.at(row, d), step)
		}
		ring.Mul(step, step, t.at(row, last))
	}

	t.index = make([]uint16, 4<<width)
	for d := range 1 << width {
		t.index[t.slot(t.at(t.digits-1, d))] = uint16(d + 1)
	}
	return t
}

func (t *tables) at(row, digit int) mont.Residue {
	return t.powers[(row<<t.width+digit)*t.limbs:][:t.limbs]
}

// slot returns the place in the index that has x, or else the free one where it belongs.
func (t *tables) slot(x mont.Residue) int {
	const golden = 0x9e3779b97f4a7c15
	slot := int((x[0] + x[len(x)-1]>>1) * golden >> (62 - t.width))
	for t.index[slot] != 0 && !slices.Equal(x, t.at(t.digits-1, int(t.index[slot]-1))) {
		slot = (slot + 1) & (len(t.index) - 1)
	}
	return slot
}

// divideByRoot divides x by a square root of the element y of the group, and reports whether y has one.
func (t *tables) divideByRoot(ring *mont.Ring, x, y mont.Residue) bool {
	// Element j is y to the power that leaves only digits 0 to j of its logarithm, at the top.
	n := t.limbs
	raised := ring.Work.Alloc(t.digits * n)
	copy(raised[(t.digits-1)*n:], y)
	for j := t.digits - 2; j >= 0; j-- {
		ring.SquareTimes(raised[j*n:][:n], raised[(j+1)*n:][:n], t.width)
	}
	mask := 1<<t.width - 1
	digits := ring.Work.Zeros(t.digits + 1)
	for j := range t.digits {
		z := raised[j*n:][:n]
		for i, d := range digits[:j] {
			ring.Mul(z, z, t.at(t.digits-1-j+i, int(d)))
		}
		digits[j] = uint64(-(int(t.index[t.slot(z)]) - 1) & mask)
		if digits[0]>>t.padding&1 == 1 {
			return false
		}
	}
	for i := range t.digits {
		half := int(digits[i]>>1|digits[i+1]<<(t.width-1)) & mask
		ring.Mul(x, x, t.at(i, half))
	}
	return true
}
