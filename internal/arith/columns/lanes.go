package columns

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

// A longer square root keeps the recurrence for e, but in the base R = 2^48, whose products fit vector lanes.
// The columns are taken in blocks of eight. When the block from column m begins, the digits up to
// number m-5 are known, and the lanes sum all their products in those eight columns at once. That leaves
// at most eight products of newer digits in each column, which scalar code sums.
//
// No digit is in doubt here. Each estimate is made a little too low, and the next digit makes
// up for it by passing R if it must. After each digit
//
//	2^-16 < (ρ - S)·R^k < 1 + 2^-11,
//
// so every digit is positive and below (1 + 2^-11)·R. The few that pass R are carried at the end.
const (
	laneBits = 48
	laneMask = 1<<laneBits - 1

	// A block has eight digits, which fill six limbs.
	blockDigits = 8
	blockLimbs  = 6

	// leastDigits is the number of digits up to the first whose column is summed in lanes.
	leastDigits = 13

	// MaxLaneLimbs bounds the limbs of a root or of a square's operand, so that a column has under 3000 products.
	MaxLaneLimbs = 2048
)

// A laneRoot is the state between two digits.
//
// The remainder is e = top·2^79 + middle·R + low. The parts are signed, and are never carried into one another.
// The slope, which is twice the first three digits, is cut into parts to match, so that a new digit
// reaches the next estimate through one product only.
type laneRoot struct {
	top, middle, low uint64
	guess            uint64    // e/2^79, less guessBias and within 1
	v                uint64    // 1/16ρ as a fraction, too low by under 2^-63 of it
	slope            [3]uint64 // in units of 1, 2^15 and 2^79; the first is at most 2^14 in magnitude
}

// guessBias keeps a digit low. The digit is guess·v/2^14, where v is between 1/2 and 1, so each
// unit of the guess is 2^-15 to 2^-14 of the digit's unit.
//
// The guess leaves out the fraction of middle, and a part of the last row that is below 1. So it is within 1 of e/2^79,
// but for low, for the columns and the digits of the operand that e leaves out, and for the curvature. Those are
// below 2^-15 together. With the bias the guess is therefore too low by between 0.99 and 3.01. The cuts of v
// and of the product lose under 2 more, so the estimate is too low by between 2^-16 and 2^-11.
const guessBias = 2

// laneDigits returns the number of digits that give ρ within 2^-bits.
func laneDigits(bits int64) int { return max(leastDigits, int(uint64(bits)/laneBits)+1) }

// LaneLimbs returns the length of the z from which SqrtInLanes finds ρ within 2^-bits. It has three
// digits more than the root, and the kernels read two bytes beyond them.
func LaneLimbs(bits int64) int { return limb.For(laneBits*int64(laneDigits(bits)+3) + 16) }

// LaneScratch returns the limbs of scratch for an operand of n limbs. They hold each digit as an integer and as a double.
func LaneScratch(n int) int { return 3*n + 6*blockDigits }

// SqrtInLanes takes the square root ρ of the fraction z, which lies in [2^-8, 2^-6) and has LaneLimbs(bits) limbs.
// It returns the top of z, which is below ρ by under 0.51·2^-bits. That holds for any limbs that may have been cut from z.
func SqrtInLanes(z, scratch []uint64, bits int64) []uint64 {
	if assert.On {
		assert.That(len(z) == LaneLimbs(bits) && bits <= 64*MaxLaneLimbs+Lead, "the operand has its length, and the root is not too long")
		assert.That(isScaledSquare(z), "the operand is in [2^-8, 2^-6)")
	}
	last := laneDigits(bits)
	digits, doubles := halves(scratch[:LaneScratch(len(z))])
	digits = digits[:last+1] // They are numbered from 1.
	var r laneRoot
	r.start((*[6]uint64)(z[len(z)-6:]))
	var union uint64
	switch top := &z[len(z)-1]; {
	case isa.Has(isa.IFMA):
		union = sqrtLanesIFMA(top, &digits[0], last, &r)
	case isa.Kernels():
		union = sqrtLanesFMA(top, &digits[0], &doubles[0], last, &r)
	default:
		union = r.digits(z, digits)
	}
	if union > laneMask {
		carryDigits(z, digits)
	}
	place := uint64(placeOf(z, last))
	z = z[place/64:]
	z[0] &^= 1<<(place%64) - 1
	return z
}

func halves(x []uint64) (first, second []uint64) { return x[:len(x)/2], x[len(x)/2:] }

// start finds the first three digits. The three limbs of squareRoot.start are four digits, and
// are too high by at most 2^-12 of the fourth. They are lowered by 2^-13 of the third, and then cut.
func (r *laneRoot) start(a *[6]uint64) {
	operand := triple{a[1]>>32 | a[2]<<32, a[2]>>32 | a[3]<<32, a[3]>>32 | a[4]<<32} // its first six digits, modulo B³
	var head squareRoot
	head.begin(a)
	lowered := tripleAt(a[:], 3).minus(triple{lo: 1 << (laneBits - 13)})
	lowered.store(a[3:])
	cut := lowered.right(laneBits)
	s := triple{cut.Lo, cut.Hi, lowered.hi >> laneBits}

	e := operand.minus(s.lowSquare())
	r.top = e.mid>>15 | e.hi<<49
	r.middle = e.right(laneBits).Lo % (1 << 31)
	r.low = e.lo & laneMask
	r.guess = r.top - guessBias
	r.v = head.v.Hi

	slope := s.doubled()
	least := uint64(int64(slope.lo<<49) >> 49)
	rounded := slope.plus(triple{lo: 1 << 14}).right(15)
	r.slope = [3]uint64{least, rounded.Lo, rounded.Hi}
}

// digits finds the digits from the fourth on. It keeps them in s, and puts them modulo R in their places in z. It returns their union, bit by bit.
// The kernels do the same.
func (r *laneRoot) digits(z, s []uint64) (union uint64) {
	for k := 4; k < len(s); k++ {
		operand := limb.Word(z, placeOf(z, k+3)) & laneMask
		older := squareColumn(s[4:k])
		q := r.step(operand-older.lo&laneMask, older.right(laneBits).Lo)
		s[k] = q
		union |= q
		putDigit(z, k, q&laneMask)
	}
	return union
}

// step returns the next digit, and makes the new e as e·R + low - high·R - digit·slope.
//
// No part overflows. high and low are below 2^60 in magnitude, since a column has under 3000 products, and the
// product with the slope's least part is below 1.001·2^62. top is needed only modulo B, since e is below 1.001·2^142.
func (r *laneRoot) step(low, high uint64) (digit uint64) {
	estimate, _ := bits.Mul64(r.guess, r.v)
	digit = estimate >> 14
	row := word.Product(digit, r.slope[1])
	r.top = r.top<<laneBits + r.middle<<17 - digit*r.slope[2] - row.Hi
	r.middle = r.low - high
	r.guess = r.top + uint64(int64(r.middle)>>31) - guessBias
	r.middle -= row.Lo >> 33
	r.low = low - row.Lo<<15&laneMask - digit*r.slope[0]
	return digit
}

// placeOf returns the lowest bit of digit k of the fraction z.
func placeOf(z []uint64, k int) int64 { return 64*int64(len(z)) - laneBits*int64(k) }

// putDigit replaces digit k of the fraction z.
func putDigit(z []uint64, k int, digit uint64) {
	place := placeOf(z, k)
	change := digit ^ limb.Word(z, place)&laneMask
	shifted := word.Product(change, 1<<(place%64))
	z[place/64] ^= shifted.Lo
	z[place/64+1] ^= shifted.Hi
}

// carryDigits adds to z what its digits have beyond R.
func carryDigits(z, digits []uint64) {
	for k := 4; k < len(digits); k++ {
		if digits[k] > laneMask {
			place := placeOf(z, k-1)
			limb.Inc(z[place/64:], 1<<(place%64))
		}
	}
}

// The kernels named IFMA sum the halves of the products, of 52 bits each. A column has under 1500 different products, so both sums fit.
//
// The kernels named FMA have no product of integers in their lanes, and sum a column in two doubles. For each product x·y
// they set high' = high + x·y, which rounds, and then add x·y - (high' - high) to low.
//
// high starts at 2^100. While it stays below 2^101 its last place is R, so high' - high is a multiple of R below 2^97, and
// is exact. x·y less that is an integer of at most R/2 in magnitude, which the fused operation gives exactly. low starts
// at 1.5·2^52, and its sums are exact while it stays within 2^51 of that. Both conditions hold for 15 products of digits below
// (1 + 2^-11)·R, but the first does not for 16. Neither double leaves its binade, so their bits can then be added as integers.
//
// The kernels take turns between two such sums. A run is the digits whose products they sum before they empty both.
// The first run of a block is shorter by four, which leaves room for the three products by the diagonal.
const runBytes = 8 * 28 //nolint:unused // The kernels read it.
