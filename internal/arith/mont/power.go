package mont

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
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
		r.Work.Poll()
		if len(r.Limbs) > shortLimbs {
			r.Work.Advance(length-i, length)
		}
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

// Exp sets z = x^e, by sliding windows. e may be empty or untrimmed.
func (r *Ring) Exp(z, x Residue, e []uint64) {
	length := bitLen(e)
	if length == 0 {
		copy(z, r.One)
		return
	}
	mark := r.Work.Mark()
	n := len(z)
	width := windowWidth(length)
	odd := r.Work.Alloc(n << (width - 1)) // x, x³, x⁵, ...
	copy(odd, x)
	if width > 1 {
		r.Square(z, x)
	}
	for at := n; at < len(odd); at += n {
		r.Mul(odd[at:][:n], odd[at-n:][:n], z)
	}
	for top := length - 1; top >= 0; {
		low := top
		digit := bit(e, top)
		if digit == 1 {
			low, digit = window(e, top, width)
		}
		factor := odd[int(digit/2)*n:][:n]
		if top == length-1 {
			copy(z, factor)
			top = low - 1
			continue
		}
		for ; top >= low; top-- {
			r.Pace(top, length)
			r.Square(z, z)
		}
		if digit != 0 {
			r.Mul(z, z, factor)
		}
	}
	r.Work.Release(mark)
}

// window returns the longest odd digit of at most width bits whose top is e's bit top, and where it starts.
func window(e []uint64, top, width int64) (low int64, digit uint64) {
	low = max(0, top-width+1)
	digit = limb.Word(e, low) & (1<<(top-low+1) - 1)
	zeros := bits.TrailingZeros64(digit)
	return low + int64(zeros), digit >> zeros
}

// ExpOfTwo sets z = 2^e, with an addition for each product by the base.
func (r *Ring) ExpOfTwo(z Residue, e []uint64) {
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

// ExpInt returns x^e for integers, e ≥ 0.
func (r *Ring) ExpInt(x, e *big.Int) *big.Int {
	defer r.Work.Release(r.Work.Mark())
	z := r.Of(x)
	r.Exp(z, z, nat.Limbs(e))
	return r.Int(z)
}

// Lucas sets v and next to V(e) and V(e+1), where V(i) = α^i + α^-i and V(1) = p.
// It goes by V(2i) = V(i)² - 2 and V(2i+1) = V(i)·V(i+1) - p. v and next are not p.
func (r *Ring) Lucas(v, next, p Residue, e []uint64) {
	mark := r.Work.Mark()
	two := r.New()
	r.Add(two, r.One, r.One)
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
	r.Work.Release(mark)
}

// DoubleLucas takes v from V(i) to V(2i), given the residue of 2.
func (r *Ring) DoubleLucas(v, two Residue) {
	r.Square(v, v)
	r.Sub(v, v, two)
}
