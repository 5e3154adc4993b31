package surd

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/euclid"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
)

// Simplify returns x as a sum of radicals in their simplest form, and reports whether it has found one.
// Every step is an identity between exact forms.
func (c *Calculator) Simplify(x *Expr) (terms []Radical, ok bool, err error) {
	defer func() {
		if errors.Is(err, errHidden) {
			err = nil
		}
	}()
	defer cause.Catch(&err)
	c.Work.Begin("simplifying", false)
	if x.op != opRational && x.written < longPrecision { // which refuses a value beyond the limit at once
		if z, ok := c.approximate(x, min(firstPrecision+x.loss, c.maxPrecision())); ok {
			c.checkSize(x, z)
		}
	}
	s := c.denested(c.normal(x))
	if s.isNested() {
		return nil, false, nil
	}
	return c.radicals(c.withHints(s, x)), true, nil
}

// denested returns s expanded, with no sum in a denominator, and with only those roots of sums that do not denest.
func (c *Calculator) denested(s sum) sum {
	all := c.collector(false)
	for _, t := range s {
		integers, nested := t.cut()
		product := unit
		for _, f := range nested {
			if f.denested == nil {
				f.denested = c.denested(f.definition)
			}
			product = c.product(product, c.raised(f.denested, f.exp))
		}
		all.add(product, term{t.c, integers})
	}
	return c.joinRoots(all.sum())
}

// raised returns s^e, for a positive s that denested has made.
func (c *Calculator) raised(s sum, e ratio.Ratio) sum {
	if len(s) == 1 && !s.isNested() {
		return c.plus(c.powerOf(s, e))
	}
	whole, rest := e.Floor(c.Work)
	repeated, k := s, c.wholeExponent(whole)
	if k < 0 {
		repeated, k = c.inverse(s), -k
	}
	z := c.pow(repeated, k)
	if rest.Sign() == 0 {
		return z
	}
	if !s.isNested() {
		if root, ok := c.denest(s, rest.Den); ok {
			return c.product(z, c.pow(root, c.wholeExponent(rest.Num)))
		}
	}
	return c.product(z, c.powerOf(c.closed(s), rest))
}

// maxRoots bounds the nested roots that are compared with one another, and their common degree.
const maxRoots = 32

// joinRoots writes a product of nested roots as a plain multiple of 1 or of an earlier one, wherever their quotient
// denests. So √(2 + √2)·√(2 - √2) becomes √2, and √(2 - √2) becomes (√2 - 1)·√(2 + √2).
func (c *Calculator) joinRoots(s sum) sum {
	if !s.isNested() {
		return s
	}
	kept := []monomial{nil}
	values := map[string]sum{"": unit}
	all := c.collector(false)
	for _, t := range s {
		integers, nested := t.cut()
		key := string(nested.appendKey(nil))
		for i := 0; values[key] == nil && i < len(kept); i++ {
			if quotient, ok := c.denestProduct(nested.times(c.Work, kept[i].pow(c.Work, one.Neg()))); ok {
				values[key] = c.times(quotient, sum{{one, kept[i]}})
			}
		}
		if values[key] == nil {
			values[key] = sum{{one, nested}}
			kept = append(kept, nested)[:min(len(kept)+1, maxRoots)]
		}
		all.add(values[key], term{t.c, integers})
	}
	return all.sum()
}

// denestProduct is denest for a product of roots of plain sums.
func (c *Calculator) denestProduct(m monomial) (s sum, ok bool) {
	w := c.Work
	k := big.NewInt(1)
	for _, f := range m {
		k = euclid.LCM(w, k, f.exp.Denom())
		if f.definition.isNested() || k.Cmp(big.NewInt(maxRoots)) > 0 {
			return nil, false
		}
	}
	c.try(func() {
		radicand := unit
		for _, f := range m {
			radicand = c.times(radicand, c.raised(c.plus(f.definition), f.exp.Mul(w, ratio.Ratio{Num: k})))
		}
		s, ok = c.denest(radicand, k)
	})
	return s, ok
}

// withHints returns s over bases that have been split by the long integers of x.
func (c *Calculator) withHints(s sum, x *Expr) sum {
	w := c.Work
	s = c.plus(s)
	radicands := map[*big.Int]bool{}
	for _, t := range s {
		for _, f := range t.monomial {
			if bigint.BitLen(f.value) > 64 {
				radicands[f.value] = true
			}
		}
	}
	if len(radicands) == 0 {
		return s
	}
	product := bigint.Product(w, slices.Collect(maps.Keys(radicands)))
	walk(x, map[*Expr]int{}, func(part *Expr) {
		hints := part.hints
		if part.op == opRational {
			hints = append(slices.Clip(hints), part.value.Num, part.value.Denom())
		}
		for _, hint := range hints {
			if w.Poll(); bigint.BitLen(hint) > shortBits {
				c.integerOverBases(euclid.GCD(w, hint, product))
			}
		}
	})
	return c.plus(s)
}
