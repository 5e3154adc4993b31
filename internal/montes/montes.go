// Package montes factors integer polynomials over the p-adic numbers, by the algorithm of Montes
// (Guàrdia, Montes and Nart, "Newton polygons of higher order in algebraic number theory").
//
// # The idea
//
// Hensel's lemma separates factors that differ modulo p. To separate the others, we look at how
// near their roots are to those of a simpler polynomial φ, the key. Write f = a0 + a1·φ + a2·φ² + ...,
// where each digit has a lower degree than φ, and draw the points (s, v(a_s)), where v is the
// exponent of p. Their lower convex hull is the Newton polygon. A side of length m and slope -λ
// says that φ has the value λ at m·deg φ roots of f, so roots on different sides belong to
// different factors.
//
// The points on one side give a residual polynomial over a finite field. Its roots are the
// residues of φ, scaled to the value 0, at those roots of f. So each of its irreducible factors
// is a finer branch. A simple one is an irreducible factor of f. A repeated one means that the
// key cannot tell some roots apart, and it shows how to build a better key.
//
// # An example
//
// Take f = x⁴ - 4x² - 12 at p = 2. It is x⁴ modulo 2, so Hensel's lemma says nothing.
//
//  1. The first key is x. The digits are -12, 0, -4, 0 and 1, with the values 2, ∞, 2, ∞ and 0.
//     The polygon is one side from (0, 2) to (4, 0), so every root has the value 1/2.
//  2. The quantity of value 0 is y = x²/2, and f/4 = y² - 2y - 3 is (y + 1)² modulo 2. That is the
//     residual polynomial. Its factor is repeated, so at every root x²/2 ≡ 1, and the better key
//     is φ = x² + 2.
//  3. The values now lie in Z/2. The next level doubles them to keep them integers, so that x has
//     the value 1 and 2 has the value 2. It can give a value to any digit of degree below 2.
//  4. In the new key, f = φ² - 8φ + 0. The digits have the values ∞, 6 and 0, so the polygon has
//     two sides of length 1. Each is a factor of degree 2. On the first side φ is the factor itself.
//  5. On the second side φ has the value 6, and its residual polynomial y + 1 gives the key φ + 8.
//     That is a leaf: it is nearer to one factor than to any other. Newton's iteration takes it
//     to as many digits of x² - 6 as are wanted.
//
// valuation.go has the levels, which give values and residues. polygon.go splits the branches,
// and newton.go lifts each leaf and proves its digits.
package montes

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
	"github.com/introot/introot/internal/polygcd"
)

// Factors returns the irreducible factors of f over Q_p, sorted. Each is primitive, and its leading coefficient is a power of p.
// Its other coefficients are those of the true factor modulo p^n. The content is the leading coefficient of f over theirs.
//
// The error for a job whose polynomials would have more than maxBits bits is cause.ErrMaxBits.
func Factors(at padic.Prime, given poly.Dense, n int, maxBits int64) (content *big.Int, factors []poly.Power, err error) {
	if err := poly.CheckFactorable(len(given) - 1); err != nil {
		return nil, nil, err
	}
	w := at.Work
	zeros := given.Order()
	f := given[zeros:]
	if zeros > 0 {
		factors = append(factors, poly.Power{Base: poly.Dense{new(big.Int), big.NewInt(1)}, Exp: zeros})
	}
	content = f.Lead()
	w.Begin("separating repeated factors", false)
	for _, part := range polygcd.SquarefreeParts(w, f.Primitive(w)) {
		found, err := (&job{Prime: at, f: part.Base, n: n, maxBits: maxBits}).factors()
		if err != nil {
			return nil, nil, err
		}
		for _, g := range found {
			factors = append(factors, poly.Power{Base: g, Exp: part.Exp})
			content = bigint.Quo(w, content, bigint.Pow(w, nil, g.Lead(), uint64(part.Exp)))
		}
	}
	poly.Sort(factors)
	return new(big.Int).Set(content), factors, nil
}

// A job factors one primitive, squarefree polynomial.
//
// Hensel's lemma first cuts it into blocks: one for each irreducible factor modulo p, and one for the roots with p in their
// denominator, which is reversed to make it monic. Newton polygons then tell apart the factors in each block, at a precision that
// doubles until they can. That shows the precision at which each factor can be lifted to n digits.
type job struct {
	padic.Prime
	f       poly.Dense
	n       int
	maxBits int64

	local  []fp.Factor // of the monic part modulo p
	blocks []block
}

type block struct {
	monic    poly.Dense
	digits   int // that are wanted of its factors
	reversed bool
	simple   bool // it is irreducible modulo p
	leaves   []leaf
}

func (j *job) factors() (factors []poly.Dense, err error) {
	defer j.Release(j.Mark())
	j.local = fp.Factors(j.Work, monicPart(j.Prime, j.f, 1), j.P)
	for _, g := range j.local {
		j.blocks = append(j.blocks, block{digits: j.n, simple: g.Exp == 1})
	}
	// A reversed factor is divided by the unit in its constant, which is known to fewer digits by its exponent of p.
	if twist := j.Order(j.f.Lead(), math.MaxInt); twist > 0 {
		j.blocks = append(j.blocks, block{digits: j.n + twist, reversed: true})
	}
	precision, err := j.findLeaves()
	if err == nil {
		err = j.liftBlocks(precision)
	}
	if err != nil {
		return nil, err
	}
	j.Begin("lifting each factor", true)
	ring := newSolver(j.Prime, j.n).ring
	for i, b := range j.blocks {
		j.Advance(int64(i), int64(len(j.blocks)))
		found, err := b.factors(j.Prime)
		if err != nil {
			return nil, err
		}
		for _, g := range found {
			if b.reversed {
				factors = append(factors, j.unreversed(g, ring))
			} else {
				factors = append(factors, ring.Reduce(g))
			}
		}
	}
	j.End()
	if !j.isProductOf(factors, ring) {
		return nil, errors.New("the factors do not multiply to the polynomial; please report this")
	}
	return factors, nil
}

// isProductOf reports whether f is a constant times the factors, to the digits of the ring.
func (j *job) isProductOf(factors []poly.Dense, ring fp.Polynomials) bool {
	constant := j.f.Lead()
	for _, g := range factors {
		constant = bigint.Quo(j.Work, constant, g.Lead())
	}
	return productOf(append(factors, poly.Dense{constant}), ring).Equal(ring.Reduce(j.f))
}

func productOf(factors []poly.Dense, ring fp.Polynomials) poly.Dense {
	if half := len(factors) / 2; half > 0 {
		return ring.Product(productOf(factors[:half], ring), productOf(factors[half:], ring))
	}
	return ring.Reduce(factors[0])
}

// findLeaves gives each block that is not simple its leaves, and returns the precision that the blocks then need.
func (j *job) findLeaves() (needed int, err error) {
	bottom := &level{field: fp.PrimeField(j.Work, j.P), unit: 1}
	isOpen := func(b block) bool { return !b.simple && b.leaves == nil }
	for precision := max(4, 60/j.P.BitLen()); slices.ContainsFunc(j.blocks, isOpen); precision *= 2 {
		if err := j.liftBlocks(precision); err != nil {
			return 0, err
		}
		j.Begin("separating close factors", false)
		s := newSolver(j.Prime, precision)
		for i, b := range j.blocks {
			if isOpen(b) {
				j.blocks[i].leaves = s.leaves(bottom, b.monic)
			}
		}
	}
	for _, b := range j.blocks {
		needed = max(needed, b.digits)
		for i := 0; i < len(b.leaves) && len(b.leaves) > 1; i++ {
			needed = max(needed, b.leaves[i].precisionFor(b.digits))
		}
	}
	return needed, nil
}

// liftBlocks gives the blocks that many digits.
func (j *job) liftBlocks(precision int) error {
	defer j.Release(j.Mark())
	if err := cause.CheckBits(float64(len(j.f)-1)*float64(precision-4)*bigint.Log2(j.P), j.maxBits); err != nil {
		return err
	}
	monic := j.f
	if last := &j.blocks[len(j.blocks)-1]; last.reversed {
		monic = monicPart(j.Prime, j.f, precision)
		ring := newSolver(j.Prime, precision).ring
		rest := ring.Quo(j.f, monic)
		zeros := slices.Repeat(poly.Dense{new(big.Int)}, len(j.f)-len(monic)+1-len(rest)) // its top may vanish at this precision
		last.monic = ring.Monic(append(rest, zeros...).Reversed())
	}
	powers := make([]poly.Dense, len(j.local))
	for i, g := range j.local {
		powers[i] = g.Power
	}
	lifted, err := fp.LiftFactors(j.Work, monic, powers, j.P, precision)
	for i, g := range lifted {
		j.blocks[i].monic = g
	}
	return err
}

// factors returns the monic irreducible factors of a block, to its digits.
func (b block) factors(at padic.Prime) (factors []poly.Dense, err error) {
	if len(b.leaves) < 2 {
		return []poly.Dense{b.monic}, nil
	}
	for _, l := range b.leaves {
		g, err := l.lift(at, b.monic, b.digits)
		if err != nil {
			return nil, err
		}
		factors = append(factors, g)
	}
	return factors, nil
}

// unreversed returns the factor of f whose roots are the inverses of those of a monic g, with a power of p as its leading coefficient.
func (j *job) unreversed(g poly.Dense, ring fp.Polynomials) poly.Dense {
	unit, exp := bigint.Valuation(j.Work, nil, g[0], j.P)
	lower := ring.Product(g[1:].Reversed(), poly.Dense{j.Inverse(unit, j.n)})
	zeros := slices.Repeat(poly.Dense{new(big.Int)}, len(g)-1-len(lower))
	return slices.Concat(lower, zeros, poly.Dense{j.Power(exp)})
}
