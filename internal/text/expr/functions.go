package expr

import (
	"slices"
	"strconv"
	"strings"
)

// A function has the operands of its operation. They are its arguments, and then its degree if it has one.
type function struct {
	name   string
	op     opcode // with a degree, opPower stands for the real root
	degree int
}

var functions = []function{
	{"sqrt", opPower, 2}, {"cbrt", opPower, 3}, {"isqrt", opIntegerRoot, 2}, {"iroot", opIntegerRoot, 0}, {"ilog", opLog, 0},
	{"pow", opPower, 0}, {"fib", opFibonacci, 0}, {"binomial", opBinomial, 0}, {"primorial", opPrimorial, 0},
}

// rootSigns are those of the degrees 2, 3 and 4.
var rootSigns = []string{"√", "∛", "∜"}

// IsFunction reports whether name is that of a function.
func IsFunction(name string) bool {
	return slices.ContainsFunc(functions, func(f function) bool { return f.name == name })
}

// EndsWithFunction reports whether text ends in a root sign or a function's name, so that what follows is its argument.
func (r Reader) EndsWithFunction(text string) bool {
	name := text[len(strings.TrimRightFunc(text, isLetter)):]
	return IsFunction(name) && r.isFree(name) || slices.ContainsFunc(rootSigns, func(sign string) bool { return strings.HasSuffix(text, sign) })
}

// StartsWithFunction reports whether text starts with a call or a radical.
func (r Reader) StartsWithFunction(text string) bool {
	p := parser{Reader: r, program: program{text: text}}
	return p.atFunction()
}

// isFree reports whether a name has no value, and is not a number in the input's base. Only then can it be a function.
func (r Reader) isFree(name string) bool { return r.Names[name] == nil && !allDigits(name, r.Base) }

// calledFunction returns the function whose name and parenthesis come next, or nil.
func (p *parser) calledFunction() *function {
	for i, f := range functions {
		rest, ok := strings.CutPrefix(p.text[p.at:], f.name)
		if ok && strings.HasPrefix(strings.TrimLeft(rest, " \t"), "(") && p.isFree(f.name) {
			return &functions[i]
		}
	}
	return nil
}

// atFunction reports whether a function or a radical comes next.
func (p *parser) atFunction() bool {
	at := p.at
	if at == len(p.text) || p.text[at] < 'A' {
		return false
	}
	radical := p.take(`\sqrt`) || p.take(rootSigns...)
	p.at = at
	return radical || p.calledFunction() != nil
}

// function parses a call or a radical, and reports whether one came next.
func (p *parser) function() bool {
	at := p.at
	if f := p.calledFunction(); f != nil {
		p.call(f)
	} else if i := slices.IndexFunc(rootSigns, func(sign string) bool { return p.take(sign) }); i >= 0 {
		p.radicand()
		p.emitDegree(at, 2+i, opPower)
	} else if p.take(`\sqrt`) {
		p.latexRoot(at)
	}
	return p.at > at
}

// refuseCall fails if what comes next was meant as a function that we cannot read.
func (p *parser) refuseCall() {
	at, name := p.at, nameAt(p.text[p.at:])
	p.at += len(name)
	switch {
	case IsFunction(name):
		fail(p.text, at, "%s needs its argument in parentheses", name)
	case name != "" && (p.peek() == '(' || p.peek() == '['):
		fail(p.text, at, "%s is not a function; the functions are %s", shorten(name), functionNames())
	}
	p.at = at
}

func functionNames() string {
	var names []string
	for _, f := range functions {
		names = append(names, f.name)
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

func (p *parser) emitDegree(at, degree int, op opcode) {
	p.emitLiteral(at, strconv.Itoa(degree), 10)
	if op == opPower {
		p.emit(at, opInvert)
	}
	p.emit(at, op)
}

func (p *parser) call(f *function) {
	at := p.at
	p.at += len(f.name)
	p.accept("(")
	switch {
	case f.degree > 0:
		p.enclosed(")")
		p.emitDegree(at, f.degree, f.op)
	case f.op.arity() == 1:
		p.enclosed(")")
		p.emit(at, f.op)
	default:
		p.emit(at, p.argumentsOf(f, at))
	}
}

// argumentsOf parses the two or more arguments of a call, and returns the operation that takes them.
func (p *parser) argumentsOf(f *function, at int) opcode {
	p.arguments++
	count := 1
	for p.shift(); p.accept(","); count++ {
		p.shift()
	}
	if !p.accept(")") {
		p.unexpected("an operator, a comma or )")
	}
	p.arguments--
	switch {
	case count == 3 && f.op == opPower:
		return opPowerModulo
	case count != 2 && f.op == opPower:
		fail(p.text, at, "pow takes two or three arguments, and a comma inside it always separates them")
	case count != 2:
		fail(p.text, at, "%s takes two arguments, and a comma inside it always separates them", f.name)
	}
	return f.op
}

// radicand parses what follows a root sign. The sign covers one operand, so √2x is x·√2.
func (p *parser) radicand() {
	at := p.skip()
	p.descend()
	_, negative := p.sign()
	p.skip()
	p.operand()
	p.depth--
	if negative {
		p.emit(at, opNegate)
	}
	if p.peek() == '!' {
		fail(p.text, p.at, "ambiguous: the root of a factorial, or the factorial of a root; add parentheses")
	}
}

// latexRoot parses {x} or [k]{x}. The code of k moves behind that of x.
func (p *parser) latexRoot(at int) {
	if !p.accept("[") {
		p.braced()
		p.emitDegree(at, 2, opPower)
		return
	}
	start := len(p.code)
	p.enclosed("]")
	degree := slices.Clone(p.code[start:])
	p.code = p.code[:start]
	p.braced()
	p.code = append(p.code, degree...)
	p.emit(at, opInvert, opPower)
}
