package residue

import (
	"math/big"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/poly"
)

// A linearCongruence is a·x ≡ b modulo m.
type linearCongruence struct{ a, b, m *big.Int }

// asLinear reports whether gcds alone can solve c.
func (c Congruence) asLinear(w *work.Work) (linearCongruence, bool) {
	l := linearCongruence{new(big.Int), new(big.Int), c.Modulus.Value}
	for _, t := range c.F {
		w.Poll()
		switch {
		case t.Degree.Sign() == 0:
			l.b.Neg(t.Coefficient)
		case t.Degree.BitLen() == 1:
			l.a = t.Coefficient
		case bigint.Mod(w, nil, t.Coefficient, l.m).Sign() != 0:
			return l, false
		}
	}
	if !c.Inverts {
		return l, true
	}
	// Only roots that have an inverse count. If b has one, so does every root.
	if euclid.GCD(w, l.b, l.m).BitLen() == 1 {
		return l, true
	}
	// A root with an inverse makes a and b share the same divisor with m.
	if euclid.GCD(w, l.a, l.m).Cmp(euclid.GCD(w, l.b, l.m)) != 0 {
		return linearCongruence{new(big.Int), big.NewInt(1), l.m}, true
	}
	// The roots then have an inverse modulo their period. That is enough if the period has every prime of m.
	period := bigint.Quo(w, l.m, euclid.GCD(w, l.a, l.m))
	return l, euclid.SharedPart(w, l.m, period).Cmp(l.m) == 0
}

// narrow keeps the solutions that satisfy l too.
func (s *Solutions) narrow(l linearCongruence) error {
	w := s.work
	rest := l.m
	var known []factor.Power
	for _, part := range s.set.Parts() {
		w.Poll()
		p := part.Power()
		if rest, p.Exp = bigint.Valuation(w, nil, rest, p.Base); p.Exp > 0 {
			known = append(known, p)
		}
	}
	set, err := Solve(w, poly.From([]*big.Int{new(big.Int).Neg(l.b), l.a}), known)
	if err != nil {
		return err
	}
	s.set = Intersect(w, s.set, set)
	s.rest = euclid.LCM(w, s.rest, rest)
	class, ok := euclid.SolveLinear(w, l.a, l.b, rest)
	s.solvable = s.solvable && ok
	if s.solvable {
		s.class, s.solvable = euclid.Meet(w, s.class, class)
	}
	return nil
}

// AsPower reports whether the congruence can be written x^k = a.
func (c Congruence) AsPower(w *work.Work) (k, a *big.Int, ok bool) {
	lead, k, a, ok := c.F.Binomial()
	m := c.Modulus.Value
	if !ok || m.BitLen() == 1 {
		return k, a, ok
	}
	if lead.BitLen() == 1 {
		return k, a.Mul(a, lead), true
	}
	inverse := euclid.Inverse(w, lead, m)
	if inverse == nil {
		return nil, nil, false
	}
	return k, bigint.Mod(w, a, bigint.Mul(w, a, a, inverse), m), true
}
