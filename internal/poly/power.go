package poly

import (
	"cmp"
	"errors"
	"math/big"
	"math/bits"
	"slices"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
)

// A Power is Base^Exp.
type Power struct {
	Base Dense
	Exp  int
}

// Compare orders polynomials by their degree, and then by their coefficients from the top.
func Compare(f, g Dense) int {
	order := cmp.Compare(len(f), len(g))
	for i := len(f) - 1; i >= 0 && order == 0; i-- {
		order = f[i].Cmp(g[i])
	}
	return order
}

// Sort orders powers by their bases, and then by their exponents.
func Sort(powers []Power) {
	slices.SortFunc(powers, func(a, b Power) int { return cmp.Or(Compare(a.Base, b.Base), cmp.Compare(a.Exp, b.Exp)) })
}

// Expand returns the product of the powers, whose exponents are positive.
func Expand(w *work.Work, powers []Power) Dense {
	switch half := len(powers) / 2; {
	case len(powers) == 0:
		return Dense{big.NewInt(1)}
	case half > 0:
		return Mul(w, Expand(w, powers[:half]), Expand(w, powers[half:]))
	}
	f, e := powers[0].Base, powers[0].Exp
	z := f
	for i := bits.Len(uint(e)) - 2; i >= 0; i-- {
		if z = Mul(w, z, z); e>>i&1 != 0 {
			z = Mul(w, z, f)
		}
	}
	return z
}

// CheckFactorable returns the error for a polynomial of that degree that cannot be factored. That of 0 is -1.
func CheckFactorable(degree int) error {
	switch {
	case degree < 0:
		return ErrZero
	case degree > MaxDegree:
		return cause.New(cause.ErrTooLarge, "the degree exceeds the limit of %d for factoring", MaxDegree)
	}
	return nil
}

// Order returns the lowest degree in f ≠ 0.
func (f Dense) Order() int {
	return slices.IndexFunc(f, func(c *big.Int) bool { return c.Sign() != 0 })
}

// ErrZero is the error for factoring the zero polynomial.
var ErrZero = cause.New(cause.ErrRange, "the zero polynomial has no factorization")

// ErrProduct is for factors that fail their check.
var ErrProduct = errors.New("the factors do not multiply to the polynomial; please report this")
