package problem

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"strconv"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/irreducible"
	"github.com/introot/introot/internal/padic"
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

// Factorize factors a polynomial over the integers. A written product is factored part by part.
func (s Solver) Factorize(text string) (Product, error) {
	parts, err := s.Parts(text)
	if err != nil {
		return Product{}, err
	}
	p, err := s.factorizeParts(parts)
	if err != nil {
		return p, About(text, err)
	}
	return p, nil
}

func (s Solver) factorizeParts(parts []eval.Part) (p Product, err error) {
	dense, degree := make([]poly.Dense, len(parts)), int64(0)
	for i, part := range parts {
		if dense[i], err = factorable(part.Equation); err != nil {
			return p, err
		}
		if len(dense[i]) == 0 {
			return p, poly.CheckFactorable(-1)
		}
		degree += int64(len(dense[i])-1) * int64(part.Exp)
	}
	if err := poly.CheckFactorable(int(min(degree, math.MaxInt32))); err != nil {
		return p, err
	}
	var nums, dens []*big.Int
	bits := 0.0
	for i, part := range parts {
		content, factors, err := irreducible.Factors(s.Work, dense[i], s.MaxBits)
		if err != nil {
			return p, err
		}
		bits += float64(part.Exp) * max(bigint.Log2(content), bigint.Log2(part.Denominator))
		if err := cause.CheckBits(bits, s.MaxBits); err != nil {
			return p, err
		}
		nums = append(nums, bigint.Pow(s.Work, nil, content, uint64(part.Exp)))
		dens = append(dens, bigint.Pow(s.Work, nil, part.Denominator, uint64(part.Exp)))
		for _, g := range factors {
			p.Factors = append(p.Factors, poly.Power{Base: g.Base, Exp: g.Exp * part.Exp})
		}
	}
	return Product{s.over(bigint.Product(s.Work, nums), bigint.Product(s.Work, dens)), merged(p.Factors), parts[0].Unknown}, nil
}

// merged sorts powers, and joins those with the same base.
func merged(powers []poly.Power) (distinct []poly.Power) {
	poly.Sort(powers)
	for _, g := range powers {
		if last := len(distinct) - 1; last >= 0 && distinct[last].Base.Equal(g.Base) {
			distinct[last].Exp += g.Exp
		} else {
			distinct = append(distinct, g)
		}
	}
	return distinct
}

// ReadPrime evaluates the modulus of FactorizeModulo.
func (s Solver) ReadPrime(f Flag) (*big.Int, error) {
	p, err := s.IntegerOf("factor", f)
	if err != nil {
		return nil, err
	}
	if err = factor.CheckPrime(s.Work, p); errors.Is(err, cause.ErrNotPrime) {
		err = cause.Advise(err, "factors are unique only modulo a prime, and lift --factors lifts them to a prime power")
	}
	return p, f.Wrap(err)
}

// FactorizeModulo factors a polynomial modulo a prime.
func (s Solver) FactorizeModulo(text string, p *big.Int) (Product, error) {
	q, err := s.Equation(text, p)
	if err != nil {
		return Product{}, err
	}
	if err := s.checkDenominator(text, q.Denominator, p); err != nil {
		return Product{}, err
	}
	q.Polynomial = q.Polynomial.Without(s.Work, p)
	f, err := factorable(q)
	if err = cmp.Or(err, padic.CheckFactors(q.Polynomial, p, s.Limits())); err != nil {
		return Product{}, About(text, err)
	}
	leading, factors, err := s.At(p).Irreducibles(f)
	if err != nil {
		return Product{}, About(text, err)
	}
	leading = bigint.Mod(s.Work, nil, bigint.Mul(s.Work, nil, leading, s.At(p).Inverse(q.Denominator, 1)), p)
	return Product{ratio.Ratio{Num: leading}, factors, q.Unknown}, nil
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
