package mont

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
)

// pollBits is how many bits of an exponent may pass between two polls. A long
// product polls by itself.
const pollBits = 64

func bit(e []uint64, i int64) uint64 { return e[i>>6] >> (i & 63) & 1 }

func bitLen(e []uint64) int64 {
	e = limb.Trim(e)
	if len(e) == 0 {
		return 0
	}
	return limb.BitLen(e)
}

// Pace is for each step of a loop that counts i down from length. Now and then it polls, and reports the progress.
func (r *Ring) Pace(i, length int64) {
	if i%pollBits == pollBits-1 {
		r.report(i, length)
	}
}

func (r *Ring) report(left, length int64) {
	r.Work.Poll()
	if len(r.Limbs) > shortLimbs {
		r.Work.Advance(length-left, length)
	}
}

// windowWidth balances the 2^(width-1) products of the table against length/(width+1) in the loop.
func windowWidth(length int64) int64 {
	width := int64(1)
	for width < 7 && length > (width+1)*(width+2)<<(width-1) {
		width++
	}
	return width
}

// Pow sets z = x^e, by sliding windows. e may be empty or untrimmed.
func (r *Ring) Pow(z, x Residue, e []uint64) {
	length := bitLen(e)
	if length == 0 {
		copy(z, r.One)
		return
	}
	defer r.Work.Release(r.Work.Mark())
	if odd := 1 << (windowWidth(length) - 1); r.inDigits != nil && length > fewBits {
		power := r.enter(x)
		form{r, r.inDigits}.slide(power, power, e, r.room(odd))
		r.leave(z, power)
	} else {
		form{r, nil}.slide(z, x, e, r.Work.Alloc(odd*len(z)))
	}
}

// fewBits is the length of an exponent up to which a change of form does not pay.
const fewBits = 4

// A form is that of the residues in a power: digits, or for nil the ring's own. An interface would make them escape to the heap.
type form struct {
	*Ring
	digits *digitModulus
}

func (f form) mul(z, x, y Residue) {
	if f.digits != nil {
		f.digits.Mul(z, x, y)
	} else {
		f.Mul(z, x, y)
	}
}

func (f form) squareTimes(z, x Residue, times int) {
	if f.digits == nil {
		f.SquareTimes(z, x, times)
		return
	}
	for range times {
		f.digits.Mul(z, x, x)
		x = z
	}
}

// slide is Pow for e ≥ 1. odd is room for x, x³, x⁵, and so on.
func (f form) slide(z, x Residue, e, odd []uint64) {
	n, length := len(z), bitLen(e)
	width := windowWidth(length)
	copy(odd, x)
	if width > 1 {
		f.squareTimes(z, x, 1)
	}
	for at := n; at < len(odd); at += n {
		f.mul(odd[at:][:n], odd[at-n:][:n], z)
	}
	left, digit := window(e, length, width)
	copy(z, odd[int(digit/2)*n:][:n])
	for step := 1; left > 0; step++ {
		if step%8 == 0 {
			f.report(left, length)
		}
		var low int64
		low, digit = window(e, left, width)
		f.squareTimes(z, z, int(left-low))
		if digit != 0 {
			f.mul(z, z, odd[int(digit/2)*n:][:n])
		}
		left = low
	}
}

// window returns the next digit of e below bit end, and where it starts. It is the longest odd
// one of at most width bits, after any zeros; or else 0, for up to 32 zeros.
func window(e []uint64, end, width int64) (low int64, digit uint64) {
	next := limb.Word(e, end-64)
	zeros := int64(bits.LeadingZeros64(next))
	if zeros >= 32 {
		return max(0, end-32), 0
	}
	digit = next >> ((64 - zeros - width) & 63)
	trailing := bits.TrailingZeros64(digit)
	return end - zeros - width + int64(trailing), digit >> (trailing & 63)
}

// PowOfTwo sets z = 2^e, with an addition for each product by the base.
func (r *Ring) PowOfTwo(z Residue, e []uint64) {
	switch {
	case r.inDigits != nil:
		r.powOfTwoInDigits(z, e)
		return
	case r.isPair():
		r.powOfTwoInPairs(z, e)
		return
	case len(z) <= 3: // windows are quicker where a product costs little more than a sum
		r.Add(z, r.One, r.One)
		r.Pow(z, z, e)
		return
	}
	length := bitLen(e)
	copy(z, r.One)
	for i := length - 1; i >= 0; i-- {
		r.Pace(i, length)
		r.Square(z, z)
		if bit(e, i) == 1 {
			r.Add(z, z, z)
		}
	}
}

// PowInt returns x^e for integers, e ≥ 0.
func (r *Ring) PowInt(x, e *big.Int) *big.Int {
	defer r.Work.Release(r.Work.Mark())
	z := r.Of(x)
	r.Pow(z, z, bigint.Limbs(e))
	return r.Int(z)
}

// Lucas sets v and next to V(e) and V(e+1), where V(i) = α^i + α^-i and V(1) = p.
// It goes by V(2i) = V(i)² - 2 and V(2i+1) = V(i)·V(i+1) - p. v and next are not p.
func (r *Ring) Lucas(v, next, p Residue, e []uint64) {
	defer r.Work.Release(r.Work.Mark())
	two := r.New()
	r.Add(two, r.One, r.One)
	switch {
	case r.inDigits != nil:
		r.lucasInDigits(v, next, p, two, e)
		return
	case r.isPair():
		r.lucasInPairs(v, next, p, two, e)
		return
	}
	copy(v, two)
	copy(next, p)
	length := bitLen(e)
	for i := length - 1; i >= 0; i-- {
		r.Pace(i, length)
		even, odd := v, next
		if bit(e, i) == 1 {
			even, odd = next, v
		}
		r.Mul(odd, odd, even)
		r.Square(even, even)
		r.Sub(odd, odd, p)
		r.Sub(even, even, two)
	}
}

// DoubleLucas takes v from V(i) to V(2i), given the residue of 2.
func (r *Ring) DoubleLucas(v, two Residue) {
	r.Square(v, v)
	r.Sub(v, v, two)
}
