package syntax

import (
	"slices"
	"strconv"
	"strings"
)

// spellings are the functions that stand for other nodes of the tree. The scope has the rest.
var spellings = []Function{
	{[]string{"sqrt"}, 1, 1}, {[]string{"cbrt"}, 1, 1}, {[]string{"sum"}, 2, 3}, {[]string{"prod"}, 2, 3},
}

// rootSigns are those of the degrees 2, 3 and 4.
var rootSigns = []string{"√", "∛", "∜"}

// function returns the one with a name in any letter case, or nil, and its place among those of the scope.
func (s *Scope) function(name string) (f *Function, slot int) {
	if slot = indexOf(s.Functions, name); slot >= 0 {
		return &s.Functions[slot], slot
	}
	if i := indexOf(spellings, name); i >= 0 {
		return &spellings[i], -1
	}
	return nil, -1
}

// indexOf returns the place of the function with a name in any letter case, or -1.
func indexOf(functions []Function, name string) int {
	for i := range functions {
		for _, other := range functions[i].Names {
			if len(other) == len(name) && strings.EqualFold(name, other) {
				return i
			}
		}
	}
	return -1
}

// isFunction reports whether a name is that of a function, and is neither hidden by a value nor a number in the input's base.
func (s *Scope) isFunction(name string) bool {
	f, _ := s.function(name)
	return f != nil && !s.hasValue(name) && !allDigits(name, s.Base)
}

// EndsWithFunction reports whether text ends in a root sign or a function's name, so that what follows is its argument.
func (s *Scope) EndsWithFunction(text string) bool {
	if at := strings.LastIndexByte(text, '['); at >= 0 && strings.IndexByte(text[at:], ']') == len(text)-at-1 {
		return strings.HasSuffix(text[:at], `\sqrt`)
	}
	name := text[len(strings.TrimRightFunc(text, isLetter)):]
	return s.isFunction(name) || slices.ContainsFunc(rootSigns, func(sign string) bool { return strings.HasSuffix(text, sign) })
}

// StartsWithFunction reports whether text starts with a call or a radical.
func (s *Scope) StartsWithFunction(text string) bool {
	p := parser{Scope: *s, Tree: Tree{Text: text}}
	return p.atRadical() || p.atFunction()
}

// calledName returns the name that comes next if a bracket follows it, and else "". It also returns the length up to that bracket.
func (p *parser) calledName() (name string, length int) {
	const module = "math."
	rest := p.rest()
	if len(rest) > len(module) && strings.EqualFold(rest[:len(module)], module) {
		rest = rest[len(module):]
	}
	name = nameAt(rest)
	rest = strings.TrimLeft(rest[len(name):], " \t")
	if name == "" || rest == "" || rest[0] != '(' && rest[0] != '[' {
		return "", 0
	}
	return name, len(p.rest()) - len(rest)
}

// atCall reports whether what comes next has the form of a call.
func (p *parser) atCall() bool {
	name, _ := p.calledName()
	return name != ""
}

func (p *parser) atFunction() bool {
	name, _ := p.calledName()
	return name != "" && p.isFunction(name)
}

// refuseCall fails if a word that comes next was meant as a function that we cannot read.
func (p *parser) refuseCall(word string) {
	at := p.at
	name, length := p.calledName()
	after := strings.TrimLeft(p.rest()[len(word):], " \t")
	isFactor := p.kind != aNumber && name == word && after[0] == '(' && (len([]rune(word)) == 1 || p.standsAlone(word))
	switch {
	case name != "" && !isFactor:
		p.at += length
		p.fail(at, "%s is not a function; the nearest name of one is %s", shorten(name), p.nearestFunction(name))
	case p.isFunction(word) && after != "" && (digitValue(after[0]) < 10 || startsName([]rune(after[:min(4, len(after))])[0])):
		p.at += len(word)
		p.fail(at, "%s needs its argument in parentheses", word)
	}
}

// standsAlone reports whether a word occurs in the text without a bracket after it.
func (p *parser) standsAlone(word string) bool {
	return strings.Count(p.Text, word) > strings.Count(p.Text, word+"(")+strings.Count(p.Text, word+" (")
}

func (p *parser) nearestFunction(name string) string {
	var all []string
	for _, f := range slices.Concat(spellings, p.Functions) {
		all = append(all, slices.DeleteFunc(slices.Clone(f.Names), func(name string) bool { return !IsName(name) })...)
	}
	name = strings.ToLower(name)
	return slices.MinFunc(all, func(a, b string) int { return editDistance(name, a) - editDistance(name, b) })
}

// editDistance counts the bytes that must be added to a or taken from it to make b. So a name is near to any that contains it.
func editDistance(a, b string) int {
	common := make([]int, len(b)+1) // the longest common subsequence with each start of b
	for i := range len(a) {
		diagonal := 0
		for j := range len(b) {
			next := max(common[j+1], common[j])
			if a[i] == b[j] {
				next = diagonal + 1
			}
			diagonal, common[j+1] = common[j+1], next
		}
	}
	return len(a) + len(b) - 2*common[len(b)]
}

// callOf returns the call of a function of the scope.
func (p *parser) callOf(name string, at int, args ...*Node) *Node {
	_, slot := p.function(name)
	return p.withArgs(Call, slot, at, args)
}

func (p *parser) withArgs(op Op, slot, at int, args []*Node) *Node {
	n := p.node(op, at)
	n.Slot, n.Args = int32(slot), args
	for _, arg := range args {
		n.Uses |= arg.Uses
		n.HasUnknown = n.HasUnknown || arg.HasUnknown
	}
	return n
}

// call parses a function and its arguments.
func (p *parser) call() *Node {
	at := p.at
	written, length := p.calledName()
	p.at += length + 1
	closer := ")"
	if p.Text[p.at-1] == '[' {
		closer = "]"
	}
	f, _ := p.function(written)
	switch name := f.Names[0]; {
	case name == "sqrt":
		return p.rootOf(at, p.enclosed(closer), p.small(at, 2))
	case name == "cbrt":
		return p.rootOf(at, p.enclosed(closer), p.small(at, 3))
	case name == "sum":
		return p.series(Sum, at, closer)
	case name == "prod":
		return p.series(Product, at, closer)
	case f.Most == 1:
		return p.callOf(name, at, p.enclosed(closer))
	}
	args := p.argumentsUpTo(closer)
	if len(args) < f.Least || len(args) > f.Most {
		p.fail(at, "%s takes %s arguments, and a comma inside it always separates them", written, f.count())
	}
	if f.Names[0] == "pow" && len(args) == 2 {
		return p.apply(Power, at, args[0], args[1])
	}
	return p.callOf(f.Names[0], at, args...)
}

// count says in words how many arguments f takes.
func (f *Function) count() string {
	words := []string{"no", "one", "two", "three", "four"}
	switch f.Most {
	case f.Least:
		return words[f.Least]
	case f.Least + 1:
		return words[f.Least] + " or " + words[f.Most]
	}
	return words[f.Least] + " or more"
}

func (p *parser) argumentsUpTo(closer string) []*Node {
	p.arguments++
	args := []*Node{p.shift()}
	for p.accept(",") {
		args = append(args, p.shift())
	}
	if !p.accept(closer) {
		p.unexpected("an operator, a comma or " + closer)
	}
	p.arguments--
	return args
}

func (p *parser) small(at, value int) *Node { return p.literalOf(at, strconv.Itoa(value), 10) }

func (p *parser) rootOf(at int, radicand, degree *Node) *Node {
	return p.apply(Power, at, radicand, p.apply(Invert, at, degree, nil))
}

// atRadical reports whether a root sign comes next, perhaps after a raised degree.
func (p *parser) atRadical() bool {
	rest := p.rest()
	if rest == "" || isPlain(rest[0]) {
		return false
	}
	return strings.HasPrefix(rest, `\sqrt`) || strings.HasPrefix(strings.TrimLeft(rest, superscripts), rootSigns[0]) ||
		strings.HasPrefix(rest, rootSigns[1]) || strings.HasPrefix(rest, rootSigns[2])
}

// radical parses a root sign and what it covers.
func (p *parser) radical() *Node {
	at := p.at
	degree := p.superscript()
	sign := slices.IndexFunc(rootSigns, func(sign string) bool { return p.take(sign) })
	if sign < 0 && p.take(`\sqrt`) && p.accept("[") {
		degree = p.enclosed("]")
	}
	if degree == nil {
		degree = p.small(at, 2+max(0, sign))
	}
	if sign < 0 && p.accept("{") {
		return p.rootOf(at, p.enclosed("}"), degree)
	}
	return p.rootOf(at, p.radicand(), degree)
}

// radicand parses what follows a root sign. The sign covers one operand, so √2x is x·√2.
func (p *parser) radicand() *Node {
	at := p.skip()
	p.descend()
	_, negative := p.sign()
	p.skip()
	n := p.negatedIf(negative, at, p.operand())
	p.depth--
	if p.peek() == '!' {
		p.fail(p.at, "ambiguous: the root of a factorial, or the factorial of a root; add parentheses")
	}
	return n
}
