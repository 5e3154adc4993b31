// Package syntax turns an expression or an equation, as people write it, into a tree. It computes nothing.
//
// The many spellings are gone from the tree: √x, \sqrt{x} and Sqrt[x] are all the power x^(1/2). Long sums and
// products are balanced, so a walk by recursion stays shallow and multiplies numbers of like sizes.
package syntax

// An Op is the kind of a node.
type Op uint8

// The kinds.
const (
	Literal  Op = iota
	Name        // whose value never changes
	Variable    // of a search, or the index of a series
	Unknown
	Negate
	Invert
	Add
	Multiply
	Power
	Call
	Sum // a series: its Args are the two bounds and the term
	Product
)

// A Node is a part of a tree. It never changes, so it may be shared.
type Node struct {
	Op         Op
	Base       uint8 // of a literal
	HasUnknown bool
	// Slot is the place of a variable, of a series' index, of an unknown or of a function in its list.
	Slot int32
	// Uses has bit i if the value depends on the variable in slot i.
	Uses uint64
	At   int // the byte offset in the text

	A, B *Node   // the operands of an operator
	Args []*Node // those of a call or a series
	Text string  // a name, or the digits of a literal without leading zeros
	Word int64   // the value of a short literal, and else -1
}

// MaxSlots bounds the variables, together with the indices of nested series.
const MaxSlots = 64

// MaxDepth bounds the nesting of a text.
const MaxDepth = 1000

// DependsOn reports whether the value depends on the variable in a slot.
func (n *Node) DependsOn(slot int) bool { return n.Uses>>slot&1 != 0 }

// A Tree is a text that has been read. That of an equation is its left side less its right.
type Tree struct {
	Text     string
	Root     *Node
	Warnings []string // about text that is read as written, but may not be meant so
	Names    []string // those that it uses
	Unknown  string   // of an equation in one unknown, if it occurs
	Defines  string   // the f of f(x) = x^2 + 1
}

// A Function is what the parser needs to know of one.
type Function struct {
	Names       []string // in lower case, the usual one first
	Least, Most int      // arguments
}

// A Scope is what gives a text its meaning.
type Scope struct {
	// Variables are the names that have a slot.
	Variables []string
	// IsNamed reports whether a name has a fixed value. It is nil if none has.
	IsNamed   func(name string) bool
	Functions []Function
	// Base is that of digits without a prefix; 0 means 10.
	Base int
	// Decimals reads 3.375 as a decimal, with a warning, where it would be refused as ambiguous.
	Decimals bool
	// MaxNodes bounds the size of a tree, unless it is 0.
	MaxNodes int64
	// Room, if not nil, holds the first nodes of a tree, which then lasts only until the next one is read.
	Room []Node
}

// join completes an operator with what it inherits from its operands. B may be nil.
func (n *Node) join(a, b *Node) *Node {
	n.A, n.B = a, b
	n.Uses, n.HasUnknown = a.Uses, a.HasUnknown
	if b != nil {
		n.Uses |= b.Uses
		n.HasUnknown = n.HasUnknown || b.HasUnknown
	}
	return n
}

// Apply returns a new node for an operator. b is nil for Negate and Invert.
func Apply(op Op, a, b *Node) *Node { return (&Node{Op: op, At: a.At}).join(a, b) }

// Small returns a new literal for a digit.
func Small(digit byte) *Node {
	return &Node{Op: Literal, Base: 10, Text: string('0' + digit), Word: int64(digit)}
}
