package residue

import (
	"iter"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/padic"
	"github.com/introot/introot/internal/poly"
)

// The roots of f modulo p, p², ... form a tree, in which a root modulo p^(e+1) hangs from its residue modulo p^e.
// Since f(a + t·p^e) ≡ f(a) + t·p^e·f'(a) modulo p^(e+1), a root a has one of three fates. If p does not divide f'(a),
// then a is simple, and just one digit t makes it a root again. Otherwise every t does, or none.

// A Level is the roots modulo one power of a prime.
type Level struct {
	Exp   int
	Count *big.Int
	// Nodes are sorted by their digits from the lowest up, so that they stand in the order of their parents.
	Nodes []Node
	// Omitted is the number of classes that there was no room for.
	Omitted *big.Int
}

// A Node is the roots of a level that are congruent to Residue modulo p^Digits.
type Node struct {
	padic.Class
	Count *big.Int
	// Lifts is the number of roots of the next level that come from these.
	Lifts *big.Int
	// Parents are the places of the nodes of the level before that these come from.
	Parents []int
}

// Single reports whether n is one root.
func (n Node) Single() bool { return n.Count.BitLen() == 1 }

// Simple reports whether n is one root, at which p does not divide the derivative.
func (n Node) Simple() bool { return n.Single() && n.Lifts.BitLen() == 1 }

// Levels yields the roots modulo p, p², and so on, and ends after a level without any. A level with more than width roots
// is folded into at most width classes. The lifts from p^e are right if the coefficients are right modulo p^(e+1).
func (c Congruence) Levels(w *work.Work, p *big.Int, width int) iter.Seq2[Level, error] {
	at := padic.Prime{Work: w, P: p}
	return func(yield func(Level, error) bool) {
		var above []Node
		roots, err := c.partAt(at, 1)
		for e := 1; err == nil; e++ {
			var next *Part
			if next, err = c.partAt(at, e+1); err != nil {
				break
			}
			level := roots.level(at, width)
			for i := range level.Nodes {
				level.Nodes[i].link(at, above, next)
			}
			if !yield(level, nil) || len(level.Nodes) == 0 {
				return
			}
			above, roots = level.Nodes, next
		}
		yield(Level{}, err)
	}
}

func (c Congruence) partAt(at padic.Prime, e int) (*Part, error) {
	c.Modulus = &Modulus{Value: at.Power(e)}
	set, err := c.SolveAt(at.Work, []factor.Power{{Base: at.P, Exp: e}})
	if err != nil {
		return nil, err
	}
	return set.parts[0], nil
}

// level lists the roots one by one if they are few, and else by their classes.
func (p *Part) level(at padic.Prime, width int) Level {
	level := Level{Exp: p.exp, Count: p.Count(), Omitted: new(big.Int)}
	add := func(residue *big.Int, digits int) {
		class := padic.Class{Residue: new(big.Int).Set(residue), Digits: digits}
		level.Nodes = append(level.Nodes, Node{Class: class, Count: at.Power(p.exp - digits)})
	}
	room := big.NewInt(int64(width))
	if level.Count.Cmp(room) <= 0 {
		for x := range p.solutions(at.Work) {
			add(x, p.exp)
		}
	} else {
		for c := range p.Classes(at.Work) {
			if len(level.Nodes) == width {
				level.Omitted.Sub(p.ClassCount(), room)
				break
			}
			add(c.Residue, at.Order(c.Modulus, p.exp))
		}
	}
	slices.SortFunc(level.Nodes, func(a, b Node) int {
		through := at.Power(sharedDigits(at, a.Residue, b.Residue, p.exp) + 1)
		return bigint.Mod(at.Work, nil, a.Residue, through).Cmp(bigint.Mod(at.Work, nil, b.Residue, through))
	})
	return level
}

// sharedDigits returns the number of lowest digits in which x and y agree, up to limit.
func sharedDigits(at padic.Prime, x, y *big.Int, limit int) int {
	return at.Order(new(big.Int).Sub(x, y), limit)
}

// link finds the parents of n among the nodes above it, and counts its lifts among the roots of the next level.
func (n *Node) link(at padic.Prime, above []Node, next *Part) {
	for i, parent := range above {
		if digits := min(n.Digits, parent.Digits); sharedDigits(at, n.Residue, parent.Residue, digits) == digits {
			n.Parents = append(n.Parents, i)
		}
	}
	class := euclid.Class{Residue: n.Residue, Modulus: at.Power(n.Digits)}
	own := &Part{prime: at.P, exp: n.Digits, classes: []euclid.Class{class}, digits: []int{n.Digits}}
	n.Lifts = meet(at, own, next).Count()
}

// HasSingularRoot reports whether f and its derivative have a common root modulo p.
func HasSingularRoot(w *work.Work, f poly.Dense, p *big.Int) (bool, error) {
	var sets []*Set
	for _, g := range []poly.Dense{f, f.Derivative(w, 1)} {
		set, err := Solve(w, g, []factor.Power{{Base: p, Exp: 1}})
		if err != nil {
			return false, err
		}
		sets = append(sets, set)
	}
	return Intersect(w, sets...).Count().Sign() > 0, nil
}
