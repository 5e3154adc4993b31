package problem

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/hensel"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/text/expr"
)

// A Modulus is a number, the product that it was written as, and its primes once they are known.
type Modulus struct {
	Value    *big.Int
	Factors  []congruence.Factor
	written  []factor.Power
	factored bool
}

// ReadModulus evaluates a modulus, and does not factor it.
func ReadModulus(r expr.Reader, text string) (*Modulus, error) {
	m, parts, err := r.Product(text)
	if err == nil && m.Sign() < 1 {
		err = fmt.Errorf("the modulus must be at least 1, not %s", cause.Brief(m))
	}
	return &Modulus{Value: m, written: parts}, err
}

// Factor finds the primes with a bounded effort, unless they are known.
func (m *Modulus) Factor(w *nat.Work) error {
	if m.factored {
		return nil
	}
	primes, err := factor.Product(w, m.written...)
	if err != nil {
		return fmt.Errorf("%w; introot factor tries for as long as it takes, and then the modulus can be written as a product, such as P*Q^3; --small needs no factors", err)
	}
	for _, p := range primes {
		m.Factors = append(m.Factors, congruence.Factor{Prime: p.Base, Exp: p.Exp})
	}
	m.factored = true
	return nil
}

// A Congruence is an equation with its modulus.
type Congruence struct {
	expr.Equation
	Modulus *Modulus
}

// ReadSystem reads equations that are joined by semicolons. given is the modulus of --mod, or nil.
func (s Solver) ReadSystem(text string, given *Modulus) (system []Congruence, err error) {
	unknown := ""
	for _, part := range expr.SplitSystem(text) {
		c, err := s.readCongruence(part, given)
		if err != nil {
			return nil, err
		}
		if unknown != "" && c.Unknown != "" && c.Unknown != unknown {
			return nil, About(text, fmt.Errorf("a system has one unknown, and this has %s and %s", unknown, c.Unknown))
		}
		unknown = cmp.Or(unknown, c.Unknown)
		system = append(system, c)
	}
	return system, nil
}

func (s Solver) readCongruence(whole string, given *Modulus) (c Congruence, err error) {
	text, written, found := expr.CutModulus(whole)
	c.Modulus = given
	if found {
		if c.Modulus, err = ReadModulus(s.Reader, written); err != nil {
			return c, err
		}
	}
	switch {
	case c.Modulus == nil:
		return c, fmt.Errorf("%s: solve needs --mod M, or (mod M) after the equation", expr.Quote(whole))
	case given != nil && given.Value.Cmp(c.Modulus.Value) != 0:
		return c, fmt.Errorf("%s: ambiguous: its own modulus, or that of --mod; give one of them", expr.Quote(whole))
	case given != nil:
		c.Modulus = given
	}
	if c.Equation, err = s.Equation(text, c.Modulus.Value); err != nil {
		return c, err
	}
	return c, s.checkDenominator(whole, c.Denominator, c.Modulus.Value)
}

// Solve returns the x that satisfy every congruence.
func (s Solver) Solve(system []Congruence) (*congruence.Set, error) {
	var all []*congruence.Set
	for _, c := range system {
		if err := c.Modulus.Factor(s.Work); err != nil {
			return nil, err
		}
		set, err := s.solve(c)
		if err != nil {
			return nil, err
		}
		all = append(all, set)
	}
	return congruence.Intersect(s.Context, all...)
}

func (s Solver) solve(c Congruence) (*congruence.Set, error) {
	var primes []*big.Int
	for _, f := range c.Modulus.Factors {
		primes = append(primes, f.Prime)
	}
	s.Context = factor.Proven(s.Context, primes...)
	s.Work.Begin("solving", false)
	set, err := c.roots(s.Context, s.Work)
	// A root that p divides has no inverse. There is none unless p divides the constant.
	for _, p := range primes {
		if err == nil && c.Inverts && (len(c.Polynomial) == 0 || s.Work.ModInt(nil, c.Polynomial[0].Coefficient, p).Sign() == 0) {
			set, err = s.Units(set, p)
		}
	}
	return set, err
}

// Units returns the numbers of a set that the prime p does not divide: those with x^(p-1) ≡ 1.
func (s Solver) Units(set *congruence.Set, p *big.Int) (*congruence.Set, error) {
	one := big.NewInt(1)
	units, err := congruence.Root(s.Context, one, new(big.Int).Sub(p, one), p, congruence.Factor{Prime: p, Exp: 1})
	if err != nil {
		return nil, err
	}
	return congruence.Intersect(s.Context, set, units)
}

func (c Congruence) roots(ctx context.Context, w *nat.Work) (*congruence.Set, error) {
	m := c.Modulus
	if dense, ok := c.Dense(); ok {
		return congruence.Solve(ctx, hensel.Poly(dense), m.Value, m.Factors...)
	}
	k, a, ok := c.AsPower(w)
	if !ok {
		return nil, expr.ErrDegree
	}
	return congruence.Root(ctx, a, k, m.Value, m.Factors...)
}

// AsPower reports whether the congruence can be written x^k = a.
func (c Congruence) AsPower(w *nat.Work) (k, a *big.Int, ok bool) {
	lead, k, a, ok := c.Binomial()
	m := c.Modulus.Value
	if !ok || m.BitLen() == 1 {
		return k, a, ok
	}
	if lead.BitLen() == 1 {
		return k, a.Mul(a, lead), true
	}
	inverse := w.Inverse(lead, m)
	if inverse == nil {
		return nil, nil, false
	}
	return k, w.ModInt(a, w.MulInt(a, a, inverse), m), true
}
