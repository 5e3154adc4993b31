package hensel

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/introot/introot/internal/arith/nat"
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
	w := nat.Get()
	defer w.Put()
	return poly.From(f).Eval(w, x)
}

// String returns f in the form 3*x^2 - x + 5.
func (f Poly) String() string {
	w := nat.Get()
	defer w.Put()
	var text []byte
	for i, c := range slices.Backward(poly.From(f)) {
		switch {
		case c.Sign() == 0:
			continue
		case text != nil:
			text = append(text, ' ', "- +"[c.Sign()+1], ' ')
		case c.Sign() < 0:
			text = append(text, '-')
		}
		if i == 0 || c.BitLen() > 1 {
			text = w.Append(text, nat.Limbs(c), 10)
			if i > 0 {
				text = append(text, '*')
			}
		}
		if i > 0 {
			text = append(text, 'x')
		}
		if i > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(i), 10)
		}
	}
	if text == nil {
		return "0"
	}
	return string(text)
}
