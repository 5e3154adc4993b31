// Package fp finds the roots of polynomials modulo a prime.
package fp

import (
	"math/big"
	"math/bits"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/word"
)

// A vector is a polynomial: reduced coefficients from the constant up, each as
// long as the prime. It has no leading zero coefficient where its degree matters.
type vector = []uint64

// A field does polynomial arithmetic modulo one prime. Products are integer
// products of the coefficients packed into slots (Kronecker's substitution).
type field struct {
	*nat.Work
	prime   *big.Int
	p       []uint64
	width   int // limbs to a coefficient
	divisor nat.Divisor
}

func newField(w *nat.Work, prime *big.Int) *field {
	p := nat.Limbs(prime)
	return &field{w, prime, p, len(p), w.Divisor(p, len(p)+2, 100)}
}

// terms returns the degree plus one.
func (k *field) terms(f vector) int { return len(f) / k.width }

func (k *field) at(f vector, i int) []uint64 { return f[i*k.width:][:k.width] }

// low returns f mod x^n and high returns f/x^n.
func (k *field) low(f vector, n int) vector  { return f[:min(len(f), n*k.width)] }
func (k *field) high(f vector, n int) vector { return f[min(len(f), n*k.width):] }

func (k *field) trim(f vector) vector { return k.low(f, (len(limb.Trim(f))+k.width-1)/k.width) }

func (k *field) constant(c *big.Int) vector {
	f := make(vector, k.width)
	copy(f, nat.Limbs(c))
	return f
}

func (k *field) one() vector { return k.constant(big.NewInt(1)) }

// sub returns f - g, trimmed.
func (k *field) sub(f, g vector) vector {
	z := make(vector, max(len(f), len(g)))
	copy(z, f)
	for i := range k.terms(g) {
		if k.width == 1 {
			z[i] = word.SubMod(z[i], g[i], k.p[0])
		} else if c := k.at(z, i); limb.Sub(c, c, k.at(g, i)) != 0 {
			limb.Add(c, c, k.p)
		}
	}
	return k.trim(z)
}

func (k *field) reversed(f vector) vector {
	z := make(vector, len(f))
	for i, n := 0, k.terms(f); i < n; i++ {
		copy(k.at(z, n-1-i), k.at(f, i))
	}
	return z
}

func (k *field) invert(c []uint64) vector {
	return k.constant(k.Inverse(nat.Store(nil, c, false), k.prime))
}

// slot returns the bits that hold a sum of that many products, with a zero bit above.
func (k *field) slot(products int) int64 {
	return 2*limb.BitLen(k.p) + int64(bits.Len(uint(products))) + 1
}

// pack returns f(2^slot) on the stack.
func (k *field) pack(f vector, slot int64) []uint64 {
	n := k.terms(f)
	size := limb.For(int64(n-1)*slot + limb.BitLen(k.p))
	z := k.Zeros(size + 2)
	for i, at := 0, int64(0); i < n; i, at = i+1, at+slot {
		out := z[at>>6:]
		s := uint(at) & 63
		for j, v := range k.at(f, i) {
			out[j] |= v << s
			out[j+1] |= v >> 1 >> (63 - s)
		}
	}
	return z[:size]
}

// unpack fills f with the slots of x from bit at on, reduced.
func (k *field) unpack(f vector, x []uint64, at, slot int64) {
	if k.width == 1 {
		k.unpackWords(f, x, at, slot)
		return
	}
	v := k.Alloc(limb.For(slot))
	for i := range k.terms(f) {
		limb.Extract(v, x, at+int64(i)*slot)
		limb.Mask(v, slot)
		k.DivRem(nil, k.at(f, i), v, &k.divisor)
	}
}

func (k *field) unpackWords(f vector, x []uint64, at, slot int64) {
	p := k.p[0]
	top := (slot - 1) &^ 63
	mask := ^uint64(0) >> (uint(-slot) & 63)
	for i := range f {
		r := limb.Word(x, at+top) & mask
		if r >= p {
			r %= p
		}
		for below := top - 64; below >= 0; below -= 64 {
			_, r = bits.Div64(r, limb.Word(x, at+below), p)
		}
		f[i] = r
		at += slot
	}
}

// mul returns f·g, not trimmed.
func (k *field) mul(f, g vector) vector {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	return k.mulLow(f, g, k.terms(f)+k.terms(g)-1)
}

// mulLow returns the first n coefficients of f·g, where neither is empty.
func (k *field) mulLow(f, g vector, n int) vector {
	k.Poll()
	f, g = k.low(f, n), k.low(g, n)
	mark := k.Mark()
	slot := k.slot(min(k.terms(f), k.terms(g)))
	product := k.Alloc(limb.For(int64(n) * slot))
	z := make(vector, n*k.width)
	k.Window(product, k.pack(f, slot), k.pack(g, slot), 0)
	k.unpack(z, product, 0, slot)
	k.Release(mark)
	return z
}
