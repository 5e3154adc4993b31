package mont

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/isa"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/transform"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
)

// AVX-512 IFMA multiplies digits of 52 bits. Converting to them costs about as much as a product, so
// a residue stays in digits for a whole power or Lucas sequence.
//
// There it is held as x·D mod m, where D = 2^(52·count) is at least 16m, and it is only kept below 4m. The reduced product
// of two such numbers is below 16m²/D + m ≤ 2m. So it may be doubled, or have up to m added, and no product ends in a comparison.

const (
	digitBits = 52
	digitMask = 1<<digitBits - 1
	// maxDigits is the most that the kernel holds in its registers. A sum of that many rounds has under 62 bits, even if it is doubled.
	maxDigits = 80
)

// A digitModulus is an odd m in digits.
type digitModulus struct {
	digits  []uint64 // padded with zeros to whole vectors, as every residue is
	count   int
	inverse uint64 // -1/m mod B

	one, zero []uint64
	in, out   []uint64 // the factors that turn x·R into x·D, and back
}

// digitsFor returns the number of digits for m.
func digitsFor(m []uint64) int { return int((limb.BitLen(m) + 4 + digitBits - 1) / digitBits) }

// usesDigits reports whether powers modulo m are taken in digits.
func usesDigits(m []uint64) bool {
	return m[0]&1 == 1 && len(m) >= tune.Digits.Get() && digitsFor(m) <= maxDigits
}

// newDigitModulus prepares m, whose residues have the factor R = 2^rBits.
func newDigitModulus(w *work.Work, m *Prepared, rBits int64) *digitModulus {
	d := &digitModulus{count: digitsFor(m.Limbs), inverse: -word.Inverse(m.Limbs[0])}
	n := (d.count + 7) &^ 7
	room := transform.Aligned[uint64](make([]uint64, 5*n+7))
	d.digits, d.one, d.zero, d.in, d.out = room[:n], room[n:][:n], room[2*n:][:n], room[3*n:][:n], room[4*n:][:n]
	defer w.Release(w.Mark())
	_, in := nat.QuoRem(w, nat.Shift(w, w.Word(1), 2*digitBits*int64(d.count)-rBits), m.Limbs)
	toDigits(d.digits, m.Limbs)
	toDigits(d.in, in)
	toDigits(d.out, m.One)
	d.product(d.one, d.out, d.in, d.zero, 0)
	return d
}

func toDigits(z, x []uint64) {
	for i := range z {
		z[i] = limb.Word(x, digitBits*int64(i)) & digitMask
	}
}

// product sets z = 2^doublings·x·y/D + addend, modulo m. doublings is 0 or 1.
func (d *digitModulus) product(z, x, y, addend []uint64, doublings uint64) {
	if isa.Has(isa.IFMA) {
		n := len(d.digits)
		productIFMA(&z[:n][0], &x[:n][0], &y[:n][0], &addend[:n][0], doublings, d)
		return
	}
	var sums [maxDigits + 1]uint64
	addRow := func(row []uint64, digit uint64) {
		for j, v := range row[:d.count] {
			high, low := bits.Mul64(v<<(64-digitBits), digit)
			sums[j] += low >> (64 - digitBits)
			sums[j+1] += high
		}
	}
	for _, digit := range y[:d.count] {
		addRow(x, digit)
		addRow(d.digits, sums[0]*d.inverse&digitMask)
		sums[1] += sums[0] >> digitBits
		copy(sums[:], sums[1:d.count+1])
		sums[d.count] = 0
	}
	carry := uint64(0)
	for j := range d.digits {
		carry += sums[j]<<doublings + addend[j]
		z[j] = carry & digitMask
		carry >>= digitBits
	}
}

// Mul sets z = x·y.
func (d *digitModulus) Mul(z, x, y Residue) { d.product(z, x, y, d.zero, 0) }

// room returns space for that many residues in digits, on the stack.
func (r *Ring) room(residues int) []uint64 {
	n := residues * len(r.inDigits.digits)
	return transform.Aligned[uint64](r.Work.Alloc(n + 7))[:n]
}

// enter returns x in digits, on the stack.
func (r *Ring) enter(x Residue) []uint64 {
	z := r.room(1)
	toDigits(z, x)
	r.inDigits.Mul(z, z, r.inDigits.in)
	return z
}

// leave sets z to the residue whose digits are x, and spoils x.
func (r *Ring) leave(z Residue, x []uint64) {
	r.inDigits.Mul(x, x, r.inDigits.out)
	value := r.Work.Zeros(len(z) + 2)
	for i, digit := range x[:r.inDigits.count] {
		at, shift := digitBits*i/64, uint(digitBits*i%64)
		value[at] |= digit << shift
		value[at+1] |= digit >> 1 >> (63 - shift)
	}
	if limb.Cmp(value, r.Limbs) >= 0 {
		limb.SubFrom(value, r.Limbs)
	}
	copy(z, value)
}

// addendFor returns the digits of a number of at most m that stands for -x.
func (r *Ring) addendFor(x Residue) []uint64 {
	negated := r.New()
	r.Neg(negated, x)
	z := r.enter(negated)
	r.inDigits.reduce(z)
	return z
}

// reduce takes x from below 2m to below m.
func (d *digitModulus) reduce(x []uint64) {
	if limb.Cmp(x, d.digits) < 0 {
		return
	}
	borrow := uint64(0)
	for j := range x {
		x[j] -= d.digits[j] + borrow
		borrow = x[j] >> 63
		x[j] &= digitMask
	}
}

// powOfTwoInDigits is PowOfTwo.
func (r *Ring) powOfTwoInDigits(z Residue, e []uint64) {
	defer r.Work.Release(r.Work.Mark())
	d, x := r.inDigits, r.room(1)
	copy(x, d.one)
	length := bitLen(e)
	for i := length - 1; i >= 0; i-- {
		r.Pace(i, length)
		d.product(x, x, x, d.zero, bit(e, i))
	}
	r.leave(z, x)
}

// lucasInDigits is Lucas, given the residue of 2.
func (r *Ring) lucasInDigits(v, next, p, two Residue, e []uint64) {
	terms := [2][]uint64{r.enter(two), r.enter(p)}
	lessP, lessTwo := r.addendFor(p), r.addendFor(two)
	length := bitLen(e)
	for i := length - 1; i >= 0; i-- {
		r.Pace(i, length)
		even, odd := terms[bit(e, i)], terms[1-bit(e, i)]
		r.inDigits.product(odd, odd, even, lessP, 0)
		r.inDigits.product(even, even, even, lessTwo, 0)
	}
	r.leave(v, terms[0])
	r.leave(next, terms[1])
}
