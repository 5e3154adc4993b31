// Package fp finds the roots and the factors of polynomials modulo a prime, and lifts the factors to its powers.
package fp

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// A vector is a polynomial: reduced coefficients from the constant up, each as
// long as the prime. It has no leading zero coefficient where its degree matters.
type vector = []uint64

// A field does polynomial arithmetic modulo one prime. Products are integer products of the coefficients packed
// into slots (Kronecker's substitution). Lifting also uses it modulo a prime power, where it divides only by monic polynomials.
type field struct {
	*work.Work
	prime   *big.Int
	p       []uint64
	width   int // limbs to a coefficient
	modulus bigint.Modulus
	spare   vector // zeros, from which short vectors are cut
}

func newField(w *work.Work, prime *big.Int) *field {
	p := bigint.Limbs(prime)
	return &field{Work: w, prime: prime, p: p, width: len(p), modulus: bigint.ModulusOfLimbs(w, p, 100)}
}

// zeros returns a new vector of n limbs. An allocation takes as long as the arithmetic on a short one, so several share it.
func (k *field) zeros(n int) vector {
	const shared = 128
	if n > shared/4 {
		return make(vector, n)
	}
	if n > len(k.spare) {
		k.spare = make(vector, shared)
	}
	z := k.spare[:n:n]
	k.spare = k.spare[n:]
	return z
}

// lend lets the first short vectors come from that many limbs of the stack. It is for a job whose results are no vectors.
func (k *field) lend(limbs int) *field {
	if k.width == 1 {
		k.spare = k.Zeros(limbs)
	}
	return k
}

// terms returns the degree plus one.
func (k *field) terms(f vector) int {
	if k.width == 1 {
		return len(f)
	}
	return len(f) / k.width
}

func (k *field) at(f vector, i int) []uint64 { return f[i*k.width:][:k.width] }

// low returns f mod x^n and high returns f/x^n.
func (k *field) low(f vector, n int) vector  { return f[:min(len(f), n*k.width)] }
func (k *field) high(f vector, n int) vector { return f[min(len(f), n*k.width):] }

func (k *field) trim(f vector) vector {
	if k.width == 1 {
		return limb.Trim(f)
	}
	return k.low(f, (len(limb.Trim(f))+k.width-1)/k.width)
}

func (k *field) constant(c *big.Int) vector {
	f := k.zeros(k.width)
	copy(f, bigint.Limbs(c))
	return f
}

func (k *field) one() vector {
	f := k.zeros(k.width)
	f[0] = 1
	return f
}

// sub returns f - g, trimmed.
func (k *field) sub(f, g vector) vector {
	z := k.zeros(max(len(f), len(g)))
	copy(z, f)
	k.subtract(z, g)
	return k.trim(z)
}

// subtract sets z = z - g, where g is no longer than z.
func (k *field) subtract(z, g vector) {
	if k.width == 1 {
		for i, c := range g {
			z[i] = word.SubMod(z[i], c, k.p[0])
		}
		return
	}
	for i := range k.terms(g) {
		if c := k.at(z, i); limb.Sub(c, c, k.at(g, i)) != 0 {
			limb.Add(c, c, k.p)
		}
	}
}

// add returns f + g, trimmed.
func (k *field) add(f, g vector) vector { return k.sub(f, k.sub(nil, g)) }

// x returns the polynomial x.
func (k *field) x() vector { return append(make(vector, k.width), k.one()...) }

func (k *field) degree(f vector) int { return k.terms(f) - 1 }

// reduce returns an integer polynomial as a trimmed vector.
func (k *field) reduce(f poly.Dense) vector {
	v := k.zeros(len(f) * k.width)
	var c big.Int
	for i := range f {
		if k.width == 1 && len(f[i].Bits()) <= 2 {
			v[i] = Residue(f[i], k.p[0])
		} else if f[i].Sign() != 0 {
			k.Poll()
			copy(k.at(v, i), bigint.Limbs(k.modulus.Reduce(&c, f[i])))
		}
	}
	return k.trim(v)
}

// integers returns the trimmed f with coefficients in [0, p).
func (k *field) integers(f vector) poly.Dense {
	g := bigint.Many(k.terms(f), k.width)
	for i := range g {
		bigint.Store(g[i], k.at(f, i), false)
	}
	return g
}

func (k *field) reversed(f vector) vector {
	z := k.zeros(len(f))
	copy(z, f)
	if k.width == 1 {
		slices.Reverse(z)
		return z
	}
	for i, n := 0, k.terms(f); i < n; i++ {
		copy(k.at(z, n-1-i), k.at(f, i))
	}
	return z
}

func (k *field) invert(c []uint64) vector {
	if limb.Cmp(c, []uint64{1}) == 0 {
		return c
	}
	if k.isShort(1) {
		inverse, _ := word.InverseMod(int64(c[0]), int64(k.p[0]))
		return append(k.zeros(1)[:0], uint64(inverse))
	}
	return k.constant(euclid.Inverse(k.Work, bigint.Store(nil, c, false), k.prime))
}
