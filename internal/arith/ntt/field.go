package ntt

import (
	"math"
	"math/bits"
	"sync"
	"sync/atomic"
)

// Residues are integers of either sign held in doubles. To reduce h, take
// q = round(h·(1/p)) by adding and subtracting 1.5·2^52, which needs
// |h|/p < 2^51, and form h - q·p exactly. A product a·w is rounded to such an h
// and its exact rounding error is added back.
//
// At most three roundings, each of relative size 2^-53, separate a·w/p from the
// value that is rounded to q; with a fused multiply-add, two. So, in units of p,
//
//	|a·w mod p| ≤ 1/2 + |a|·|w|·p·roundings·2^-53,   given |a|·|w|·p < 2^51.
//
// Twiddles have |w| ≤ 1/2 and p < 0.65·2^50, so |a| may reach 6.1. The Go twins
// reduce once more after each product, which gives 1/2; the vector kernels get
// 1/2 + 0.082|a|. The forward passes reduce one input in four and the inverse
// passes one output in four, which keeps to the bounds below. TestRanges redoes
// this for each prime and each kernel.
const magic = 0x1.8p52

// The largest magnitudes between kernels, in units of p.
const (
	forwardBound = 1.9
	tailBound    = 4.9 // of a transformed operand
	inverseBound = 1.5
)

// maxLog is the exponent of 2 in p-1, for every prime: 3·2^maxLog divides it.
const maxLog = 36

// threePrimeTerms is how many limb products a coefficient can sum and stay
// below the product of the first three primes. Four allow 2^69.
const threePrimeTerms = 1_120_000

var (
	primes = [4]uint64{0x298e000000001, 0x2964000000001, 0x295b000000001, 0x2901000000001}
	// Each is neither a square nor a cube modulo its prime.
	generators = [4]uint64{14, 5, 5, 5}
)

// modulus is p and 1/p.
type modulus = [2]float64

func reduce(a float64, m *modulus) float64 {
	q := int64(float64(a*m[1]+magic) - magic)
	return float64(int64(a) - q*int64(m[0]))
}

// mul returns a·w mod p, reduced. Its integer products wrap, but their
// difference is small and so exact.
func mul(a, w float64, m *modulus) float64 {
	p := int64(m[0])
	q := int64(math.Float64bits(a*w*m[1]+magic) - math.Float64bits(magic))
	r := int64(a)*int64(w) - q*p
	r -= p & ((p>>1 - r) >> 63)
	r += p & ((p>>1 + r) >> 63)
	return float64(r)
}

func pow(a float64, e uint64, m *modulus) float64 {
	r := 1.0
	for ; e > 0; e >>= 1 {
		if e&1 != 0 {
			r = mul(r, a, m)
		}
		a = mul(a, a, m)
	}
	return r
}

// maxTable bounds the twiddles kept for each prime: 256 KiB.
const maxTable = 1 << 15

// A field holds one prime's constants.
//
// The transform splits x^(2n) - w[j]² into x^n - w[j] and x^n + w[j], which are
// blocks 2j and 2j+1 of the next level. So w[2j]² = w[j], w[2j+1]² = -w[j], and
// w[j] is the product of w[2^i] over the bits of j, at every length.
type field[T residue] struct {
	m        [2]T
	one, two T
	mul      func(a, w T, m *[2]T) T
	roots    [maxLog - 1]T // w[2^i], of order 2^(i+2)
	cubic    [2][49]T      // radix3's tables for rows of even and odd log length
	garner   [6]T          // p, 1/p, room for 1/n, inverses of the earlier primes
	table    atomic.Pointer[[]T]
	leaves   sync.Pool // of *leafTwiddles[T]
}

var fields = sync.OnceValue(func() *[4]field[float64] {
	all := new([4]field[float64])
	for i, p := range primes {
		f := &all[i]
		f.m = modulus{float64(p), 1 / float64(p)}
		f.one = 1
		f.two = 2
		f.mul = mul
		g := float64(generators[i])
		w := pow(g, (p-1)>>maxLog, &f.m)
		for j := len(f.roots) - 1; j >= 0; j-- {
			f.roots[j] = w
			w = mul(w, w, &f.m)
		}
		omega := pow(g, (p-1)/3, &f.m)
		powers := [3]float64{1, omega, mul(omega, omega, &f.m)}
		for odd := range f.cubic {
			for c := range 24 {
				f.cubic[odd][c], f.cubic[odd][24+c] = powers[(c<<odd)%3], powers[(2*c<<odd)%3]
			}
			f.cubic[odd][48] = omega
		}
		copy(f.garner[:], f.m[:])
		for j, q := range primes[:i] {
			f.garner[3+j] = pow(reduce(float64(q), &f.m), p-2, &f.m)
		}
	}
	return all
})

// twiddles returns w[:n] or more, for a power of two n ≤ maxTable.
func (f *field[T]) twiddles(k *kernels[T], n int) []T {
	if t := f.table.Load(); t != nil && len(*t) >= n {
		return *t
	}
	w := make([]T, max(n, 64))
	w[0] = f.one
	for i := 0; 1<<i < len(w); i++ {
		k.scaleAny(w[1<<i:2<<i], w, &f.roots[i], &f.m)
	}
	f.table.Store(&w)
	return w
}

// twiddle returns w[j] for any j, given some of the table.
func (f *field[T]) twiddle(table []T, j int) T {
	w := table[j&(len(table)-1)]
	for rest := uint(j &^ (len(table) - 1)); rest != 0; rest &= rest - 1 {
		w = f.mul(w, f.roots[bits.TrailingZeros(rest)], &f.m)
	}
	return w
}
