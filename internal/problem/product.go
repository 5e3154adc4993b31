package problem

import (
	"errors"
	"math/big"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/irreducible"
	"github.com/introot/introot/internal/poly"
)

// A Product is a polynomial as its content times its irreducible factors over the integers.
type Product struct {
	Content ratio.Ratio
	Factors []poly.Power
	Unknown string
}

var errInverts = errors.New("only a polynomial can be factored, and this divides by its unknown")

// factorable returns all the coefficients of an equation that is to be factored.
func factorable(q eval.Equation) (poly.Dense, error) {
	f, dense := q.Polynomial.Dense()
	switch {
	case q.Inverts:
		return nil, errInverts
	case !dense:
		return nil, poly.CheckFactorable(poly.MaxDegree + 1)
	}
	return f, nil
}

// Factorize factors q's polynomial over the integers.
func (s Solver) Factorize(q eval.Equation) (Product, error) {
	f, err := factorable(q)
	if err != nil {
		return Product{}, err
	}
	content, factors, err := irreducible.Factors(s.Work, f, s.MaxBits)
	if err != nil {
		return Product{}, err
	}
	return Product{s.over(content, q.Denominator), factors, q.Unknown}, nil
}

// over returns num/den in lowest terms.
func (s Solver) over(num, den *big.Int) ratio.Ratio {
	common := euclid.GCD(s.Work, num, den)
	return ratio.FromRat(bigint.SetCoprime(nil, bigint.Quo(s.Work, num, common), bigint.Quo(s.Work, den, common)))
}

// Append appends the product in the form -3/2*(x - 1)^2*x, which can be read again.
func (p Product) Append(w *work.Work, text []byte) []byte {
	switch unit := p.Content.Den == nil && p.Content.Num.BitLen() == 1; {
	case !unit || len(p.Factors) == 0:
		text = numeral.AppendInt(w, text, p.Content.Num, 10)
		if p.Content.Den != nil {
			text = numeral.AppendInt(w, append(text, '/'), p.Content.Den, 10)
		}
		if len(p.Factors) > 0 {
			text = append(text, '*')
		}
	case p.Content.Num.Sign() < 0:
		text = append(text, '-')
	}
	for i, g := range p.Factors {
		if i > 0 {
			text = append(text, '*')
		}
		if g.Base[0].Sign() == 0 {
			text = append(text, p.Unknown...)
		} else {
			text = append(g.Base.AppendIn(w, append(text, '('), p.Unknown), ')')
		}
		if g.Exp > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(g.Exp), 10)
		}
	}
	return text
}
