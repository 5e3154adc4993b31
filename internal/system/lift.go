package system

import (
	"cmp"
	"math"
	"math/big"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/padic"
)

// A lift follows singular roots level by level. It gives up after maxFollowed of them, or at
// spareDigits more than twice the length of the coefficients, which is far beyond where simple roots usually part.
const maxFollowed, spareDigits = 1 << 14, 200

func (s System) checkSquare() error {
	if len(s.Equations) == s.Unknowns {
		return nil
	}
	return cause.Advise(cause.New(cause.ErrRange, "a lift needs as many equations as unknowns, not %d and %d", len(s.Equations), s.Unknowns),
		"solve --mod takes any number of each")
}

// Roots returns those in Z_p of a square system to that many digits, sorted. If a branch neither dies nor
// separates, it returns the roots that it has proved with an error that names that residue.
func Roots(p padic.Prime, limits cause.Limits, system System, digits int) (roots [][]*big.Int, err error) {
	if err := system.checkSquare(); err != nil {
		return nil, err
	}
	defer cause.Catch(&err)
	l := newLifter(p, limits, system, digits)
	return l.follow(l.everything(), l.equationsOf(system, 0))
}

// Lift returns the root that start approximates. If v(f) > 2·v(det J) there, just one root agrees with it to v(det J) + 1 digits (Hensel).
// Otherwise the result is start if that is an exact root, or else the only root that is congruent to it modulo p.
func Lift(p padic.Prime, limits cause.Limits, system System, start []*big.Int, digits int) (root []*big.Int, err error) {
	if err := system.checkSquare(); err != nil {
		return nil, err
	}
	defer cause.Catch(&err)
	l := newLifter(p, limits, system, digits)
	near := l.around(start, 1)
	for i, f := range system.Equations {
		if f.at(l.Work, near.base, p.P).Sign() != 0 {
			return nil, cause.New(cause.ErrNotRoot, "%s is not a root of equation %d modulo %s, so there is nothing to lift", system.name(start), i+1, cause.Brief(p.P))
		}
	}
	if root = l.newton(system, near.base, digits); root != nil {
		return root, nil
	}
	condition := l.conditionAt(system, start)
	switch {
	case condition.OfValues == math.MaxInt:
		return l.around(start, digits).base, nil
	case condition.Holds():
		near = l.around(start, condition.OfDeterminant+1)
	}
	roots, err := l.follow(near, l.near(l.equationsOf(system, 0), near.base, near.step))
	switch {
	case err != nil:
		return nil, err
	case len(roots) != 1:
		return nil, cause.New(cause.ErrNoLift, "%s is a singular root modulo %s, and leads to %d p-adic roots, not to one", system.name(start), cause.Brief(p.P), len(roots))
	}
	return roots[0], nil
}

// name writes a point for a message.
func (s System) name(point []*big.Int) string {
	var parts []string
	for v, x := range point[:min(len(point), 10)] {
		if parts = append(parts, cause.Brief(x)); s.Names != nil {
			parts[v] = s.Names[v] + "=" + parts[v]
		}
	}
	if len(parts) < len(point) {
		parts = append(parts, "...")
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

type lifter struct {
	*solver
	system          System
	digits, deepest int

	roots    [][]*big.Int
	waiting  []branch
	followed int
	stuck    error // for the first branch that is given up
}

// A branch is a class, with the equations for its further digits.
type branch struct {
	class
	equations []equation
}

func newLifter(p padic.Prime, limits cause.Limits, system System, digits int) *lifter {
	l := &lifter{solver: &solver{Prime: p, limits: limits, unknowns: system.Unknowns}, system: system, digits: digits, deepest: spareDigits}
	for _, f := range system.Equations {
		l.deepest = max(l.deepest, spareDigits+int(2*f.height()/bigint.Log2(p.P)))
	}
	return l
}

// around returns the class of a point to that many digits.
func (s *solver) around(x []*big.Int, digits int) class {
	c := class{step: s.Power(digits), digits: digits}
	for _, coordinate := range x {
		c.base = append(c.base, bigint.Mod(s.Work, nil, coordinate, c.step))
	}
	return c
}

// follow returns the roots in a class.
func (l *lifter) follow(c class, equations []equation) ([][]*big.Int, error) {
	l.deepest += c.digits
	for l.waiting = []branch{{c, equations}}; len(l.waiting) > 0 && l.followed < 4*maxFollowed; {
		b := l.waiting[0]
		l.waiting[0], l.waiting = branch{}, l.waiting[1:]
		if err := l.open(b); err != nil {
			l.stuck = cmp.Or(l.stuck, err)
		}
	}
	Sort(l.roots)
	return l.roots, l.stuck
}

// open lifts the smooth roots of a branch modulo p, and lets the singular ones wait.
func (l *lifter) open(b branch) (err error) {
	defer cause.Catch(&err)
	residues := l.residues(b.equations)
	jacobian := residues.Jacobian(l.Work)
	l.eachRoot(residues, nil, func(a []*big.Int) bool {
		part, isSmooth := l.within(b.class, a, 1), l.isSmooth(jacobian, a)
		switch {
		case isSmooth && len(b.equations) == l.unknowns:
			more := max(1, l.digits-b.digits)
			l.checkHeld(float64(len(l.roots)+1)*float64(l.unknowns), float64(l.digits)*bigint.Log2(l.P))
			l.roots = append(l.roots, l.around(l.within(b.class, l.newton(l.exactly(b.equations), a, more), 0).base, l.digits).base)
		case len(b.equations) < l.unknowns && isSmooth: // no root of the branch is isolated
			l.giveUp(part, "lies on a curve of roots")
			return false
		case l.followed >= maxFollowed || part.digits > l.deepest:
			l.followed++ // which ends the lift once the branches that wait bring only more of these
			l.giveUp(part, "neither dies nor separates within the limit, as at a multiple root or on a curve of roots")
		default:
			l.wait(branch{part, l.near(b.equations, a, l.P)})
		}
		return true
	})
	return nil
}

func (l *lifter) wait(b branch) {
	l.followed++
	l.waiting = append(l.waiting, b)
	for _, e := range b.equations {
		l.checkHeld(float64(len(l.waiting)*len(b.equations))*float64(len(e.Polynomial)), e.height())
	}
}

func (l *lifter) giveUp(c class, why string) {
	if l.stuck != nil {
		return
	}
	c = l.around(c.base, min(c.digits, l.digits, max(1, 200/l.P.BitLen())))
	err := cause.New(cause.ErrNoLift, "the root %s modulo %s^%d %s, so the p-adic roots are not all known", l.system.name(c.base), cause.Brief(l.P), c.digits, why)
	l.stuck = cause.Advise(err, "solve --mod lists the roots modulo a power of the prime")
}

// A Condition is what Hensel's lemma looks at in a point. The exponent of p in 0 is math.MaxInt.
type Condition struct {
	Jacobian    Matrix
	Determinant *big.Int
	// These are the least exponent of p in the values of the equations, and that in the determinant.
	OfValues, OfDeterminant int
}

// Holds reports whether v(f) > 2·v(det J).
func (c Condition) Holds() bool { return c.OfValues-c.OfDeterminant > c.OfDeterminant }

// ConditionAt returns that of a square system.
func ConditionAt(p padic.Prime, limits cause.Limits, system System, x []*big.Int) (c Condition, err error) {
	defer cause.Catch(&err)
	return (&solver{Prime: p, limits: limits, unknowns: system.Unknowns}).conditionAt(system, x), nil
}

func (s *solver) conditionAt(system System, x []*big.Int) Condition {
	order := func(x *big.Int) int {
		if x.Sign() == 0 {
			return math.MaxInt
		}
		_, v := bigint.Valuation(s.Work, nil, x, s.P)
		return v
	}
	c, n := Condition{OfValues: math.MaxInt}, float64(s.unknowns)
	for _, f := range system.Equations {
		s.checkHeld(n*n, n*(f.height()+float64(f.degree())*float64(bigint.Longest(x...))))
		c.OfValues = min(c.OfValues, order(f.at(s.Work, x, nil)))
	}
	c.Jacobian = valuesOf(s.Work, system.Jacobian(s.Work), x, nil)
	c.Determinant = c.Jacobian.determinant(s.Work)
	c.OfDeterminant = order(c.Determinant)
	return c
}
