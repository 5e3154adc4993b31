package residue

import (
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/limb"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/poly"
)

// A Congruence is F(x) ≡ 0. If Inverts is set, only an x that has an inverse counts.
type Congruence struct {
	F       poly.Lacunary
	Inverts bool
	Modulus *Modulus
}

// Solutions are the roots of a system of congruences.
//
// Only the moduli of the congruences that are not linear are factored. At their primes the roots are
// a set of classes. At all other primes they are a single class, which gcds find.
type Solutions struct {
	work   *work.Work
	system []Congruence

	set *Set

	// The rest of the combined modulus, and the class modulo a divisor of it. solvable says whether there is one.
	rest     *big.Int
	class    euclid.Class
	solvable bool
}

// QuickCount returns the number of roots, if the modulus is a short prime and the degree is low. A search over primes asks that of each.
func (c Congruence) QuickCount() (count int, ok bool) {
	m := c.Modulus.Value
	if len(c.F) == 0 || c.Inverts || m.BitLen() > 63 || m.Bit(0) == 0 || !word.IsPrime(m.Uint64()) {
		return 0, false
	}
	if top := c.F[len(c.F)-1].Degree; !top.IsInt64() || top.Int64() > fp.MaxCounted {
		return 0, false
	}
	var room [fp.MaxCounted + 1]uint64
	for _, t := range c.F {
		room[t.Degree.Int64()] = fp.Residue(t.Coefficient, m.Uint64())
	}
	if f := limb.Trim(room[:]); len(f) > 1 {
		return fp.CountRoots(f, m.Uint64()), true
	}
	return 0, false
}

// SolveSystem returns the x that satisfy every congruence.
func SolveSystem(w *work.Work, system []Congruence) (*Solutions, error) {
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
	all := &Solutions{work: w, system: system, set: set, rest: big.NewInt(1), class: euclid.Integers(), solvable: true}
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
	return bigint.Mul(s.work, nil, s.set.Count(), bigint.Quo(s.work, s.rest, s.class.Modulus))
}

// Sorted returns the roots below the combined modulus, ascending. The caller must check their count first.
func (s *Solutions) Sorted() []*big.Int {
	if !s.solvable {
		return nil
	}
	parts := s.set.Parts()
	if s.rest.BitLen() > 1 { // listing needs coprime parts, and no primes
		count := bigint.Quo(s.work, s.rest, s.class.Modulus)
		parts = append(slices.Clip(parts), &Part{prime: s.rest, exp: 1, modulus: s.rest, count: count, classes: []euclid.Class{s.class}})
	}
	return newSet(s.work, parts).Sorted(s.work)
}

// Parts returns the roots as classes for each prime power, or nil if there are no roots. It factors every modulus.
func (s *Solutions) Parts() ([]*Part, error) {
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
func solveByPrimes(w *work.Work, system []Congruence) (*Set, error) {
	var sets []*Set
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
	return Intersect(w, sets...), nil
}

// SolveAt returns the roots modulo a product of powers of primes of the modulus.
func (c Congruence) SolveAt(w *work.Work, primes []factor.Power) (*Set, error) {
	set, err := c.polynomialRoots(w, primes)
	if err != nil || !c.Inverts {
		return set, err
	}
	// A root that p divides has no inverse. There is no such root unless p divides the constant.
	var excluded []factor.Power
	for _, p := range primes {
		if len(c.F) == 0 || bigint.Mod(w, nil, c.F[0].Coefficient, p.Base).Sign() == 0 {
			excluded = append(excluded, p)
		}
	}
	return Units(w, set, excluded)
}

func (c Congruence) polynomialRoots(w *work.Work, primes []factor.Power) (*Set, error) {
	dense, ok := c.F.Dense()
	if !ok {
		c.F = c.F.Without(w, c.Modulus.Value)
		dense, ok = c.F.Dense()
	}
	if ok {
		return Solve(w, dense, primes)
	}
	lead, k, a, ok := c.F.Binomial()
	if !ok {
		return nil, poly.ErrDegree
	}
	return Root(w, lead, k, a, primes)
}
