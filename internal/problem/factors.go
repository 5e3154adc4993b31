package problem

import (
	"errors"
	"fmt"
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/montes"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// A Factorization is a polynomial modulo P^Digits: a constant times factors whose leading coefficients are powers of P.
type Factorization struct {
	P       *big.Int
	Digits  int
	Leading ratio.Ratio
	Factors []fp.Factor
}

// Factors factors q's polynomial modulo p^n. p must be a prime.
func (s Solver) Factors(q eval.Equation, p *big.Int, n int) (Factorization, error) {
	f, err := factorable(q)
	if err != nil {
		return Factorization{}, err
	}
	if err := cause.CheckBits(float64(len(f)-1)*float64(n)*bigint.Log2(p), s.MaxBits); err != nil {
		return Factorization{}, err
	}
	if err := padic.CheckFactors(q.Polynomial, p, s.Limits()); err != nil {
		return Factorization{}, err
	}
	factors, err := padic.Prime{Work: s.Work, P: p}.Factors(f, n)
	if errors.Is(err, cause.ErrNotUnit) {
		err = fmt.Errorf("%w; --irreducible gives the factors over Q_p, which need not be monic", err)
	}
	if err != nil {
		return Factorization{}, err
	}
	return Factorization{p, n, s.over(f.Lead(), q.Denominator), factors}, nil
}

// IrreducibleFactors factors q's polynomial over Q_p, to n digits. A repeated factor stands that many times. p must be a prime.
func (s Solver) IrreducibleFactors(q eval.Equation, p *big.Int, n int) (Factorization, error) {
	dense, err := factorable(q)
	if err != nil {
		return Factorization{}, err
	}
	if err := padic.CheckFactors(q.Polynomial, p, s.Limits()); err != nil {
		return Factorization{}, err
	}
	content, powers, err := montes.Factors(padic.Prime{Work: s.Work, P: p}, dense, n, s.MaxBits)
	if err != nil {
		return Factorization{}, err
	}
	f := Factorization{P: p, Digits: n, Leading: s.over(content, q.Denominator)}
	bits := 0.0
	for _, g := range powers {
		f.Factors = append(f.Factors, slices.Repeat([]fp.Factor{{Power: g.Base, Exp: 1}}, g.Exp)...)
		bits += float64(g.Exp) * float64(g.Base.Lacunary().Bits())
	}
	return f, cause.CheckBits(bits, s.MaxBits)
}

// ShowsLeading reports whether the leading coefficient is printed as a factor.
func (f Factorization) ShowsLeading() bool {
	return len(f.Factors) == 0 || !f.Leading.Equal(ratio.Ratio{Num: big.NewInt(1)})
}

// Notes returns a note for each factor that is a power modulo p.
func (f Factorization) Notes() (notes []string) {
	for i, g := range f.Factors {
		if g.Exp > 1 {
			notes = append(notes, fmt.Sprintf("modulo %s, monic factor %d is an irreducible polynomial to the power %d, so it may split further over Z_p; --irreducible splits it if it can be split",
				cause.Brief(f.P), i+1, g.Exp))
		}
	}
	return notes
}

// A Stage is the factors at a lower precision.
type Stage struct {
	Digits  int
	Factors []poly.Dense
}

// Stages returns the factors at each precision of a lift from one digit, which doubles the digits or adds one at a time.
// The lift is unique, so they are the final factors, reduced.
func (s Solver) Stages(f Factorization, linear bool) (iter.Seq[Stage], error) {
	var precisions []int
	const perCoefficient = 512 // about the bits of a big.Int and its text
	total := 0.0
	for digits := 1; ; {
		for _, g := range f.Factors {
			total += float64(len(g.Power)) * (perCoefficient + float64(digits)*bigint.Log2(f.P))
		}
		if err := cause.CheckBits(total, s.Limits().Held/16); err != nil {
			return nil, errors.New("the steps are too long to show; ask for fewer digits")
		}
		precisions = append(precisions, digits)
		if digits == f.Digits || len(f.Factors) == 0 {
			break
		}
		if linear {
			digits++
		} else {
			digits += min(digits, f.Digits-digits)
		}
	}
	return func(yield func(Stage) bool) {
		for _, digits := range precisions {
			if !yield(Stage{digits, s.reduced(f, digits)}) {
				return
			}
		}
	}, nil
}

func (s Solver) reduced(f Factorization, digits int) (factors []poly.Dense) {
	w := s.Work
	defer w.Release(w.Mark())
	m := bigint.NewModulus(w, bigint.Pow(w, nil, f.P, uint64(digits)))
	for _, g := range f.Factors {
		w.Poll()
		factors = append(factors, g.Power.Map(func(_ int, c *big.Int) *big.Int { return m.Reduce(nil, c) }))
	}
	return factors
}
