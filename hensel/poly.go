package hensel

import (
	"math/big"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/poly"
)

// Poly is a polynomial with integer coefficients: element i multiplies x^i, and
// a nil element is zero. No function of this module writes to one.
type Poly []*big.Int

// NewPoly returns the polynomial with these coefficients, the constant first.
func NewPoly(coefficients ...int64) Poly {
	f := make(Poly, len(coefficients))
	for i, c := range coefficients {
		f[i] = big.NewInt(c)
	}
	return f
}

// Degree returns the degree of f, and -1 for the zero polynomial.
func (f Poly) Degree() int { return len(poly.From(f)) - 1 }

// Eval returns f(x), and nil for a nil x.
func (f Poly) Eval(x *big.Int) *big.Int {
	if x == nil {
		return nil
	}
	w := work.Get()
	defer w.Put()
	return poly.From(f).Eval(w, x)
}

// String returns f in the form 3*x^2 - x + 5.
func (f Poly) String() string {
	w := work.Get()
	defer w.Put()
	return string(poly.From(f).Append(w, nil))
}
