package nat

import "math/big"

// A Class is every x ≡ Residue modulo Modulus ≥ 1. The functions here need only gcds, and factor nothing.
type Class struct{ Residue, Modulus *big.Int }

// Integers returns the class that holds every integer.
func Integers() Class { return Class{new(big.Int), big.NewInt(1)} }

// SolveLinear returns the x with a·x ≡ b modulo m, and whether there are any.
func (w *Work) SolveLinear(a, b, m *big.Int) (Class, bool) {
	common := w.GCD(a, m)
	quotient, rest := w.DivModInt(b, common)
	if rest.Sign() != 0 {
		return Class{}, false
	}
	modulus := w.QuoInt(m, common)
	if BitLen(modulus) == 1 {
		return Integers(), true
	}
	w.MulInt(quotient, quotient, w.Inverse(w.QuoInt(a, common), modulus))
	return Class{w.ModInt(quotient, quotient, modulus), modulus}, true
}

// Meet returns the numbers that are in both classes, and whether there are any. If a's
// residue is reduced, so is the result's.
func (w *Work) Meet(a, b Class) (Class, bool) {
	steps, ok := w.SolveLinear(a.Modulus, new(big.Int).Sub(b.Residue, a.Residue), b.Modulus)
	if !ok {
		return Class{}, false
	}
	residue := w.MulInt(nil, steps.Residue, a.Modulus)
	return Class{residue.Add(residue, a.Residue), w.MulInt(nil, steps.Modulus, a.Modulus)}, true
}

// LCM returns the least common multiple of x and y, which are positive.
func (w *Work) LCM(x, y *big.Int) *big.Int { return w.MulInt(nil, x, w.QuoInt(y, w.GCD(x, y))) }

// SharedPart returns the largest divisor of x ≥ 1 whose primes all divide m. Each round doubles
// the exponents that it has reached.
func (w *Work) SharedPart(x, m *big.Int) *big.Int {
	part := w.GCD(x, m)
	for {
		w.Poll()
		more := w.GCD(x, w.MulInt(nil, part, part))
		if more.Cmp(part) == 0 {
			return part
		}
		part = more
	}
}
