// Package columns finds the digits of square and cube roots of up to a few hundred limbs.
//
// # The method
//
// The schoolbook finds a square root as long division finds a quotient. It keeps the
// remainder a - S² of the digits S so far, estimates the next digit from the top of that
// remainder, and subtracts a row. The carries of a row run from its bottom to its top,
// and the next digit needs the top. So each digit waits for a whole row.
//
// But a digit needs only the top of the remainder, and that can be had without the rest.
// Number the digits s1, s2, ... from the point. Column m of S² is the sum of the products
// s_i·s_j with i + j = m, and has the weight B^-m. Let
//
//	e = (a - the columns of S² up to k+3)·B^(k+3),   with a cut after limb k+3,
//
// where S has k digits. The remainder is less than B^-k, so e has three limbs. All that lies
// above them cancels, and we may compute e modulo B³. The columns that e leaves out are worth
// only about k·B of its units. The next digit is therefore the top limb of e/2ρ, where ρ is the root.
// With that digit q as s_k, the new e is
//
//	e·B + (limb k+3 of a) - 2q·(s1·B² + s2·B + s3) - (the rest of column k+3).
//
// Only three products wait for q. The rest of the column has only older digits, so the
// processor sums it meanwhile. A root of n digits takes n²/4 products, and stores nothing but its digits.
//
// Here is the same in base 10, for a = 0.0150000000 and ρ = 0.122474..., so that 1/2ρ is 4.08. After
// the digits 1, 2, 2, the columns 2 to 6 of S² are 1, 4, 8, 8, 4, which sum to 14884 and leave e = 116.
//
//	k   e·4.08   q   the new e
//	4   473      4   1160 + 0 - 2·4·122      = 184
//	5   751      7   1840 + 0 - 2·7·122 - 4·4 = 116
//	6   473      4   1160 + 0 - 2·4·122 - 2·4·7 = 128
//
// # Digits in doubt
//
// An estimate has a digit and a limb of fraction, and is off by less than 2^-36 of the digit's unit.
// A bias makes it too high instead, by less than 2^-33. So if its fraction is at least that margin, the
// digit is right. If not, the digit is in doubt: it may be 1 too high. We take it all the same.
// The remainder is then slightly negative, and so the digits that follow are 0 until an estimate comes
// out negative. That one is added to S as the negative number that it is, which borrows from the digits
// before it, and e is summed afresh from its three columns.
//
// The estimates are as good for a negative remainder as for a positive one, and so after each digit
//
//	-2^-33 < (ρ - S)·B^k < 1 - 2^-38.
//
// The next digit is therefore never B or more.
// About one random root in 4,000 needs the repair. An exact root or a run of zeros never does, and a run of ones needs it once, at its end.
package columns

import (
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
)

const (
	// Lead is the number of zero bits above a root. They give every remainder a sign bit.
	Lead = 3
	// Guard is the number of right bits in the limb that follows the digits.
	Guard = 33
	// MinDigits and MaxDigits bound the number of digits.
	MinDigits = 4
	MaxDigits = 1 << 12

	// bias is added to each estimate, and margin bounds how far too high it then is. Both are in units of 1/B of a digit.
	bias   = 1 << 29
	margin = 1 << (64 - Guard)
)

// column returns the sum of the products of x with y read backward. They are equally long.
func column(x, y []uint64) (sum triple) {
	y = y[:len(x)]
	j := len(y) - 1
	for _, v := range x {
		sum = sum.plusProduct(v, y[j])
		j--
	}
	return sum
}

// squareColumn is column(x, x), in half the products.
func squareColumn(x []uint64) triple {
	half := len(x) / 2
	sum := column(x[:half], x[len(x)-half:]).doubled()
	if len(x)%2 == 1 {
		sum = sum.plusProduct(x[half], x[half])
	}
	return sum
}

// lastColumns returns the columns up to k+3 of the product of two numbers of k digits, modulo B³.
func lastColumns(x, y []uint64) (sum triple) {
	for k := len(x); k > len(x)-3; k-- {
		sum = sum.shifted(0).plus(column(x[:k], y[:k]))
	}
	return sum
}

// firstColumns is lastColumns for three digits.
func firstColumns(x, y triple) triple {
	sum := y.times(x.lo)
	sum.hi += x.mid*y.mid + x.hi*y.lo
	p := word.Product(x.mid, y.lo)
	return sum.plus(triple{0, p.Lo, p.Hi})
}

// place adds an estimate to the digits z[1:], one place below them, so that z[0] is a new digit. A negative one borrows.
// The estimate is scaled down by 2^by. place returns its fraction.
func place(z []uint64, estimate word.Pair, by uint) (fraction uint64) {
	z[0] = estimate.Hi<<by | estimate.Lo>>(64-by)
	for i, borrows := 1, int64(estimate.Hi) < 0; borrows; i++ {
		borrows = z[i] == 0
		z[i]--
	}
	return estimate.Lo << by
}

// finish puts the last fraction below the digits, and lowers them all by the margin.
func finish(z []uint64, fraction uint64) []uint64 {
	z[0] = fraction - margin
	if fraction < margin {
		limb.Dec(z[1:], 1)
	}
	return z
}
