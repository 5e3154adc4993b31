package fp

import (
	"math/bits"

	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
)

// Short polynomials modulo a word are multiplied and divided as the schoolbook does, one coefficient of the result at a time.

// A short polynomial has at most maxShortTerms terms, and a modulus of at most ShortBits bits. A sum of their products then fits two words.
const (
	ShortBits     = 62
	maxShortTerms = 1 << (128 - 2*ShortBits)
)

func (k *field) isShort(terms int) bool {
	return k.width == 1 && k.p[0] < 1<<ShortBits && terms <= min(maxShortTerms, tune.ShortPolynomial)
}

func (k *field) dividesShort(f, g vector) bool { return k.isShort(max(len(g), len(f)/2)) }

// coefficient returns that of x^j in f·g modulo p, where f or g is short.
func coefficient(f, g vector, j int, p uint64) uint64 {
	f = f[:min(j+1, len(f))]
	first := max(0, j+1-len(g))
	if p < 1<<(ShortBits-32) { // The sum fits one word.
		var sum uint64
		for i := first; i < len(f); i++ {
			sum += f[i] * g[j-i]
		}
		return sum % p
	}
	var sum word.Pair
	for i := first; i < len(f); i++ {
		sum = sum.Plus(word.Product(f[i], g[j-i]))
	}
	if sum.Hi >= p {
		sum.Hi %= p
	}
	_, rest := bits.Div64(sum.Hi, sum.Lo, p)
	return rest
}

// mulShort is mulLow.
func (k *field) mulShort(f, g vector, n int) vector {
	z := k.zeros(n)
	for j := range z {
		z[j] = coefficient(f, g, j, k.p[0])
	}
	return z
}

// quotientShort is quotient. It finds the terms from the top, and each depends only on those above it.
func (k *field) quotientShort(f, g vector) vector {
	p, degree := k.p[0], len(g)-1
	inverse := k.invert(g[degree:])[0]
	q := k.zeros(len(f) - degree)
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = word.SubMod(f[i+degree], coefficient(q[i+1:], g[:degree], degree-1, p), p)
		if inverse != 1 {
			q[i] = word.MulMod(q[i], inverse, p)
		}
	}
	return q
}

// divideShort is divide.
func (k *field) divideShort(f, g vector) (q, rest vector) {
	p := k.p[0]
	q, rest = k.quotientShort(f, g), k.zeros(len(g)-1)
	for j := range rest {
		rest[j] = word.SubMod(f[j], coefficient(q, g, j, p), p)
	}
	return q, k.trim(rest)
}
