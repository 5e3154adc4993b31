package limb

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/assert"
	"github.com/introot/introot/internal/arith/isa"
)

// Long division finds one digit of the quotient at a time. It estimates the digit from the top
// of the remainder, and subtracts a row, which is the digit times the divisor. In base 10, 7654/321 goes
//
//	765 - 2·321 = 123,   1234 - 3·321 = 271,
//
// so the quotient is 23. An estimate is never too low. If it is 1 too high, the row leaves a
// negative remainder, and the divisor is added back. With the complement of the divisor,
// u - q·d = u + q·^d + q - q·B^n takes only additions, which have two carry flags to run on.

// An estimator guesses digits. D is the divisor's leading 128 bits, and (1, v1, v0)
// is below B^4/D by under 5.
type estimator struct {
	v1, v0 uint64
	shift  uint64 // the leading zeros of the divisor's top limb
}

func newEstimator(hi, lo, shift uint64) estimator {
	// Long division of ^hi, ^lo, ^0: a digit from hi alone is at most 2 too high.
	v1, r := bits.Div64(^hi, ^lo, hi)
	p1, p0 := bits.Mul64(v1, lo)
	r0, b := bits.Sub64(1<<64-1, p0, 0)
	r1, b := bits.Sub64(r, p1, b)
	negative := -b
	for range 2 {
		v1 += negative
		r0, b = bits.Add64(r0, lo&negative, 0)
		r1, b = bits.Add64(r1, hi&negative, b)
		negative, _ = bits.Add64(negative, 0, b)
	}
	// The next digit is the remainder's top limb times the reciprocal so far. That leaves out
	// under 2 for r0, and under 1 each for v0's own share, the product's fraction and the dividend's end.
	v0, _ := bits.Mul64(r1, v1)
	return estimator{v1, v0 + r1, shift}
}

// In units of 1/B, the product of a row's leading 128 bits and the reciprocal is
// below the true quotient by under 10: 2 for the rest of the row, 5 for the
// reciprocal, and 3 for the parts of the product left out. So with bias added it
// is never too low. It is then too high by under 18: the bias, and 2 for the rest of the divisor.
// So the digit is at most 1 too high, and seldom.
const bias = 16

// digit returns the digit for a row's top three limbs, or 1 more.
func (e *estimator) digit(u2, u1, u0 uint64) uint64 {
	s := e.shift & 63
	u2 = u2<<s | u1>>1>>(63-s)
	u1 = u1<<s | u0>>1>>(63-s)
	q, fraction := bits.Mul64(u2, e.v1)
	a, _ := bits.Mul64(u1, e.v1)
	b, _ := bits.Mul64(u2, e.v0)
	var c uint64
	for _, v := range [...]uint64{a, b, bias} {
		fraction, c = bits.Add64(fraction, v, 0)
		q, _ = bits.Add64(q, 0, c)
	}
	_, c = bits.Add64(fraction, u1, 0)
	q, c = bits.Add64(q, u2, c)
	return q | -c
}

// A change is how the length of the rows differs from one digit to the next.
type change int

const (
	shrinking change = -1 // the divisor loses its lowest limb
	constant  change = 0
)

// after returns the length of the row that many digits after one of n limbs.
func (c change) after(n, digits int) int { return n + int(c)*digits }

// rows finds the digits of q from the top. u and not end at the first row, which
// has n+1 limbs of u and n of the divisor's complement.
//
// Each row leaves u below the divisor, or, after a digit that was 1 too high,
// negative by less than the divisor, which is then added back.
func (e *estimator) rows(q, u, not []uint64, n int, c change) {
	for len(q) > 0 {
		done, tooHigh := e.kernelRows(q, u, not, n, c)
		if done == 0 {
			row, d := u[len(u)-n-1:], not[len(not)-n:]
			if c == shrinking && reaches(row[1:], d) {
				setAllOnes(q) // the quotient is within 2/B of that
				return
			}
			q[len(q)-1], tooHigh = e.row(row, d)
			done = 1
		}
		u = u[:len(u)-done]
		if tooHigh {
			last := c.after(n, done-1)
			q[len(q)-done]--
			addBack(u[len(u)-last:], not[len(not)-last:])
		}
		q = q[:len(q)-done]
		n = c.after(n, done)
	}
}

const rowsPerCall = 128

// kernelRows does the first of those rows in assembly, if there is any, and returns
// how many. It stops before a digit that overflows, and after one that is too high.
func (e *estimator) kernelRows(q, u, not []uint64, n int, c change) (done int, tooHigh bool) {
	if !isa.Kernels() || n > maxCall/rowsPerCall {
		return 0, false
	}
	count := min(len(q), rowsPerCall)
	last := c.after(n, count-1)
	_ = u[len(u)-count-last] // the lowest limbs that the kernel reaches
	_ = not[len(not)-n]
	left, tooHigh := rowsKernel(&q[len(q)-1], count, &u[len(u)-1], &not[len(not)-1], n, int(c), &e.v1)
	return count - left, tooHigh
}

func setAllOnes(z []uint64) {
	for i := range z {
		z[i] = 1<<64 - 1
	}
}

// reaches reports whether x is at least the number whose complement is not.
func reaches(x, not []uint64) bool {
	i := len(x) - 1
	for i > 0 && x[i] == ^not[i] {
		i--
	}
	return x[i] >= ^not[i]
}

// row finds one digit and subtracts its row. It is the kernel's twin, and also
// takes the digits that overflow.
func (e *estimator) row(u, not []uint64) (q uint64, tooHigh bool) {
	n := len(not)
	q = e.digit(u[n], u[n-1], u[n-2])
	top := u[n] + AddMul(u[:n], not, q, q) - q
	return q, top != 0
}

// addBack adds the divisor to u, given its complement.
func addBack(u, not []uint64) {
	Sub(u, u, not)
	Dec(u, 1)
}

// A Divisor is a trimmed number of at least two limbs, made ready for long division.
type Divisor struct {
	estimator
	not []uint64
}

// NewDivisor prepares d in room, which is as long and may be d itself.
func NewDivisor(room, d []uint64) (v Divisor) {
	if assert.On {
		assert.That(len(d) > 1 && IsTrimmed(d), "a long divisor is trimmed")
	}
	n := len(d)
	s := uint64(bits.LeadingZeros64(d[n-1])) & 63
	v.estimator = newEstimator(d[n-1]<<s|d[n-2]>>1>>(63-s), d[n-2]<<s|At(d, n-3)>>1>>(63-s), s)
	v.not = room[:n]
	for i, l := range d {
		v.not[i] = ^l
	}
	return v
}

// Divide sets q = ⌊u/d⌋ and leaves the remainder in u[:len(d)]. u has
// len(q)+len(d) limbs, and the quotient fits.
func (v *Divisor) Divide(q, u []uint64) { v.rows(q, u, v.not, len(v.not), constant) }

// DivideShort is Divide at half the work, with no remainder and a quotient above
// u/d - 1 - 2^-30 and below u/d + 2^-30. It does not read u below len(d)-3.
//
// Digit j is found with only j+3 limbs of d. What its row leaves out is below
// 2d/B, and there are fewer than 2^32 rows.
func (v *Divisor) DivideShort(q, u []uint64) {
	n := len(v.not)
	short := max(0, min(len(q), n-3))
	if short < len(q) {
		v.rows(q[short:], u, v.not, n, constant)
	}
	v.rows(q[:short], u[:short+n], v.not, short+2, shrinking)
}
