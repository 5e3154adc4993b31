package system

import (
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// MaxPoints bounds the points that are tried modulo a prime, when all unknowns but one take each value.
const MaxPoints = 100_000_000

// A finder visits the roots of a system modulo p. It gives one unknown after another its possible values.
type finder struct {
	*solver
	point []*big.Int // nil for an unknown that has no value yet
	// solved are the unknowns that linear equations have given in terms of others, the last one first.
	solved []definition
	visit  func(root []*big.Int) (more bool)
	// tally, if it is not nil, may be given a number of smooth roots in place of their visits. The system is then one equation.
	tally func(smooth uint64)
}

type definition struct {
	unknown int
	value   Polynomial
}

// eachRoot visits those of reduced equations, and reports whether it came to the end.
func (s *solver) eachRoot(system System, tally func(uint64), visit func([]*big.Int) bool) bool {
	f := &finder{solver: s, point: make([]*big.Int, s.unknowns), visit: visit}
	if len(system.Equations) == 1 {
		f.tally = tally
	}
	return f.find(slices.Clone(system.Equations))
}

func (f *finder) find(equations []Polynomial) bool {
	f.Poll()
	equations = slices.DeleteFunc(equations, func(g Polynomial) bool { return len(g) == 0 })
	if len(equations) == 0 {
		return f.fillIn()
	}
	slices.SortStableFunc(equations, func(g, h Polynomial) int { return g.degree() - h.degree() })
	if equations[0].degree() == 0 {
		return true
	}
	for _, g := range equations {
		if unknowns := unknownsOf(g); len(unknowns) == 1 {
			return f.try(equations, unknowns[0], slices.Values(f.rootsOf(g, unknowns[0])))
		}
	}
	if equations[0].degree() == 1 && f.isCheapToSubstitute(equations) {
		return f.solveLinear(equations[0], equations[1:])
	}
	unknowns := unknownsOf(equations...)
	slices.SortStableFunc(unknowns, func(u, v int) int { return equations[0].degreeIn(v) - equations[0].degreeIn(u) })
	x := unknowns[0]
	if len(unknowns) == 2 && len(equations) > 1 {
		if r := f.resultant(equations, x, unknowns[1]); len(r) > 0 {
			return f.try(equations, x, slices.Values(fp.Roots(f.Work, r, f.P)))
		}
	}
	f.checkPoints(len(unknowns) - 1)
	if len(unknowns) == 2 && f.tally != nil && f.P.Bit(0) == 1 && equations[0].degreeIn(unknowns[1]) <= 2 && f.missing() == 2 {
		return f.try(equations, x, f.singularFibres(equations[0], x, unknowns[1]))
	}
	return f.try(equations, x, below(f.P))
}

// try goes on with each of some values for an unknown.
func (f *finder) try(equations []Polynomial, v int, values iter.Seq[*big.Int]) bool {
	defer func() { f.point[v] = nil }()
	for f.point[v] = range values {
		rest := make([]Polynomial, len(equations))
		for i, g := range equations {
			rest[i] = g.fixed(f.Work, v, f.point[v], f.P)
		}
		if !f.find(rest) {
			return false
		}
	}
	return true
}

// below yields the integers from 0 up to but not including n.
func below(n *big.Int) iter.Seq[*big.Int] {
	return func(yield func(*big.Int) bool) {
		for x := new(big.Int); x.Cmp(n) < 0 && yield(x); {
			x = new(big.Int).Add(x, one)
		}
	}
}

// checkPoints is called before one unknown takes each value. That many in all will have to.
func (s *solver) checkPoints(unknowns int) {
	p := bigint.Float(s.P)
	if !s.lazy {
		s.tried += p
	}
	if math.Pow(p, float64(unknowns)) > MaxPoints || s.tried > 4*MaxPoints {
		cause.Check(cause.Advise(cause.New(cause.ErrTooLarge, "the roots modulo %s would need more than 10^8 points to be tried", cause.Brief(s.P)),
			"give an unknown a value with --for, or lift a known root with lift --from"))
	}
}

// rootsOf returns those of a polynomial in one unknown.
func (f *finder) rootsOf(g Polynomial, v int) []*big.Int {
	dense := make(poly.Dense, g.degreeIn(v)+1)
	for _, t := range g {
		dense[t.Degrees[v]] = t.Coefficient
	}
	dense = poly.From(dense)
	cause.Check(padic.CheckRoots(dense.Lacunary(), f.P, f.limits))
	return fp.Roots(f.Work, dense, f.P)
}

// isCheapToSubstitute reports whether the powers of the first equation, which is linear, are few enough.
func (f *finder) isCheapToSubstitute(equations []Polynomial) bool {
	degree := equations[len(equations)-1].degree()
	return degree == 1 || math.Pow(float64(degree), float64(len(equations[0])-1)) < min(maxProducts/1024, 16*bigint.Float(f.P))
}

// solveLinear takes one unknown out of the other equations.
func (f *finder) solveLinear(linear Polynomial, others []Polynomial) bool {
	at := slices.IndexFunc(linear, func(t Term) bool { return t.degree() == 1 })
	v := slices.Index(linear[at].Degrees, 1)
	scale := euclid.Inverse(f.Work, linear[at].Coefficient, f.P)
	value := slices.Concat(linear[:at], linear[at+1:]).Times(f.Work, scale.Neg(scale)).reduced(f.Work, f.P)
	rest := make([]Polynomial, len(others))
	for i, g := range others {
		rest[i] = f.substituted(g, v, value, f.P)
	}
	inner := *f
	inner.point = slices.Clone(f.point)
	inner.point[v] = one // which marks it as settled
	inner.solved = slices.Insert(slices.Clip(f.solved), 0, definition{v, value})
	return inner.find(rest)
}

// missing returns the number of unknowns without a value.
func (f *finder) missing() (count int) {
	for _, x := range f.point {
		if x == nil {
			count++
		}
	}
	return count
}

// fillIn gives each value to the unknowns that no equation is left for.
func (f *finder) fillIn() bool {
	if v := slices.Index(f.point, nil); v >= 0 {
		if !f.lazy {
			f.checkPoints(f.missing())
		}
		return f.try(nil, v, below(f.P))
	}
	root := slices.Clone(f.point)
	for _, d := range f.solved {
		root[d.unknown] = d.value.at(f.Work, root, f.P)
	}
	return f.visit(root)
}

// singularFibres takes g = a·y² + b·y + c, where a, b and c are polynomials in x. It yields the x at which g may have a multiple root y.
// At any other, the roots are smooth, and it only tallies them: one if a is 0, and else two or none, as b² - 4ac is a square or not.
func (f *finder) singularFibres(g Polynomial, x, y int) iter.Seq[*big.Int] {
	p := f.P.Uint64() // at most MaxPoints, so five of its squares fit a word
	return func(yield func(*big.Int) bool) {
		smooth := uint64(0)
		for value := range p {
			if value%1024 == 0 {
				f.Poll()
			}
			var c [3]uint64
			for _, t := range g {
				term := t.Coefficient.Uint64()
				for k, square := t.Degrees[x], value; k > 0; k, square = k/2, square*square%p {
					if k%2 == 1 {
						term = term * square % p
					}
				}
				c[t.Degrees[y]] = word.AddMod(c[t.Degrees[y]], term, p)
			}
			switch discriminant := (c[1]*c[1] + 4*c[2]*(p-c[0])) % p; {
			case discriminant == 0:
				if !yield(new(big.Int).SetUint64(value)) {
					return
				}
			case c[2] == 0:
				smooth++
			default:
				smooth += uint64(1 + word.Jacobi(discriminant, p))
			}
		}
		f.tally(smooth)
	}
}
