package fp

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// These work on the image of an integer polynomial modulo a prime of one word.

// GCDModulo returns the gcd of f and g modulo p and f over it, each scaled to the leading coefficient of f.
func GCDModulo(w *work.Work, f, g poly.Dense, p uint64) (gcd, cofactor []uint64) {
	defer w.Release(w.Mark())
	w.Poll()
	k := newField(w, new(big.Int).SetUint64(p))
	a := residues(f, p)
	_, b := k.divide(residues(g, p), a)
	gcd = k.gcd(a, b)
	if len(gcd) == 1 {
		return gcd, a
	}
	return k.mul(gcd, a[len(a)-1:]), k.quotient(a, gcd)
}

// residues returns f modulo p, trimmed.
func residues(f poly.Dense, p uint64) vector {
	v := make(vector, len(f))
	for i, c := range f {
		v[i] = Residue(c, p)
	}
	return limb.Trim(v)
}

// MayDivide reports false only if g does not divide f over the rationals, given both modulo the prime p.
func MayDivide(w *work.Work, g, f poly.Dense, p uint64) bool {
	defer w.Release(w.Mark())
	divisor := residues(g, p)
	if len(divisor) == 0 {
		return true
	}
	_, rest := newField(w, new(big.Int).SetUint64(p)).divide(residues(f, p), divisor)
	return len(rest) == 0
}

// Residue returns x mod p, in [0, p).
func Residue(x *big.Int, p uint64) uint64 {
	r := limb.ModWord(bigint.Limbs(x), p)
	if x.Sign() < 0 {
		return word.SubMod(0, r, p)
	}
	return r
}
