package expr

import (
	"errors"
	"maps"
	"math/big"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/search"
)

// A Prepared is a text that is compiled once, and evaluated at many points.
type Prepared struct {
	program
	equation string // the whole text, if it is one
}

// WithVariables returns a copy of the names that has those variables too. Each is 0 until Assign changes it.
func (n Names) WithVariables(variables []string) Names {
	all := Names{}
	maps.Copy(all, n)
	for i, name := range variables {
		all[name] = &value{Fraction: ratio.Of(0), variable: i + 1}
	}
	return all
}

// A Variable is a name whose value changes between evaluations.
type Variable struct{ *value }

// Variable returns one that WithVariables has added.
func (n Names) Variable(name string) Variable { return Variable{n[name]} }

// Assign gives v a value, which must not change during an evaluation.
func (v Variable) Assign(x *big.Int) { v.Num = x }

// Prepare compiles a number, and gives its warnings now.
func (r Reader) Prepare(text string) (p *Prepared, err error) {
	defer catch(&err)
	e := evaluator{Reader: r, program: r.compile(text, false, nil)}
	e.warnOfRounding()
	e.rounded = ""
	return &Prepared{program: e.program}, nil
}

// PrepareEquation is Prepare for what Equation reads.
func (r Reader) PrepareEquation(text string) (p *Prepared, err error) {
	defer catch(&err)
	return &Prepared{r.compileEquation(text), text}, nil
}

func (r Reader) compileEquation(text string) program {
	if r.Prepared != nil && r.Prepared.equation == text {
		return r.Prepared.program
	}
	return r.compile(r.withoutName(text), true, nil)
}

// Unknown returns the name of the unknown of an equation, if it occurs.
func (p *Prepared) Unknown() string { return p.unknown }

// Variables returns the places of the variables that p uses, from 0, as often as it uses them.
func (p *Prepared) Variables() []int { return variablesIn(p.code) }

func variablesIn(code []instruction) (places []int) {
	for _, in := range code {
		if in.op == opName && in.named.variable > 0 {
			places = append(places, in.named.variable-1)
		}
	}
	return places
}

// maxFormulaSteps bounds the programs that are sieved, since a formula is walked by recursion.
const maxFormulaSteps = 1 << 14

// Formula returns p as one that residues can sieve, or nil if it is none.
func (r Reader) Formula(p *Prepared) *search.Formula {
	if len(p.code) > maxFormulaSteps {
		return nil
	}
	return r.formulaOf(p.text, p.code)
}

// formulaOf computes a part without variables, unless it is long and is a formula itself.
func (r Reader) formulaOf(text string, code []instruction) *search.Formula {
	constant := variablesIn(code) == nil
	if constant {
		if f, err := r.constant(text, code, min(r.MaxBits, longBits)); !errors.Is(err, cause.ErrMaxBits) {
			return f
		}
	}
	f := r.operation(text, code)
	if f == nil && constant {
		f, _ = r.constant(text, code, r.MaxBits) // every point reports the error
	}
	return f
}

func (r Reader) constant(text string, code []instruction, maxBits int64) (f *search.Formula, err error) {
	defer catch(&err)
	r.MaxBits = maxBits
	e := evaluator{Reader: r, program: program{text: text, code: code}}
	v := e.run()
	if f = search.Constant(v.Num); v.Den != nil {
		f = search.Product(f, search.Inverse(search.Constant(v.Den)))
	}
	return f, nil
}

// operation returns the formula of the last instruction.
func (r Reader) operation(text string, code []instruction) *search.Formula {
	in, rest := code[len(code)-1], code[:len(code)-1]
	var operands [3]*search.Formula
	for i := in.op.arity() - 1; i >= 0; i-- {
		start := startOfOperand(rest)
		operands[i], rest = r.formulaOf(text, rest[start:]), rest[:start]
	}
	switch a, b := operands[0], operands[1]; in.op {
	case opName:
		if in.named.variable > 0 {
			return search.Variable(in.named.variable - 1)
		}
	case opNegate:
		return search.Neg(a)
	case opInvert:
		return search.Inverse(a)
	case opFactorial:
		return search.Factorial(a)
	case opFibonacci:
		return search.Fibonacci(a)
	case opAdd:
		return search.Sum(a, b)
	case opMultiply:
		return search.Product(a, b)
	case opPower:
		return search.Power(a, b)
	case opBinomial:
		return search.Binomial(a, b)
	}
	return nil
}

// startOfOperand returns where the code of the last value starts.
func startOfOperand(code []instruction) int {
	start := len(code)
	for missing := 1; missing > 0; missing += code[start].op.arity() - 1 {
		start--
	}
	return start
}
