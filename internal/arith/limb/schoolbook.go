package limb

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/isa"
)

// StripWidth is the longest y for which one pass over x makes the product.
const StripWidth = 8

// MaxVector is the longest operand of MulVector.
const MaxVector = 512

// MulStrip sets z[:len(x)+len(y)] = x·y, for 1 ≤ len(y) ≤ StripWidth and x not
// empty. z overlaps neither.
func MulStrip(z, x, y []uint64) {
	if isa.Kernels() && len(x) <= maxCall {
		_ = z[len(x)+len(y)-1]
		mulStripKernel(&z[0], &x[0], len(x), &y[0], len(y))
		return
	}
	z[len(x)] = MulWord(z[:len(x)], x, y[0], 0)
	addStripGo(z[1:], x, y[1:])
}

// addStrip sets z[:len(x)+len(y)] = z[:len(x)] + x·y.
func addStrip(z, x, y []uint64) {
	if isa.Kernels() && len(x) <= maxCall {
		_ = z[len(x)+len(y)-1]
		addStripKernel(&z[0], &x[0], len(x), &y[0], len(y))
		return
	}
	addStripGo(z, x, y)
}

func addStripGo(z, x, y []uint64) {
	for j, m := range y {
		z[j+len(x)] = AddMul(z[j:][:len(x)], x, m, 0)
	}
}

// MulRows computes limbs lo to hi-1 of x·y in their places in z, which has room
// for the whole product and overlaps neither. Its other limbs are left
// undefined. Both operands have 1 to hi limbs.
//
// Terms x[i]·y[j] with i+j < lo-2 may be skipped. They sum to less than
// len(y)·B^(lo-1)·2 < B^lo, so the window is exact or, for lo > 2, 1 too low.
func MulRows(z, x, y []uint64, lo, hi int) {
	for j := 0; j < len(y); j += StripWidth {
		strip := y[j:min(j+StripWidth, len(y))]
		from := max(0, min(lo-1-j-len(strip), len(x)-1))
		to := min(len(x), hi-j)
		if j == 0 {
			MulStrip(z[from:], x[from:to], strip)
		} else {
			addStrip(z[j+from:], x[from:to], strip)
		}
	}
}

// Square sets z[:2·len(x)] = x², as twice the products x[i]·x[j] with i < j plus the squares
// of the limbs. x is not empty, and z does not overlap it.
func Square(z, x []uint64) {
	clear(z[:len(x)])
	for i := 0; i < len(x); i += StripWidth {
		crossStrip(z[2*i:], x[i:], min(StripWidth, len(x)-i))
	}
	diagonal(z, x)
}

// crossStrip sets z[:len(x)+width] to z[:len(x)] plus each x[i]·x[j] with i < j and i < width.
func crossStrip(z, x []uint64, width int) {
	n := len(x)
	if isa.Kernels() && n <= maxCall {
		_ = z[n+width-1]
		crossStripKernel(&z[0], &x[0], n, width)
		return
	}
	for i, v := range x[:width] {
		z[i+n] = AddMul(z[2*i+1:i+n], x[i+1:], v, 0)
	}
}

// diagonal doubles z[:2·len(x)] and adds each x[i]²·B^2i.
func diagonal(z, x []uint64) {
	z = z[:2*len(x)]
	if isa.Kernels() && len(x) <= maxCall {
		diagonalKernel(&z[0], &x[0], len(x))
		return
	}
	var carry, shifted uint64
	for i, v := range x {
		hi, lo := bits.Mul64(v, v)
		low, high := z[2*i], z[2*i+1]
		z[2*i], carry = bits.Add64(low<<1|shifted, lo, carry)
		z[2*i+1], carry = bits.Add64(high<<1|low>>63, hi, carry)
		shifted = high >> 63
	}
}

// SquareRows is MulRows for x·x, in little over half the products.
func SquareRows(z, x []uint64, lo, hi int) {
	start := max(0, lo-2*StripWidth-2) &^ 1
	clear(z[start:min(hi+2*StripWidth, len(z))])
	for j := 0; j < len(x) && 2*j < hi; j += StripWidth {
		end := min(j+StripWidth, len(x))
		from, to := lo-1-end, min(len(x), hi-j)
		if from <= end {
			crossStrip(z[2*j:], x[j:max(end, to)], end-j)
		} else if from < to {
			addStrip(z[j+from:], x[from:to], x[j:end])
		}
	}
	diagonal(z[start:], x[start/2:(hi+1)/2])
}

// MulVector sets z to limbs lo and up of x·y, exactly for lo ≤ 2 and otherwise
// possibly 1 too low. It needs operands of 1 to MaxVector limbs.
// z is not empty.
//
// It works on 52-bit digits, so a column of at most 2·631 half-products stays
// below 2^63. Columns are skipped only 64 bits or more below limb lo; they sum
// to less than 631·2^53 < 2^63 times the weight of the first column kept.
func MulVector(z, x, y []uint64, lo int) {
	pairs := skippedPairs(lo)
	if !isa.Has(isa.IFMA) {
		mulDigits(z, x, y, 2*pairs, 64*int64(lo))
		return
	}
	mulIFMA(&z[0], 8*len(z), &x[0], len(x), digits(len(x)), &y[0], len(y), digits(len(y)), 2*pairs, 8*lo-13*pairs)
}

// mulDigits is the twin of mulIFMA. It sums the columns from that one up, and sets z to the bits of their sum from that bit up.
// The high half of a product belongs to the column after that of its low half, and counts only if both are summed.
func mulDigits(z, x, y []uint64, column int, from int64) {
	const mask = 1<<52 - 1
	clear(z)
	nx, ny := digits(len(x)), digits(len(y))
	for sum := uint64(0); 52*int64(column) < from+64*int64(len(z)); column++ {
		highs := uint64(0)
		for i := max(0, column-ny+1); i < min(nx, column+1); i++ {
			high, low := bits.Mul64(Word(x, 52*int64(i))<<12, Word(y, 52*int64(column-i))&mask)
			sum += low >> 12
			highs += high
		}
		at := 52*int64(column) - from
		for i := max(0, at>>6); i < min(int64(len(z)), at>>6+2); i++ {
			z[i] |= Word([]uint64{sum & mask}, 64*i-at)
		}
		sum = sum>>52 + highs
	}
}

// digits returns the 52-bit digits in n limbs. Two digits are 13 bytes.
func digits(n int) int { return (16*n + 12) / 13 }

// skippedPairs returns the pairs of columns that end 64 bits or more below limb lo.
func skippedPairs(lo int) int { return max(0, 8*lo-8) / 13 }
