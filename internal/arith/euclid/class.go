package euclid

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/work"
)

// A Class is every x ≡ Residue modulo Modulus ≥ 1. The functions here need only gcds, and factor nothing.
type Class struct{ Residue, Modulus *big.Int }

// Integers returns the class that holds every integer.
func Integers() Class { return Class{new(big.Int), big.NewInt(1)} }

// SolveLinear returns the x with a·x ≡ b modulo m, and whether there are any.
func SolveLinear(w *work.Work, a, b, m *big.Int) (Class, bool) {
	common := GCD(w, a, m)
	quotient, rest := bigint.DivMod(w, b, common)
	if rest.Sign() != 0 {
		return Class{}, false
	}
	modulus := bigint.Quo(w, m, common)
	if bigint.BitLen(modulus) == 1 {
		return Integers(), true
	}
	bigint.Mul(w, quotient, quotient, Inverse(w, bigint.Quo(w, a, common), modulus))
	return Class{bigint.Mod(w, quotient, quotient, modulus), modulus}, true
}

// LCM returns the least common multiple of x and y, which are positive.
func LCM(w *work.Work, x, y *big.Int) *big.Int {
	return bigint.Mul(w, nil, x, bigint.Quo(w, y, GCD(w, x, y)))
}

// SharedPart returns the largest divisor of x ≥ 1 whose primes all divide m. Each round doubles
// the exponents that it has reached.
func SharedPart(w *work.Work, x, m *big.Int) *big.Int {
	part := GCD(w, x, m)
	for {
		w.Poll()
		more := GCD(w, x, bigint.Mul(w, nil, part, part))
		if more.Cmp(part) == 0 {
			return part
		}
		part = more
	}
}
