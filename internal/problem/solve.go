package problem

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/residue"
)

// Solutions are the roots of a system of congruences.
//
// Only the moduli of the congruences that are not linear are factored. At their primes the roots are
// a set of classes. At all other primes they are a single class, which gcds find.
type Solutions struct {
	work   *nat.Work
	system []Congruence

	set *residue.Set

	// The rest of the combined modulus, and the class modulo a divisor of it. solvable says whether there is one.
	rest     *big.Int
	class    nat.Class
	solvable bool
}

// Solve returns the x that satisfy every congruence.
func (s Solver) Solve(system []Congruence) (*Solutions, error) {
	w := s.Work
	var linear []linearCongruence
	var others []Congruence
	for _, c := range system {
		if l, ok := c.asLinear(w); ok {
			linear = append(linear, l)
		} else {
			others = append(others, c)
		}
	}
	set, err := solveByPrimes(w, others)
	if err != nil {
		return nil, err
	}
	all := &Solutions{work: w, system: system, set: set, rest: big.NewInt(1), class: nat.Integers(), solvable: true}
	for _, l := range linear {
		if err := all.narrow(l); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Count returns the number of roots below the combined modulus.
func (s *Solutions) Count() *big.Int {
	if !s.solvable {
		return new(big.Int)
	}
	return s.work.MulInt(nil, s.set.Count(), s.work.QuoInt(s.rest, s.class.Modulus))
}

// Sorted returns the roots below the combined modulus, ascending. The caller must check their count first.
func (s *Solutions) Sorted() (roots []*big.Int) {
	if !s.solvable {
		return nil
	}
	w := s.work
	factored := s.set.Modulus(w)
	step := w.MulInt(nil, factored, s.class.Modulus)
	end := w.MulInt(nil, factored, s.rest)
	inverse := w.Inverse(factored, s.class.Modulus)
	for _, x := range joinResidues(w, slices.Collect(s.set.All(w)), factored, []*big.Int{s.class.Residue}, s.class.Modulus, inverse) {
		for ; x.Cmp(end) < 0; x = new(big.Int).Add(x, step) {
			w.Poll()
			roots = append(roots, x)
		}
	}
	slices.SortFunc(roots, (*big.Int).Cmp)
	return roots
}

// Parts returns the roots as classes for each prime power, or nil if there are no roots. It factors every modulus.
func (s *Solutions) Parts() ([]*residue.Part, error) {
	if s.Count().Sign() == 0 {
		return nil, nil
	}
	if s.rest.BitLen() == 1 {
		return s.set.Parts(), nil
	}
	set, err := solveByPrimes(s.work, s.system)
	if err != nil {
		return nil, err
	}
	return set.Parts(), nil
}

// solveByPrimes factors each modulus, and solves at each prime.
func solveByPrimes(w *nat.Work, system []Congruence) (*residue.Set, error) {
	var sets []*residue.Set
	for _, c := range system {
		primes, err := c.Modulus.Primes(w)
		if err != nil {
			return nil, err
		}
		set, err := c.SolveAt(w, primes)
		if err != nil {
			return nil, err
		}
		sets = append(sets, set)
	}
	return residue.Intersect(w, sets...), nil
}

// SolveAt returns the roots modulo a product of powers of primes of the modulus.
func (c Congruence) SolveAt(w *nat.Work, primes []factor.Power) (*residue.Set, error) {
	set, err := c.polynomialRoots(w, primes)
	if err != nil || !c.Inverts {
		return set, err
	}
	// A root that p divides has no inverse. There is no such root unless p divides the constant.
	var excluded []factor.Power
	for _, p := range primes {
		if len(c.Polynomial) == 0 || w.ModInt(nil, c.Polynomial[0].Coefficient, p.Base).Sign() == 0 {
			excluded = append(excluded, p)
		}
	}
	return residue.Units(w, set, excluded)
}

func (c Congruence) polynomialRoots(w *nat.Work, primes []factor.Power) (*residue.Set, error) {
	dense, ok := c.Polynomial.Dense()
	if !ok {
		c.Polynomial = c.Without(w, c.Modulus.Value)
		dense, ok = c.Polynomial.Dense()
	}
	if ok {
		return residue.Solve(w, dense, primes)
	}
	lead, k, a, ok := c.Polynomial.Binomial()
	if !ok {
		return nil, poly.ErrDegree
	}
	return residue.Root(w, lead, k, a, primes)
}
