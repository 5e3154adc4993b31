// Package bigint is the arithmetic of package nat on math/big's integers.
//
// As in math/big, z receives the result and may be an operand. A z of nil allocates.
package bigint

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/introot/introot/internal/arith/limb"
)

const wordsPerLimb = 64 / bits.UintSize

// Limbs returns |x|, trimmed, for reading only. On 64-bit platforms it is x's own memory.
func Limbs(x *big.Int) []uint64 {
	b := x.Bits()
	if wordsPerLimb == 1 {
		return asLimbs(b)
	}
	z := make([]uint64, (len(b)+1)/2)
	for i, v := range b {
		z[i/2] |= uint64(v) << (i % 2 * 32)
	}
	return z
}

// asLimbs views the words of a 64-bit platform as limbs.
func asLimbs(b []big.Word) []uint64 { return *(*[]uint64)(unsafe.Pointer(&b)) }

// Store sets z, or a new integer if z is nil, to x or -x and returns it.
// x may be empty or untrimmed, and may lie anywhere in the memory of z.
func Store(z *big.Int, x []uint64, negative bool) *big.Int {
	if z == nil {
		z = new(big.Int)
	}
	x = limb.Trim(x)
	b := z.Bits()
	n := len(x) * wordsPerLimb
	if wordsPerLimb == 2 && n > 0 && x[len(x)-1]>>32 == 0 {
		n--
	}
	if cap(b) < n {
		b = make([]big.Word, n)
	}
	b = b[:n]
	if limb.AreWords && (n > 4 || n > 1 && overlap(b, limb.Words(x))) {
		copy(b, limb.Words(x))
	} else {
		for i := range b {
			b[i] = big.Word(x[i/wordsPerLimb] >> (i % wordsPerLimb * 32))
		}
	}
	z.SetBits(b)
	if negative {
		z.Neg(z)
	}
	return z
}

// overlap reports whether two slices have a word in common.
func overlap(a, b []big.Word) bool {
	const size = unsafe.Sizeof(big.Word(0))
	startA, startB := uintptr(unsafe.Pointer(unsafe.SliceData(a))), uintptr(unsafe.Pointer(unsafe.SliceData(b)))
	return startA < startB+size*uintptr(len(b)) && startB < startA+size*uintptr(len(a))
}

// IsView reports whether x is another integer than z, but has words that a result in z could overwrite.
func IsView(x, z *big.Int) bool {
	room := z.Bits()
	return x != z && overlap(room[:cap(room)], x.Bits())
}

// New is big.NewInt in one allocation.
func New(x int64) *big.Int {
	both := new(struct {
		big.Int
		words [wordsPerLimb]big.Word
	})
	return both.SetBits(both.words[:0]).SetInt64(x)
}

// Many returns n zeros that are to take values of up to that many limbs. If those are short, they get their room
// from one allocation. A long value allocates its own, which costs little beside its digits.
func Many(n, limbs int) []*big.Int {
	const short = 4
	all, values := make([]*big.Int, n), make([]big.Int, n)
	size := limbs * wordsPerLimb
	if limbs > short {
		size = 0
	}
	words := make([]big.Word, n*size)
	for i := range all {
		all[i] = values[i].SetBits(words[i*size:][:0:size])
	}
	return all
}

// StoreWord is Store for one limb that is not negated.
func StoreWord(z *big.Int, x uint64) *big.Int {
	if z == nil {
		z = new(big.Int)
	}
	if b := z.Bits(); wordsPerLimb == 1 && cap(b) > 0 { // which spares a call
		return z.SetBits(append(b[:0], big.Word(x)))
	}
	return z.SetUint64(x)
}

// StorePair is Store for two limbs.
func StorePair(z *big.Int, hi, lo uint64, negative bool) *big.Int {
	if wordsPerLimb == 1 && z != nil && cap(z.Bits()) >= 2 && !negative {
		b := z.Bits()[:2]
		b[0], b[1] = big.Word(lo), big.Word(hi)
		return z.SetBits(b[:1+(hi|-hi)>>63]) // a branch on hi would often be mispredicted
	}
	if hi == 0 && !negative {
		return StoreWord(z, lo)
	}
	return Store(z, []uint64{lo, hi}, negative)
}

// Room returns n limbs for a result that Commit then gives to z, which may be
// nil. Where it can they are z's own memory, so write to them only after the
// last read of an operand.
func Room(z *big.Int, n int) []uint64 {
	if wordsPerLimb == 1 && z != nil && cap(z.Bits()) >= n {
		return asLimbs(z.Bits()[:n])
	}
	return make([]uint64, n)
}

// Commit sets z, or a new integer if z is nil, to the limbs that Room gave.
func Commit(z *big.Int, room []uint64) *big.Int {
	if wordsPerLimb == 2 {
		return Store(z, room, false)
	}
	if z == nil {
		z = new(big.Int)
	}
	return z.SetBits(*(*[]big.Word)(unsafe.Pointer(&room)))
}

// SetCoprime sets z, or a new Rat if z is nil, to num/den, which is in lowest terms with den ≥ 1.
// It is SetFrac without its gcd, which takes quadratic time.
func SetCoprime(z *big.Rat, num, den *big.Int) *big.Rat {
	if z == nil {
		z = new(big.Rat)
	}
	z.SetInt(num).Denom().Set(den)
	return z
}

// BitLen is x.BitLen, without its overflow on 32-bit platforms.
func BitLen(x *big.Int) int64 {
	b := x.Bits()
	if len(b) == 0 {
		return 0
	}
	return int64(len(b)-1)*bits.UintSize + int64(bits.Len(uint(b[len(b)-1])))
}

// Longest returns the most bits in any of the numbers, of which some may be nil.
func Longest(numbers ...*big.Int) (bits int64) {
	for _, x := range numbers {
		if x != nil {
			bits = max(bits, BitLen(x))
		}
	}
	return bits
}

// Together returns the length of some numbers that count as one value, of which some may be nil. A 1 counts for nothing, as it does in a product.
func Together(numbers []*big.Int) (bits int64) {
	for _, x := range numbers {
		bits += max(0, Longest(x)-1)
	}
	return bits
}

// CommitSigned gives z the limbs that Room made for it, and a sign.
func CommitSigned(z *big.Int, room []uint64, negative bool) *big.Int {
	z = Commit(z, room)
	if negative {
		z.Neg(z)
	}
	return z
}
