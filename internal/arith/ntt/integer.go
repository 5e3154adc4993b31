package ntt

import (
	"math"
	"math/bits"
	"sync"
	"unsafe"

	"github.com/introot/introot/internal/arith/word"
)

// Without vectors, integers are quicker than doubles. These kernels hold a constant w as w·B mod p.
//
// A product by a constant is below 2p for any word, and p is below 2^50. So sums are hardly
// ever reduced. Each forward level adds at most 2p, which keeps values below 2^56 and their
// pointwise products below B·p. An inverse pass multiplies the bound by up to 4, and every fourth
// one reduces, which keeps its inputs below 2^10·p. TestIntegerRanges redoes this for each length.
var integers = &kernels[uint64]{
	lanes: 2, fields: integerFields, negative: negativeWord, fromLimbsShort: fromLimbsWords, scaleShort: scaleWords,
	fromLimbs: fromLimbsWords, scale: scaleWords, mulAdd: mulAddWords,
	forward2: forward2Words, inverse2: inverse2Words, forward3: forward3Words, inverse3: inverse3Words,
	forward4: forward4Words, inverse4: inverse4Words, forwardTail: forwardTailWords, inverseTail: inverseTailWords,
	garner:  [2]func(*uint64, int, int, *[4][6]uint64){crtTwin(3).garnerWords, crtTwin(4).garnerWords},
	combine: [2]func(*uint64, int, *uint64, int, *[4]uint64, *[4]uint64){combine3Words, crtTwin(4).combineWords},
}

// biasBits makes p·2^biasBits, which is added to a difference, exceed any sum of two inputs.
const biasBits = 12

// reduces reports whether the inverse pass of radix 4 with that stride reduces its sums.
func reduces(stride int) bool { return bits.TrailingZeros(uint(stride))%8 < 2 }

// A prime is p and its inverse modulo B.
type prime word.Odd

func primeOf(m *[2]uint64) prime { return prime{m[0], m[1]} }

// times returns a·w/B, for a·w < B·p (Montgomery).
func (m prime) times(a, w uint64) uint64 {
	hi, lo := bits.Mul64(a, w)
	multiple, _ := bits.Mul64(lo*m.Inv, m.M)
	return hi + m.M - multiple
}

// A factor is a constant w with ⌊w·B/p⌋, for the many products by it (Shoup).
type factor struct{ w, quotient uint64 }

// factor prepares the constant that is held as w·B mod p, which is w·B less quotient·p.
func (m prime) factor(held uint64) factor {
	quotient := -held * m.Inv
	w, _ := bits.Mul64(quotient, m.M)
	return factor{w + 1, quotient}
}

func (m prime) unit() factor { return factor{1, math.MaxUint64 / m.M} }

func (f factor) times(a, p uint64) uint64 {
	q, _ := bits.Mul64(a, f.quotient)
	return a*f.w - q*p
}

// held returns w·B mod p, which is how the constant w is held.
func (m prime) held(w uint64) uint64 {
	return word.MulMod(w, -m.M%m.M, m.M)
}

var integerFields = sync.OnceValue(func() *[4]field[uint64] {
	all := new([4]field[uint64])
	for i := range all {
		f, doubles := &all[i], &fields()[i]
		m := prime(word.NewOdd(primes[i]))
		convert := func(to []uint64, from []float64) {
			for j, w := range from {
				to[j] = m.held(uint64(int64(w) + int64(m.M)))
			}
		}
		f.m = [2]uint64{m.M, m.Inv}
		f.one = m.held(1)
		f.two = m.held(2)
		f.mul = mulWords
		convert(f.roots[:], doubles.roots[:])
		convert(f.cubic[0][:], doubles.cubic[0][:])
		convert(f.cubic[1][:], doubles.cubic[1][:])
		convert(f.garner[3:], doubles.garner[3:])
		copy(f.garner[:], f.m[:])
	}
	return all
})

func negativeWord(a, p uint64) uint64 { return p - a }

func mulWords(a, w uint64, m *[2]uint64) uint64 {
	return word.Odd(primeOf(m)).Mul(a, w)
}

func fromLimbsWords(x *uint64, src *uint64, n int, m *[2]uint64) {
	p := primeOf(m)
	one, z := p.unit(), unsafe.Slice(x, n)
	for i, v := range unsafe.Slice(src, n) {
		q, _ := bits.Mul64(v, one.quotient)
		z[i] = v - q*p.M
	}
}

func scaleWords(x, src *uint64, n int, w *uint64, m *[2]uint64) {
	z := unsafe.Slice(x, n)
	for i, v := range unsafe.Slice(src, n) {
		z[i] = mulWords(v, *w, m)
	}
}

func mulAddWords(x, a, b *uint64, n int, m *[2]uint64) {
	p := primeOf(m)
	z, by := unsafe.Slice(x, n), unsafe.Slice(b, n)
	for i, v := range unsafe.Slice(a, n) {
		z[i] += p.times(v, by[i])
	}
}

// garnerWords is garner. The pointwise products have divided by B, which the scale undoes.
func (count crtTwin) garnerWords(x *uint64, stride, n int, k *[4][6]uint64) {
	z := unsafe.Slice(x, (int(count)-1)*stride+n)
	for i := range int(count) {
		m := primeOf((*[2]uint64)(k[i][:2]))
		row := z[i*stride:][:n]
		// The digit is the residue less each earlier digit, each times its own weight.
		weight := m.held(1)
		var weights [3]factor
		for j := i - 1; j >= 0; j-- {
			weight = mulWords(weight, k[i][3+j], (*[2]uint64)(k[i][:2]))
			weights[j] = m.factor(weight)
		}
		scale := word.MulMod(m.held(k[i][2]), weight, m.M)
		own := m.factor(scale)
		for c, v := range row {
			row[c] = belowP(own.times(v, m.M), m.M)
		}
		for j, w := range weights[:i] {
			for c, digit := range z[j*stride:][:n] {
				row[c] = word.SubMod(row[c], belowP(w.times(digit, m.M), m.M), m.M)
			}
		}
	}
}

// belowP reduces x < 2p.
func belowP(x, p uint64) uint64 { return min(x, x-p) }

// combine3Words is combine for three primes, written out.
func combine3Words(z *uint64, n int, x *uint64, stride int, p, carry *[4]uint64) {
	digits := unsafe.Slice((*uint64)(unsafe.Add(unsafe.Pointer(x), -8*(n-1))), 2*stride+n)
	d0, d1, d2 := digits[:n], digits[stride:][:n], digits[2*stride:][:n]
	out := unsafe.Slice(z, n)
	low, high := carry[0], carry[1]
	for i := range out {
		at := n - 1 - i
		v1, v0 := bits.Mul64(d2[at], p[1])
		v0, c := bits.Add64(v0, d1[at], 0)
		v1, _ = bits.Add64(v1, 0, c)
		v2, v1 := bits.Mul64(v1, p[0])
		middle, v0 := bits.Mul64(v0, p[0])
		v0, c = bits.Add64(v0, d0[at], 0)
		v1, c = bits.Add64(v1, middle, c)
		v2, _ = bits.Add64(v2, 0, c)
		out[i], c = bits.Add64(v0, low, 0)
		low, c = bits.Add64(v1, high, c)
		high, _ = bits.Add64(v2, 0, c)
	}
	carry[0], carry[1] = low, high
}
