package eval

import (
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/factor"
)

// Names holds named numbers. The zero value has none, and so has a nil pointer.
type Names struct {
	defined map[string]named
	// A name that stands only in a comment counts if a text cannot be read without it.
	commented map[string]named
}

// A named value keeps the product that it was written as, if it is an integer.
type named struct {
	ratio.Ratio
	parts []factor.Power
}

// Has reports whether a name has a value outside the comments.
func (n *Names) Has(name string) bool { return n != nil && n.isDefined(name) }

func (n *Names) isDefined(name string) bool { return n.defined[name].Num != nil }

func (n *Names) isKnown(name string) bool { return n.value(name).Num != nil }

func (n *Names) hasComments() bool { return n != nil && len(n.commented) > 0 }

func (n *Names) value(name string) named {
	if v, ok := n.defined[name]; ok {
		return v
	}
	return n.commented[name]
}

func put(to *map[string]named, name string, v named) {
	if *to == nil {
		*to = map[string]named{}
	}
	(*to)[strings.Clone(name)] = v
}

// Set gives a name to a positive integer, which must not change afterwards.
func (n *Names) Set(name string, x *big.Int) {
	put(&n.defined, name, named{ratio.Ratio{Num: x}, []factor.Power{{Base: x, Exp: 1}}})
}

// Forget takes a name's value away.
func (n *Names) Forget(name string) { delete(n.defined, name) }

// Bits returns about the memory that a name and its value take, or 0 if it has none.
func (n *Names) Bits(name string) (total int64) {
	const overhead = 4096
	for _, v := range []named{n.defined[name], n.commented[name]} {
		if v.Num != nil {
			total += v.Bits() + overhead*int64(1+len(v.parts))
		}
	}
	return total
}

// Length returns the bits of a name's value.
func (n *Names) Length(name string) int64 { return n.value(name).Bits() }

// Integers yields the values that are integers, in the order of their names.
func (n *Names) Integers(yield func(*big.Int) bool) {
	for _, all := range []map[string]named{n.defined, n.commented} {
		for _, name := range slices.Sorted(maps.Keys(all)) {
			if v := all[name]; v.Den == nil && !yield(v.Num) {
				return
			}
		}
	}
}

// Define gives a name in r.Names to the value of text.
func (r *Reader) Define(name, text string) error {
	v, err := r.written(text)
	if err == nil {
		put(&r.Names.defined, name, v)
	}
	return err
}

// DefineInComment is Define for a comment, which may hold anything. It passes over a text that has no short value.
func (r *Reader) DefineInComment(name, text string) {
	quiet := r.Quiet()
	quiet.MaxBits = min(r.MaxBits, 1<<16+8*int64(len(text)))
	if v, err := quiet.written(text); err == nil {
		put(&r.Names.commented, name, v)
	}
}
