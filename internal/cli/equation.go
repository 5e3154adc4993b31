package cli

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/introot/introot/congruence"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/text/expr"
)

// A modulus is a number, the product that it was written as, and its primes once they are known.
type modulus struct {
	value    *big.Int
	written  []factor.Power
	factors  []congruence.Factor
	factored bool
}

func readModulus(r expr.Reader, text string) (*modulus, error) {
	m, parts, err := r.Product(text)
	if err == nil && m.Sign() < 1 {
		err = fmt.Errorf("the modulus must be at least 1, not %s", cause.Brief(m))
	}
	return &modulus{value: m, written: parts}, err
}

func (m *modulus) factor(w *nat.Work) error {
	if m.factored {
		return nil
	}
	primes, err := factor.Product(w, m.written...)
	if err != nil {
		return fmt.Errorf("%w; introot factor tries for as long as it takes, and then the modulus can be written as a product, such as P*Q^3; --small needs no factors", err)
	}
	for _, p := range primes {
		m.factors = append(m.factors, congruence.Factor{Prime: p.Base, Exp: p.Exp})
	}
	m.factored = true
	return nil
}

// An equation is one congruence of a system.
type equation struct {
	expr.Equation
	modulus *modulus
}

// system reads equations that are joined by semicolons. given is the modulus of --mod, or nil.
func (r *reply) system(text string, given *modulus) (system []equation, err error) {
	unknown := ""
	for _, text := range expr.SplitSystem(text) {
		c, err := r.equation(text, given)
		if err != nil {
			return nil, err
		}
		if unknown != "" && c.Unknown != "" && c.Unknown != unknown {
			return nil, r.about(fmt.Errorf("a system has one unknown, and this has %s and %s", unknown, c.Unknown))
		}
		unknown = cmp.Or(unknown, c.Unknown)
		system = append(system, c)
	}
	return system, nil
}

func (r *reply) equation(whole string, given *modulus) (c equation, err error) {
	text, written, found := expr.CutModulus(whole)
	c.modulus = given
	if found {
		if c.modulus, err = readModulus(r.Reader, written); err != nil {
			return c, err
		}
	}
	switch {
	case c.modulus == nil:
		return c, fmt.Errorf("%s: solve needs --mod M, or (mod M) after the equation", expr.Quote(whole))
	case given != nil && given.value.Cmp(c.modulus.value) != 0:
		return c, fmt.Errorf("%s: ambiguous: its own modulus, or that of --mod; give one of them", expr.Quote(whole))
	case given != nil:
		c.modulus = given
	}
	if c.Equation, err = r.Equation(text, c.modulus.value); err != nil {
		return c, err
	}
	return c, r.checkDenominator(whole, c.Denominator, c.modulus.value)
}

// checkDenominator returns an error unless a division by den is one by its inverse modulo m.
func (r *reply) checkDenominator(text string, den, m *big.Int) error {
	if r.Work.GCD(den, m).BitLen() > 1 {
		return fmt.Errorf("%s: the denominator %s has no inverse modulo %s", expr.Quote(text), cause.Brief(den), cause.Brief(m))
	}
	return nil
}

// asPower reports whether the equation can be written x^k = a.
func (c equation) asPower(r *reply) (k, a *big.Int, ok bool) {
	lead, k, a, ok := c.Binomial()
	if !ok || c.modulus.value.BitLen() == 1 {
		return k, a, ok
	}
	if lead.BitLen() == 1 {
		return k, a.Mul(a, lead), true
	}
	inverse := r.Work.Inverse(lead, c.modulus.value)
	if inverse == nil {
		return nil, nil, false
	}
	return k, r.Work.ModInt(a, r.Work.MulInt(a, a, inverse), c.modulus.value), true
}
