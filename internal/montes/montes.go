// Package montes factors integer polynomials over the p-adic numbers.
package montes

import (
	"math"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/fp"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// Factors returns the irreducible factors of f over Q_p, sorted. Each is primitive, and its leading coefficient is a power of p.
// Its other coefficients are those of the true factor modulo p^n. The content is the leading coefficient of f over theirs.
//
// The error for a job whose polynomials would have more than maxBits bits is cause.ErrMaxBits.
func Factors(at padic.Prime, given poly.Lacunary, n int, maxBits int64) (content *big.Int, factors []poly.Power, err error) {
	if err := poly.CheckFactorable(given); err != nil {
		return nil, nil, err
	}
	w := at.Work
	f, _ := given.FromConstant().Dense()
	if zeros := int(given[0].Degree.Int64()); zeros > 0 {
		factors = append(factors, poly.Power{Base: poly.Dense{new(big.Int), big.NewInt(1)}, Exp: zeros})
	}
	content = f.Lead()
	w.Begin("separating repeated factors", false)
	for _, part := range fp.SquarefreeParts(w, f.Primitive(w)) {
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
		for _, g := range b.factors(j.Prime) {
			if b.reversed {
				factors = append(factors, j.unreversed(g, ring))
			} else {
				factors = append(factors, ring.Reduce(g))
			}
		}
	}
	j.End()
	return factors, nil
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
func (b block) factors(at padic.Prime) (factors []poly.Dense) {
	if len(b.leaves) < 2 {
		return []poly.Dense{b.monic}
	}
	for _, l := range b.leaves {
		factors = append(factors, l.lift(at, b.monic, b.digits))
	}
	return factors
}

// unreversed returns the factor of f whose roots are the inverses of those of a monic g, with a power of p as its leading coefficient.
func (j *job) unreversed(g poly.Dense, ring fp.Polynomials) poly.Dense {
	unit, exp := bigint.Valuation(j.Work, nil, g[0], j.P)
	lower := ring.Product(g[1:].Reversed(), poly.Dense{j.Inverse(unit, j.n)})
	zeros := slices.Repeat(poly.Dense{new(big.Int)}, len(g)-1-len(lower))
	return slices.Concat(lower, zeros, poly.Dense{j.Power(exp)})
}
