package problem

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/syntax"
)

// A Congruence is an equation with its modulus.
type Congruence struct {
	eval.Equation
	Modulus *residue.Modulus
	text    string // without the modulus
}

// Plain returns the congruence without what belongs to its text.
func (c Congruence) Plain() residue.Congruence {
	return residue.Congruence{F: c.Polynomial, Inverts: c.Inverts, Modulus: c.Modulus}
}

// OneDigitDeeper returns the primes of the modulus, and the congruence with coefficients that are right to one more digit at each.
func (s Solver) OneDigitDeeper(c Congruence) (residue.Congruence, []factor.Power, error) {
	primes, err := c.Modulus.Primes(s.Work)
	if err != nil {
		return residue.Congruence{}, nil, err
	}
	deeper := c.Modulus.Value
	for _, p := range primes {
		deeper = bigint.Mul(s.Work, nil, deeper, p.Base)
	}
	s.Warn = nil // the first reading has given the warnings
	c.Equation, err = s.Equation(c.text, deeper)
	return c.Plain(), primes, err
}

// Solve returns the x that satisfy every congruence.
func (s Solver) Solve(system []Congruence) (*residue.Solutions, error) {
	plain := make([]residue.Congruence, len(system))
	for i, c := range system {
		plain[i] = c.Plain()
	}
	return residue.SolveSystem(s.Work, plain)
}

// ReadModulus evaluates a modulus. It does not factor it, but keeps the factors that its text or the named values show.
func ReadModulus(r eval.Reader, text string) (*residue.Modulus, error) {
	m, parts, err := r.Product(text)
	if err == nil && m.Sign() < 1 {
		err = fmt.Errorf("the modulus must be at least 1, not %s", cause.Brief(m))
	}
	if err == nil && r.Names != nil {
		for x := range r.Names.Integers {
			parts = splitBy(r.Work, parts, x)
		}
	}
	return &residue.Modulus{Value: m, Written: parts}, err
}

// splitBy splits each long part of a product at its gcd with x. Both pieces stay, so the product is the same.
func splitBy(w *work.Work, parts []factor.Power, x *big.Int) (finer []factor.Power) {
	for _, p := range parts {
		if p.Base.BitLen() > 64 && x.BitLen() > 1 {
			if common := euclid.GCD(w, p.Base, x); common.BitLen() > 1 && common.Cmp(p.Base) != 0 {
				finer = append(finer, factor.Power{Base: common, Exp: p.Exp})
				p.Base = bigint.Quo(w, p.Base, common)
			}
		}
		finer = append(finer, p)
	}
	return finer
}

// ReadSystem reads equations that are joined by semicolons. given is the modulus of --mod, or nil.
func (s Solver) ReadSystem(text string, given *residue.Modulus) (system []Congruence, err error) {
	unknown := ""
	for _, part := range syntax.SplitSystem(text) {
		c, err := s.readCongruence(part, given)
		if err != nil {
			return nil, syntax.Within(text, err)
		}
		if unknown, err = sameUnknown(unknown, c.Equation); err != nil {
			return nil, About(text, err)
		}
		system = append(system, c)
	}
	for i := 0; i < len(system) && len(system) > 1 && s.Warn != nil && s.Variables == nil; i++ {
		if s.DefinedName(system[i].text) == "y" {
			s.Warn(syntax.Quote(system[i].text) + " is taken as a polynomial named y, not as an equation in two unknowns; for that, put y on the right")
		}
	}
	if err := s.checkLength(system); err != nil {
		return nil, About(text, err)
	}
	return system, nil
}

// sameUnknown returns the unknown of a system, given that of its earlier equations.
func sameUnknown(unknown string, q eval.Equation) (string, error) {
	if unknown != "" && q.Unknown != "" && q.Unknown != unknown {
		return "", fmt.Errorf("a system has one unknown, and this has %s and %s", unknown, q.Unknown)
	}
	return cmp.Or(unknown, q.Unknown), nil
}

// checkLength refuses a system whose combined modulus exceeds the limit.
func (s Solver) checkLength(system []Congruence) error {
	moduli := make([]*big.Int, len(system))
	for i, c := range system {
		moduli[i] = c.Modulus.Value
	}
	return residue.CheckCombined(s.Work, moduli, s.MaxBits)
}

// cutModulus returns an equation without its modulus, and that modulus, which may be the given one.
func (s Solver) cutModulus(whole string, given *residue.Modulus) (text string, m *residue.Modulus, err error) {
	text, written, found := syntax.CutModulus(whole)
	if m = given; found {
		if m, err = ReadModulus(s.Reader, written); err != nil {
			return "", nil, err
		}
	}
	switch {
	case m == nil:
		return "", nil, fmt.Errorf("%s: this equation needs a modulus: give --mod M, or write (mod M) after it", syntax.Quote(whole))
	case given != nil && given.Value.Cmp(m.Value) != 0:
		return "", nil, fmt.Errorf("%s: ambiguous: the equation has one modulus and --mod gives another; give only one", syntax.Quote(whole))
	}
	return text, cmp.Or(given, m), nil
}

func (s Solver) readCongruence(whole string, given *residue.Modulus) (c Congruence, err error) {
	if c.text, c.Modulus, err = s.cutModulus(whole, given); err != nil {
		return c, err
	}
	if c.Equation, err = s.Equation(c.text, c.Modulus.Value); err != nil {
		return c, err
	}
	if err := s.checkDenominator(whole, c.Denominator, c.Modulus.Value); err != nil {
		return c, err
	}
	if err := s.checkMemory(c); err != nil {
		return c, About(whole, err)
	}
	return c, nil
}

// checkMemory refuses a congruence that is too large for the greatest prime of its modulus.
// It factors the modulus only if a prime of that whole length would be too long.
func (s Solver) checkMemory(c Congruence) error {
	if c.Modulus.Value.BitLen() < 2 || padic.CheckRoots(c.Polynomial, c.Modulus.Value, s.Limits()) == nil {
		return nil
	}
	primes, err := c.Modulus.Primes(s.Work)
	if err != nil {
		return err
	}
	return padic.CheckRoots(c.Polynomial, primes[len(primes)-1].Base, s.Limits())
}

// checkDenominator returns an error unless a division by den is one by its inverse modulo m.
func (s Solver) checkDenominator(text string, den, m *big.Int) error {
	if den.BitLen() > 1 && euclid.GCD(s.Work, den, m).BitLen() > 1 {
		return fmt.Errorf("%s: the denominator %s has no inverse modulo %s", syntax.Quote(text), cause.Brief(den), cause.Brief(m))
	}
	return nil
}
