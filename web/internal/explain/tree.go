package explain

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
	"github.com/introot/introot/internal/text/expr"
)

// A Tree is the roots of a polynomial modulo p, p², and so on.
type Tree struct {
	Title  string  `json:"title"`
	Levels []Level `json:"levels"`
}

// A Level is the roots modulo one power.
type Level struct {
	Modulus string `json:"modulus"`
	Count   string `json:"count"`
	Nodes   []Node `json:"nodes"`
	Omitted string `json:"omitted,omitempty"` // the classes that there was no room for
}

// A Node is one root, or a class of them.
type Node struct {
	Residue string `json:"residue"`
	// Class is the modulus of a folded class, and Count its roots.
	Class   string `json:"class,omitempty"`
	Count   string `json:"count,omitempty"`
	Simple  bool   `json:"simple"`
	Dies    bool   `json:"dies"`
	Parents []int  `json:"parents"`

	class euclid.Class
}

const (
	maxTrees      = 6
	maxLevels     = 64
	maxWideLevels = 8 // the depth from which a level that is folded into classes ends the tree
	maxWidth      = 9
	maxTreeDegree = 2000
	maxTreePrime  = 256 // bits
)

// showTrees draws a tree at each prime of the modulus.
func (j *job) showTrees(c problem.Congruence, prefix string) {
	primes, err := c.Modulus.Primes(j.Work)
	if err != nil {
		j.Unshown = "There is no tree, because the modulus could not be factored."
	}
	for _, p := range primes {
		j.showTree(c.Equation, p, prefix)
	}
}

func (j *job) showTree(q expr.Equation, at factor.Power, prefix string) {
	f, ok := q.Polynomial.Dense()
	switch {
	case !ok || len(f) > maxTreeDegree+1 || at.Base.BitLen() > maxTreePrime:
		j.Unshown = fmt.Sprintf("A tree is drawn up to degree %d and for primes of up to %d bits.", maxTreeDegree, maxTreePrime)
		return
	case len(j.Trees) == maxTrees:
		j.Unshown = fmt.Sprintf("Only the first %d trees are drawn.", maxTrees)
		return
	}
	prime := brief(j.text(at.Base))
	j.Work.Begin("drawing the tree at "+prime, true)
	tree := Tree{Title: prefix + "At p = " + prime}
	depth := min(at.Exp, maxLevels)
	slope := f.Derivative(j.Work, 1).Sparse()
	field := bigint.NewModulus(j.Work, at.Base)
	var above []Node
	for e := 1; e <= depth; e++ {
		j.Work.Advance(int64(e-1), int64(depth))
		set := j.rootsModulo(q, at.Base, e)
		if set == nil {
			return
		}
		level := j.level(set, at.Base, e)
		for i := range level.Nodes {
			node := &level.Nodes[i]
			node.Simple = node.Class == "" && field.Reduce(nil, slope.EvalMod(j.Work, new(big.Int), node.class.Residue, field)).Sign() != 0
			node.Parents = j.meeting(above, node.class)
		}
		j.markDead(above, set)
		tree.Levels = append(tree.Levels, level)
		above = level.Nodes
		if len(above) == 0 || e >= maxWideLevels && set.Count().Cmp(big.NewInt(maxWidth)) > 0 {
			break
		}
	}
	if len(above) > 0 && len(tree.Levels) < at.Exp {
		tree.Title += fmt.Sprintf(", the first %d of %d levels", len(tree.Levels), at.Exp)
	}
	j.Trees = append(j.Trees, tree)
}

// rootsModulo returns the roots modulo p^e, or nil after it has said why not.
func (j *job) rootsModulo(q expr.Equation, p *big.Int, e int) *residue.Set {
	c := problem.Congruence{Equation: q, Modulus: &residue.Modulus{Value: bigint.Pow(j.Work, nil, p, uint64(e))}}
	set, err := c.Plain().SolveAt(j.Work, []factor.Power{{Base: p, Exp: e}})
	if err != nil {
		j.Unshown = "There is no tree: " + err.Error() + "."
	}
	return set
}

// level lists the roots one by one if they are few, and else by their classes.
func (j *job) level(set *residue.Set, p *big.Int, e int) Level {
	part := set.Parts()[0]
	modulus := bigint.Pow(j.Work, nil, p, uint64(e))
	power := func(e int) string { return brief(j.text(p)) + superscript(e) }
	level := Level{Modulus: power(e), Count: brief(j.text(set.Count())), Nodes: []Node{}}
	if set.Count().Cmp(big.NewInt(maxWidth)) <= 0 {
		for x := range set.All(j.Work) {
			level.Nodes = append(level.Nodes, Node{Residue: j.text(x), class: euclid.Class{Residue: x, Modulus: modulus}})
		}
	} else {
		for c := range part.Classes(j.Work) {
			if len(level.Nodes) == maxWidth {
				level.Omitted = brief(j.text(new(big.Int).Sub(part.ClassCount(), big.NewInt(maxWidth))))
				break
			}
			node := Node{Residue: j.text(c.Residue), class: c}
			if c.Modulus.Cmp(modulus) != 0 {
				node.Class = power(int(math.Round(bigint.Log2(c.Modulus) / bigint.Log2(p))))
				node.Count = brief(j.text(bigint.Quo(j.Work, modulus, c.Modulus)))
			}
			level.Nodes = append(level.Nodes, node)
		}
	}
	// By their digits from the lowest up, so that children stand in the order of their parents.
	slices.SortStableFunc(level.Nodes, func(a, b Node) int {
		x, y := digitsOf(a.class.Residue, p, e), digitsOf(b.class.Residue, p, e)
		slices.Reverse(x)
		slices.Reverse(y)
		return slices.CompareFunc(x, y, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	})
	return level
}

// meeting returns the places of the nodes that share a number with a class.
func (j *job) meeting(nodes []Node, c euclid.Class) []int {
	places := []int{}
	for i, node := range nodes {
		coarser := slices.MinFunc([]*big.Int{c.Modulus, node.class.Modulus}, (*big.Int).Cmp)
		if bigint.Mod(j.Work, nil, new(big.Int).Sub(c.Residue, node.class.Residue), coarser).Sign() == 0 {
			places = append(places, i)
		}
	}
	return places
}

// markDead marks the nodes that no root of the next level comes from. A simple root always has one.
func (j *job) markDead(nodes []Node, next *residue.Set) {
	left := 0
	for i := range nodes {
		nodes[i].Dies = !nodes[i].Simple
		if nodes[i].Dies {
			left++
		}
	}
	for c := range next.Parts()[0].Classes(j.Work) {
		if left == 0 {
			break
		}
		for _, i := range j.meeting(nodes, c) {
			if nodes[i].Dies {
				nodes[i].Dies = false
				left--
			}
		}
	}
}

func superscript(e int) string {
	if e == 1 {
		return ""
	}
	return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(e))
}
