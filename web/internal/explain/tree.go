package explain

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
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

func (j *job) showTree(q eval.Equation, at factor.Power, prefix string) {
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
	var last residue.Level
	for level, err := range (problem.Congruence{Equation: q}).Plain().Levels(j.Work, at.Base, maxWidth) {
		if err != nil {
			j.Unshown = "There is no tree: " + err.Error() + "."
			return
		}
		last = level
		j.Work.Advance(int64(level.Exp), int64(depth))
		tree.Levels = append(tree.Levels, j.level(level, prime, level.Exp == at.Exp))
		if level.Exp == depth || level.Exp >= maxWideLevels && level.Count.Cmp(big.NewInt(maxWidth)) > 0 {
			break
		}
	}
	if len(last.Nodes) > 0 && last.Exp < at.Exp {
		tree.Title += fmt.Sprintf(", the first %d of %d levels", last.Exp, at.Exp)
	}
	j.Trees = append(j.Trees, tree)
}

// level puts a level into text. The roots of the final one are the answer, so none is drawn as dying.
func (j *job) level(roots residue.Level, prime string, final bool) Level {
	level := Level{Modulus: prime + superscript(roots.Exp), Count: brief(j.text(roots.Count)), Nodes: []Node{}}
	if roots.Omitted.Sign() > 0 {
		level.Omitted = brief(j.text(roots.Omitted))
	}
	for _, n := range roots.Nodes {
		node := Node{Residue: j.text(n.Residue), Simple: n.Simple(), Dies: !final && n.Lifts.Sign() == 0, Parents: append([]int{}, n.Parents...)}
		if !n.Single() {
			node.Class, node.Count = prime+superscript(n.Digits), brief(j.text(n.Count))
		}
		level.Nodes = append(level.Nodes, node)
	}
	return level
}

func superscript(e int) string {
	if e == 1 {
		return ""
	}
	return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(e))
}
