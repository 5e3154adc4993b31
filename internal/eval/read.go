package eval

import (
	"cmp"
	"math/big"
	"strings"

	"github.com/introot/introot/internal/arith/eratosthenes"
	"github.com/introot/introot/internal/syntax"
)

// A Memory spares a run of evaluations its allocations. In a search it also keeps the trees, and the running sums and products.
type Memory struct {
	evaluator evaluator
	tree      syntax.Tree
	nodes     [32]syntax.Node
	integers  [32]big.Int
	primes    eratosthenes.Counter

	trees []knownTree
	// equation is the value of a tree that is the same at every point, and modulo every number.
	equationOf *syntax.Tree
	equation   Equation
}

// A knownTree has been read in a search, where a few texts come again at every point.
type knownTree struct {
	*syntax.Tree
	isEquation, decimals bool
	base                 int
}

// nodeBits is about the memory of one node.
const nodeBits = 1024

// Scope returns what the names in a text mean.
func (r *Reader) Scope() *syntax.Scope {
	s := &syntax.Scope{Variables: r.Variables, Functions: signatures, Base: r.Base, Decimals: r.Decimals}
	if r.MaxBits > 0 {
		s.MaxNodes = r.Limits().Held / nodeBits
	}
	if r.Names != nil {
		s.IsNamed = r.Names.isDefined
	}
	return s
}

// ParseNumber reads an expression without unknowns, and gives its warnings.
func (r *Reader) ParseNumber(text string) (*syntax.Tree, error) { return r.parse(text, false) }

// ParseEquation reads a polynomial or an equation in one unknown, and gives its warnings.
func (r *Reader) ParseEquation(text string) (*syntax.Tree, error) { return r.parse(text, true) }

func (r *Reader) parse(text string, isEquation bool) (*syntax.Tree, error) {
	isSearch := r.Memory != nil && r.Variables != nil
	for i := 0; isSearch && i < len(r.Memory.trees); i++ {
		if k := &r.Memory.trees[i]; k.Text == text && k.isEquation == isEquation && k.decimals == r.Decimals && k.base == r.Base {
			return k.Tree, nil
		}
	}
	t, err := r.read(r.Scope(), text, isEquation)
	if err != nil {
		return nil, err
	}
	if isSearch { // its warnings were given before the search began
		r.Memory.trees = append(r.Memory.trees, knownTree{&t, isEquation, r.Decimals, r.Base})
	} else {
		r.warn(t.Warnings...)
	}
	return &t, nil
}

// parseBriefly is ParseNumber for a tree that is needed only until the next one.
func (r *Reader) parseBriefly(text string) (t *syntax.Tree, err error) {
	if r.Variables != nil {
		return r.ParseNumber(text)
	}
	s, m := r.Scope(), r.Memory
	s.Room = m.nodes[:]
	if m.tree, err = s.Number(text); err != nil {
		return r.ParseNumber(text)
	}
	r.warn(m.tree.Warnings...)
	return &m.tree, nil
}

// read turns to the names in comments if a text cannot be read without them.
func (r *Reader) read(s *syntax.Scope, text string, isEquation bool) (t syntax.Tree, err error) {
	once := func() (syntax.Tree, error) {
		if isEquation {
			return s.Equation(text)
		}
		return s.Number(text)
	}
	if t, err = once(); err == nil || !r.Names.hasComments() {
		return t, err
	}
	s.IsNamed = r.Names.isKnown
	again, errAgain := once()
	if errAgain != nil || isEquation && again.Unknown == "" {
		return t, err
	}
	for _, name := range again.Names {
		if !r.Names.isDefined(name) {
			again.Warnings = append(again.Warnings, name+" has a value only in a comment, and that value is used")
		}
	}
	return again, nil
}

func (r *Reader) warn(warnings ...string) {
	for i := 0; i < len(warnings) && r.Warn != nil; i++ {
		r.Warn(warnings[i])
	}
}

// Quiet returns a copy of r that gives no warnings, and shares no memory with it.
func (r Reader) Quiet() *Reader {
	r.Warn, r.Memory = nil, nil
	return &r
}

// Valid reports whether text has the form of a number, whatever its value.
func (r Reader) Valid(text string) bool {
	_, err := r.read(r.Scope(), text, false)
	return err == nil
}

// ValidSystem reports whether text has the form of equations, each of which may have a modulus.
func (r Reader) ValidSystem(text string) bool {
	if r.Memory = nil; r.HasSeveralUnknowns(text) { // a title of several words is a product of unknowns too, but has none of these signs
		_, _, err := r.Scope().System(withoutModuli(text))
		return err == nil && strings.ContainsAny(text, "=≡+^")
	}
	for _, part := range syntax.SplitSystem(text) {
		equation, modulus, found := syntax.CutModulus(part)
		if _, err := r.read(r.Scope(), equation, true); err != nil || found && !r.Valid(modulus) {
			return false
		}
	}
	return true
}

// Survey reads the formula of a search, or its equations, and gives the warnings. It returns a bit for each variable in the
// text. It also returns the tree, unless there are several equations or a modulus.
func (r *Reader) Survey(text string, isSystem bool) (root *syntax.Node, uses uint64, err error) {
	read := func(text string, isEquation bool) {
		t, errPart := r.parse(text, isEquation)
		if err = cmp.Or(err, errPart); errPart == nil {
			root, uses = t.Root, uses|t.Root.Uses
		}
	}
	if !isSystem {
		read(text, false)
		return root, uses, err
	}
	parts := syntax.SplitSystem(text)
	several := r.HasSeveralUnknowns(text)
	isPlain := len(parts) == 1 && !several
	for _, part := range parts {
		equation, modulus, found := syntax.CutModulus(part)
		if !several {
			read(equation, true)
		}
		if found {
			read(modulus, false)
			isPlain = false
		}
	}
	if several {
		trees, _, errSystem := r.Scope().System(withoutModuli(text))
		err = cmp.Or(err, errSystem)
		for _, t := range trees {
			r.warn(t.Warnings...)
			uses |= t.Root.Uses
		}
	}
	if !isPlain {
		root = nil
	}
	return root, uses, err
}

// DefinedName returns f for text such as f = x^2 + 1 or f(x) = x^2 + 1, and else "". A modulus may follow.
func (r Reader) DefinedName(text string) string {
	equation, _, _ := syntax.CutModulus(syntax.SplitSystem(text)[0])
	t, _ := r.read(r.Scope(), equation, true) // an error is reported when the text is evaluated
	return t.Defines
}
