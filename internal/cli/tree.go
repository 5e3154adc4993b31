package cli

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/residue"
)

// The table of a tree has at most that many levels, and that many rows for each.
const (
	treeDepth = 100
	treeWidth = 50
)

// systemTrees returns a table for each prime of each modulus. A tree that cannot be made gets a note, since the roots are known without it.
func (r *reply) systemTrees(system []problem.Congruence) []stepTable {
	tables := []stepTable{}
	for i, c := range system {
		prefix := ""
		if len(system) > 1 {
			prefix = fmt.Sprintf("equation %d: ", i+1)
		}
		deeper, primes, err := r.solver().OneDigitDeeper(c)
		for k := 0; k < len(primes) && err == nil; k++ {
			var t stepTable
			if t, err = r.tree(deeper, primes[k]); err == nil {
				t.title = prefix + t.title
				tables = append(tables, t)
			}
		}
		if err != nil {
			r.tell(prefix + "the steps cannot be shown: " + explain(err))
		}
	}
	return tables
}

// tree returns the table of the roots modulo the powers of a prime, up to that power.
func (r *reply) tree(c residue.Congruence, at factor.Power) (stepTable, error) {
	p := r.decimal(at.Base)
	power := func(e int) string { return fmt.Sprint(p, "^", e) }
	var rows [][]string
	var last residue.Level
	for level, err := range c.Levels(r.Work, at.Base, treeWidth) {
		if err != nil {
			return stepTable{}, err
		}
		for _, n := range level.Nodes {
			root := r.decimal(n.Residue)
			if !n.Single() {
				root += " (mod " + power(n.Digits) + ")"
			}
			rows = append(rows, []string{power(level.Exp), root, r.fate(n, at.Base)})
		}
		if level.Omitted.Sign() > 0 {
			rows = append(rows, []string{power(level.Exp), "and " + r.decimal(level.Omitted) + " more classes", ""})
		}
		if last = level; level.Exp == min(at.Exp, treeDepth) || r.isLastAffordable(len(rows), level, at.Base) {
			break
		}
	}
	outcome := "there " + r.rootCount(last.Count) + " modulo " + power(last.Exp)
	switch {
	case last.Exp < at.Exp && last.Count.Sign() == 0:
		outcome += ", and so none modulo " + power(at.Exp)
	case last.Exp < at.Exp:
		outcome += fmt.Sprintf("; the table stops after %d of its %d levels", last.Exp, at.Exp)
	}
	return stepTable{"the roots modulo the powers of " + p, outcome, []string{"modulus", "root", "at the next power"}, slices.Values(rows)}, nil
}

// isLastAffordable reports whether a table of that many rows has no room for another level.
func (r *reply) isLastAffordable(rows int, level residue.Level, p *big.Int) bool {
	return cause.CheckBits(float64(rows*level.Exp)*bigint.Log2(p), max(r.MaxBits/16, 1<<20)) != nil
}

func (r *reply) decimal(x *big.Int) string { return string(numeral.AppendInt(r.Work, nil, x, 10)) }

func (r *reply) rootCount(n *big.Int) string {
	switch n.BitLen() {
	case 0:
		return "is no root"
	case 1:
		return "is one root"
	}
	return "are " + r.decimal(n) + " roots"
}

// fate says what becomes of a node. The roots of a class with any digits are singular, so each has p lifts or none.
func (r *reply) fate(n residue.Node, p *big.Int) string {
	switch {
	case n.Lifts.Sign() == 0:
		return "dies"
	case n.Simple():
		return "lifts once"
	case n.Single():
		return "branches into " + r.decimal(p)
	case n.Digits == 0:
		return fmt.Sprintf("these %s have %s lifts", r.decimal(n.Count), r.decimal(n.Lifts))
	}
	branching := bigint.Quo(r.Work, n.Lifts, p)
	if branching.Cmp(n.Count) == 0 {
		return "all " + r.decimal(n.Count) + " branch"
	}
	return fmt.Sprintf("branches at %s of its %s roots", r.decimal(branching), r.decimal(n.Count))
}
