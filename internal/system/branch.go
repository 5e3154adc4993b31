package system

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
)

// Near a root a modulo p, put x = a + p·y. Each equation then has a factor p, and without it the equations say which y are left. For example,
// x² + y² ≡ 0 (mod 3⁴) has only the root (0, 0) modulo 3, and near that it becomes 9·(x² + y²) ≡ 0, which is x² + y² ≡ 0 (mod 3²).
//
// If the Jacobian at a has the full rank r modulo p, the root is smooth. The new equations are then linear and independent modulo p, and
// so are all later ones. Each digit of each equation keeps exactly one in p of the points (Hensel's lemma). Any other root is singular, and is followed.

// An equation says that a polynomial vanishes modulo p^digits, or exactly if the modulus is nil.
type equation struct {
	Polynomial
	digits  int
	modulus *big.Int
}

// equationsOf returns those of a system to that many digits, or exact ones for 0.
func (s *solver) equationsOf(system System, digits int) (list []equation) {
	var modulus *big.Int
	if digits > 0 {
		modulus = s.Power(digits)
	}
	for _, f := range system.Equations {
		list = append(list, equation{f.reduced(s.Work, modulus), digits, modulus})
	}
	return s.independent(list)
}

// near returns the equations for y, where x = a + step·y.
func (s *solver) near(equations []equation, a []*big.Int, step *big.Int) []equation {
	list := slices.Clone(equations)
	for i, e := range list {
		for _, v := range unknownsOf(e.Polynomial) {
			constant := Term{a[v], make([]int, s.unknowns)}
			line := Polynomial{constant, {step, constant.with(v, 1)}}.reduced(s.Work, e.modulus)
			list[i].Polynomial = s.substituted(list[i].Polynomial, v, line, e.modulus)
		}
	}
	return s.independent(list)
}

// independent returns equations with the same roots, whose coefficients are linearly independent modulo p.
//
// It is Gauss's elimination. The equation with the most digits gives up its content, and clears its highest term that is a unit from the others.
// A multiple of it may be added to them, since it holds modulo their moduli too.
func (s *solver) independent(list []equation) (done []equation) {
	for {
		list = slices.DeleteFunc(list, func(e equation) bool { return len(e.Polynomial) == 0 })
		if len(list) == 0 {
			return done
		}
		for i, e := range list {
			list[i] = s.primitive(e)
		}
		slices.SortStableFunc(list, func(a, b equation) int { return b.digits - a.digits })
		first, pivot := list[0], s.pivotOf(list[0].Polynomial)
		done, list = append(done, first), list[1:]
		for i, e := range list {
			if at := slices.IndexFunc(e.Polynomial, func(t Term) bool { return slices.Equal(t.Degrees, pivot.Degrees) }); at >= 0 {
				s.checkHeld(float64(len(list))*float64(len(e.Polynomial)+len(first.Polynomial)), e.height()+first.height())
				multiple := first.Times(s.Work, new(big.Int).Neg(e.Polynomial[at].Coefficient))
				list[i].Polynomial = e.Times(s.Work, pivot.Coefficient).plus(s.Work, multiple, e.modulus)
			}
		}
	}
}

// primitive divides an equation that is not 0, and its modulus, by their content.
func (s *solver) primitive(e equation) equation {
	content := cmp.Or(e.modulus, new(big.Int))
	for _, t := range e.Polynomial {
		if content = euclid.GCD(s.Work, content, t.Coefficient); content.BitLen() == 1 {
			return e
		}
	}
	e.Polynomial = e.mapped(func(c *big.Int) *big.Int { return bigint.Quo(s.Work, c, content) })
	if e.modulus != nil {
		_, lost := bigint.Valuation(s.Work, nil, content, s.P)
		e.digits, e.modulus = e.digits-lost, bigint.Quo(s.Work, e.modulus, content)
	}
	return e
}

// pivotOf returns a term of the highest degree among those that p does not divide.
func (s *solver) pivotOf(f Polynomial) (pivot Term) {
	for _, t := range f {
		if (pivot.Coefficient == nil || t.degree() > pivot.degree()) && reduce(s.Work, t.Coefficient, s.P).Sign() != 0 {
			pivot = t
		}
	}
	return pivot
}

// residues returns the equations modulo p.
func (s *solver) residues(equations []equation) System {
	system := System{Unknowns: s.unknowns}
	for _, e := range equations {
		system.Equations = append(system.Equations, e.reduced(s.Work, s.P))
	}
	return system
}

// exactly returns the polynomials of equations as a system.
func (s *solver) exactly(equations []equation) System {
	system := System{Unknowns: s.unknowns}
	for _, e := range equations {
		system.Equations = append(system.Equations, e.Polynomial)
	}
	return system
}

// isSmooth reports whether the rows of a Jacobian are independent at a point modulo p.
func (s *solver) isSmooth(jacobian [][]Polynomial, a []*big.Int) bool {
	return eliminate(s.Work, valuesOf(s.Work, jacobian, a, s.P), s.unknowns, s.P).Sign() != 0
}

// A class is the points that are congruent to base modulo step, which is p^digits.
type class struct {
	base   []*big.Int
	step   *big.Int
	digits int
}

func (s *solver) everything() class {
	return class{slices.Repeat([]*big.Int{new(big.Int)}, s.unknowns), one, 0}
}

// within returns the part of a class whose next digits are those of y.
func (s *solver) within(c class, y []*big.Int, digits int) class {
	part := class{make([]*big.Int, len(y)), bigint.Mul(s.Work, nil, c.step, s.Power(digits)), c.digits + digits}
	for v := range y {
		x := bigint.Mul(s.Work, nil, y[v], c.step)
		part.base[v] = x.Add(x, c.base[v])
	}
	return part
}
