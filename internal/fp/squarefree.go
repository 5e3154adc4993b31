package fp

import (
	"math/big"

	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/tune"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/poly"
)

// Squarefree returns a polynomial with the roots of f ≠ 0, each once.
//
// In lowest terms f/f' is q/r, and q is that polynomial. Modulo a prime that does not divide
// the leading coefficient, q can only come out of lower degree than it is. So one prime
// that leaves f whole shows it to be squarefree. Otherwise q and r are put together from their images of
// the highest degree until they stop changing, and are right if then f·r = f'·q.
func Squarefree(w *nat.Work, f poly.Dense) poly.Dense {
	if len(f) <= 2 {
		return f
	}
	slope := f.Derivative(w, 1)
	// With long coefficients, one gcd of integers beats a pass over them for each prime.
	long := f.Height() > 64*tune.Images
	var images images
	for p := uint64(1<<62 - 1); ; p -= 2 {
		if !word.IsPrime(p) || limb.ModWord(nat.Limbs(f[len(f)-1]), p) == 0 {
			continue
		}
		q, r := lowestTerms(w, f, p)
		switch {
		case len(q) == len(f):
			return f
		case long:
			return f.SquarefreeByValues(w)
		case len(q) < images.terms:
			continue
		case len(q) > images.terms:
			images = newImages(len(q))
		}
		if !images.add(w, append(q, r...), p) {
			q, r := poly.From(images.values[:images.terms]), poly.From(images.values[images.terms:])
			if poly.Mul(w, f, r).Equal(poly.Mul(w, slope, q)) {
				return q.Primitive(w)
			}
		}
	}
}

// lowestTerms returns f and f' modulo p, each over their monic gcd.
func lowestTerms(w *nat.Work, f poly.Dense, p uint64) (q, r vector) {
	defer w.Release(w.Mark())
	w.Poll()
	k := newField(w, new(big.Int).SetUint64(p))
	v, slope := make(vector, len(f)), make(vector, len(f)-1)
	for i, c := range f {
		v[i] = Residue(c, p)
		if i > 0 {
			slope[i-1] = word.MulMod(v[i], uint64(i), p)
		}
	}
	g := k.gcd(v, slope)
	if len(g) == 1 {
		return v, slope
	}
	return k.quotient(v, g), k.quotient(slope, g)
}

// Residue returns x mod p, in [0, p).
func Residue(x *big.Int, p uint64) uint64 {
	r := limb.ModWord(nat.Limbs(x), p)
	if x.Sign() < 0 {
		return word.SubMod(0, r, p)
	}
	return r
}

// images are the coefficients of q and then of r, of either sign, modulo the primes so far.
type images struct {
	terms   int // of q
	values  []*big.Int
	modulus *big.Int
}

func newImages(terms int) images {
	values := make([]*big.Int, 2*terms-1)
	for i := range values {
		values[i] = new(big.Int)
	}
	return images{terms, values, big.NewInt(1)}
}

// add takes their residues modulo another prime, and reports whether any value changed.
func (m images) add(w *nat.Work, residues []uint64, p uint64) (changed bool) {
	inverse, _ := word.InverseMod(int64(Residue(m.modulus, p)), int64(p))
	t := new(big.Int)
	for i, x := range m.values {
		digit := int64(word.MulMod(word.SubMod(residues[i], Residue(x, p), p), uint64(inverse), p))
		if digit > int64(p/2) {
			digit -= int64(p)
		}
		x.Add(x, w.MulInt(t, m.modulus, t.SetInt64(digit)))
		changed = changed || digit != 0
	}
	w.MulInt(m.modulus, m.modulus, t.SetUint64(p))
	return changed
}
