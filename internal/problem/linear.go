package problem

import (
	"math/big"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/residue"
)

// A linearCongruence is a·x ≡ b modulo m.
type linearCongruence struct{ a, b, m *big.Int }

// asLinear reports whether gcds alone can solve c.
func (c Congruence) asLinear(w *nat.Work) (linearCongruence, bool) {
	l := linearCongruence{new(big.Int), new(big.Int), c.Modulus.Value}
	for _, t := range c.Polynomial {
		w.Poll()
		switch {
		case t.Degree.Sign() == 0:
			l.b.Neg(t.Coefficient)
		case t.Degree.BitLen() == 1:
			l.a = t.Coefficient
		case w.ModInt(nil, t.Coefficient, l.m).Sign() != 0:
			return l, false
		}
	}
	if !c.Inverts {
		return l, true
	}
	// Only roots that have an inverse count. If b has one, so does every root.
	if w.GCD(l.b, l.m).BitLen() == 1 {
		return l, true
	}
	// A root with an inverse makes a and b share the same divisor with m.
	if w.GCD(l.a, l.m).Cmp(w.GCD(l.b, l.m)) != 0 {
		return linearCongruence{new(big.Int), big.NewInt(1), l.m}, true
	}
	// The roots then have an inverse modulo their period. That is enough if the period has every prime of m.
	period := w.QuoInt(l.m, w.GCD(l.a, l.m))
	return l, w.SharedPart(l.m, period).Cmp(l.m) == 0
}

// narrow keeps the solutions that satisfy l too.
func (s *Solutions) narrow(l linearCongruence) error {
	w := s.work
	rest := l.m
	var known []factor.Power
	for _, part := range s.set.Parts() {
		w.Poll()
		p := part.Power()
		if rest, p.Exp = w.ValuationInt(nil, rest, p.Base); p.Exp > 0 {
			known = append(known, p)
		}
	}
	set, err := residue.Solve(w, poly.From([]*big.Int{new(big.Int).Neg(l.b), l.a}), known)
	if err != nil {
		return err
	}
	s.set = residue.Intersect(w, s.set, set)
	s.rest = w.LCM(s.rest, rest)
	class, ok := w.SolveLinear(l.a, l.b, rest)
	s.solvable = s.solvable && ok
	if s.solvable {
		s.class, s.solvable = w.Meet(s.class, class)
	}
	return nil
}
