package syntax

import (
	"math/bits"
	"strings"

	"github.com/introot/introot/internal/cause"
)

// A parser descends through
//
//	equation = shift ["=" shift]
//	shift    = sum {("<<" | ">>") sum}
//	sum      = product {("+" | "-") product}
//	product  = signed {["*" | "/"] signed}
//	signed   = ("+" | "-") signed | power
//	power    = operand ["!"] [superscript | "^" signed]
//	operand  = literal | name | "(" shift ")" | "{" shift "}" | function "(" shift {"," shift} ")" | "√" operand
type parser struct {
	Scope
	Tree
	reading
	at, depth int
	nodes     int64
	shifts    int // that follow another, and so deepen the tree
	arguments int // how many lists of arguments are open, in which a comma never groups digits

	lettersEnd       int      // of the word that is being read as a product of its letters
	unknowns         []string // of a system
	marked, unmarked bool     // some number has JavaScript's n, and some number lacks it
}

// A reading is the choices that hold for a whole text.
type reading struct {
	kind    kind
	words   bool     // an unknown is a whole name, and not one letter
	nFactor bool     // the n of 2n is a factor, and not the mark of JavaScript
	alone   []string // the letters that stand by themselves somewhere in a system
}

type kind uint8

const (
	aNumber kind = iota
	oneUnknown
	manyUnknowns
)

// Number reads an expression without unknowns.
func (s *Scope) Number(text string) (Tree, error) {
	var p parser
	p.Scope, p.Text = *s, text
	err := p.all()
	if p.marked && (p.unmarked || err != nil) && p.isNamed("n") { // JavaScript cannot mix the two
		p = parser{Scope: *s, Tree: Tree{Text: text}, reading: reading{nFactor: true}}
		err = p.all()
	}
	return p.Tree, err
}

// all parses the rest of the text.
func (p *parser) all() (err error) {
	defer Catch(&err)
	if p.kind != aNumber && p.decimal() && !p.words {
		p.Unknown = loneE(p.rest())
	}
	p.Root = p.shift()
	if at := p.skip(); p.kind != aNumber && p.accept("==", "=", "≡", `\equiv`) {
		p.Root = p.apply(Add, at, p.Root, p.apply(Negate, at, p.shift(), nil))
	}
	if p.skip() < len(p.Text) {
		p.unexpected("an operator")
	}
	return nil
}

// node returns a new one. They are allocated many at a time.
func (p *parser) node(op Op, at int) *Node {
	if p.nodes++; p.MaxNodes > 0 && p.nodes > p.MaxNodes {
		panic(&Error{p.Text, p.at, cause.New(cause.ErrMaxBits, "the expression has more than the limit of %d steps", p.MaxNodes)})
	}
	if len(p.Room) == 0 {
		p.Room = make([]Node, min(2+len(p.rest())/2, 4*int(p.nodes)+4, 256))
	}
	n := &p.Room[0]
	p.Room = p.Room[1:]
	*n = Node{}
	n.Op, n.At = op, at
	return n
}

func (p *parser) apply(op Op, at int, a, b *Node) *Node { return p.node(op, at).join(a, b) }

func (p *parser) negatedIf(negative bool, at int, a *Node) *Node {
	if negative {
		return p.apply(Negate, at, a, nil)
	}
	return a
}

// A chain joins operands as a balanced tree, so that a long sum or product takes nearly linear time.
// Like the digits of its count in binary, it holds at most one full tree of each size.
type chain struct {
	trees []*Node
	count uint
	at    int // of the last operator
}

func (p *parser) link(c chain, op Op, at int, operand *Node) chain {
	c.count++
	for range bits.TrailingZeros(c.count) {
		last := len(c.trees) - 1
		operand, c.trees = p.apply(op, at, c.trees[last], operand), c.trees[:last]
	}
	return chain{append(c.trees, operand), c.count, at}
}

func (p *parser) closed(c chain, op Op) *Node {
	n := c.trees[len(c.trees)-1]
	for i := len(c.trees) - 2; i >= 0; i-- {
		n = p.apply(op, c.at, c.trees[i], n)
	}
	return n
}

// maxShifts bounds a run such as 1<<2<<3, which cannot be balanced.
const maxShifts = 100 * MaxDepth

// shift binds less tightly than a sum, as in C and Python.
func (p *parser) shift() *Node {
	n := p.sum()
	for first := true; ; first = false {
		at := p.skip()
		if at == len(p.Text) || !p.take("<<", ">>") {
			return n
		}
		if !first {
			p.shifts++
		}
		if p.shifts > maxShifts {
			p.fail(at, "more shifts follow one another than the limit of %d", maxShifts)
		}
		n = p.callOf(p.Text[at:at+2], at, n, p.sum())
	}
}

func (p *parser) sum() *Node {
	first := p.product()
	if p.at == len(p.Text) {
		return first
	}
	c := chain{trees: append(make([]*Node, 0, 4), first), count: 1}
	for {
		at := p.skip()
		found, negative := p.sign()
		if !found {
			return p.closed(c, Add)
		}
		c = p.link(c, Add, at, p.negatedIf(negative, at, p.product()))
	}
}

func (p *parser) product() *Node {
	start := p.skip()
	first := p.signed()
	if p.at == len(p.Text) {
		return first
	}
	c := chain{trees: append(make([]*Node, 0, 4), first), count: 1}
	for divisor := -1; p.skip() < len(p.Text); { // where the last factor starts, if it divides
		at := p.at
		switch {
		case p.take("/", "÷", `\div`):
			divisor = p.skip()
			c = p.link(c, Multiply, at, p.apply(Invert, at, p.signed(), nil))
		case p.take("*", "×", "·", "⋅", `\cdot`, `\times`):
			divisor = -1
			c = p.link(c, Multiply, at, p.signed())
		case p.atImpliedFactor():
			c = p.link(c, Multiply, at, p.signed())
			if divisor >= 0 {
				p.warnOfDivisor(start, divisor, at)
			}
			divisor = -1
		default:
			return p.closed(c, Multiply)
		}
	}
	return p.closed(c, Multiply)
}

// warnOfDivisor names the two readings of a product such as 1/2x, given where it, its divisor and its last factor start.
func (p *parser) warnOfDivisor(start, divisor, factor int) {
	part := func(from, to int) string { return shorten(strings.TrimSpace(p.Text[from:to])) }
	above, below, last := part(start, divisor), part(divisor, factor), part(factor, p.at)
	p.warn("%s is taken as %s, not as %s", Quote(part(start, p.at)), Quote("("+above+below+")*"+last), Quote(above+"("+below+"*"+last+")"))
}

// atImpliedFactor reports whether what comes next is a factor without a sign before it.
func (p *parser) atImpliedFactor() bool {
	switch r := p.peek(); {
	case r == '(':
		return true
	case r < 'A':
		return false
	case startsName(r):
		return p.kind != aNumber || p.hasNames() || p.atCall()
	}
	return strings.HasPrefix(p.rest(), `\left(`) || p.atRadical()
}

// descend enters one more level of nesting. The caller leaves it by p.depth--.
func (p *parser) descend() {
	p.depth++
	if p.depth > MaxDepth+1 {
		p.fail(p.at, "nesting is deeper than the limit of %d", MaxDepth)
	}
}

func (p *parser) signed() (n *Node) {
	at := p.skip()
	p.descend()
	if p.digitAt(at, 10) {
		n = p.power()
	} else if found, negative := p.sign(); found {
		n = p.negatedIf(negative, at, p.signed())
	} else {
		n = p.power()
	}
	p.depth--
	return n
}

func (p *parser) power() *Node {
	start := p.at
	n := p.operand()
	if p.at == len(p.Text) {
		return n
	}
	if at := p.skip(); p.take("!") {
		if p.peek() == '!' {
			p.fail(at, "ambiguous: a double factorial, or (n!)!; write the product or the parentheses")
		}
		n = p.callOf("factorial", at, n)
	}
	at := p.skip()
	if p.take("^", "**") {
		exponentStart := p.skip()
		n = p.apply(Power, at, n, p.signed())
		p.warnOfExponent(n, start, exponentStart)
	} else if exponent := p.superscript(); exponent != nil {
		n = p.apply(Power, at, n, exponent)
	}
	return n
}

// warnOfExponent names the two readings of 2^2n and of x^ab. In x^2y nobody means the second.
func (p *parser) warnOfExponent(power *Node, start, exponentStart int) {
	if p.at == len(p.Text) || !startsName(p.peek()) || p.atCall() {
		return
	}
	afterDigit := digitValue(p.Text[p.at-1]) < 10 && power.A.Op == Literal
	if afterDigit || p.at < p.lettersEnd {
		base, exponent, next := shorten(p.Text[start:exponentStart]), shorten(p.Text[exponentStart:p.at]), nameAt(p.rest())
		p.warn("%s is taken as %s, not as %s", Quote(base+exponent+next), Quote(base+exponent+"*"+next), Quote(base+"("+exponent+"*"+next+")"))
	}
}

func (p *parser) operand() *Node {
	if n := p.plainLiteral(); n != nil {
		return n
	}
	switch at := p.at; {
	case p.take("(", `\left(`):
		return p.enclosed(")", `\right)`)
	case p.take("{"):
		return p.enclosed("}")
	case p.take(`\frac`, `\dfrac`, `\tfrac`):
		above := p.braced()
		return p.apply(Multiply, at, above, p.apply(Invert, at, p.braced(), nil))
	case at < p.lettersEnd:
		return p.name(string(p.peek()))
	case p.hasNames() && p.hasValue(nameAt(p.rest())):
		return p.name(nameAt(p.rest()))
	case p.atRadical():
		return p.radical()
	case p.atFunction():
		return p.call()
	case p.digitAt(at, max(p.Base, 10)) || p.peek() == '.' && p.digitAt(at+1, 10):
		return p.literal()
	}
	return p.word()
}

// enclosed parses up to and past a closing bracket.
func (p *parser) enclosed(closers ...string) *Node {
	n := p.shift()
	p.expect(closers...)
	return n
}

func (p *parser) braced() *Node {
	if !p.accept("{") {
		p.unexpected("{")
	}
	return p.enclosed("}")
}
