package cli

import (
	"math/big"
	"strconv"

	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/problem"
	"github.com/introot/introot/internal/surd"
	"github.com/introot/introot/internal/syntax"
)

// expression returns the text of the input, and the solver that reads it. A key stands for its modulus.
func (r *reply) expression(text string) (string, problem.Solver) {
	solver := r.solver()
	if key := r.item.Key; key != nil {
		text = string(numeral.AppendInt(r.Work, nil, key.N, 10))
		solver.Base = 10
	}
	return text, solver
}

// simplify returns the k-th root of the input as a sum of radicals, or says that it finds none.
func (r *reply) simplify(text string, k int) (terms []surd.Radical, ok bool, err error) {
	text, solver := r.expression(text)
	terms, ok, err = solver.Simplify(text, k)
	if err == nil && !ok {
		r.tell(syntax.Quote(text) + ": " + problem.NotSimplified)
	}
	return terms, ok, err
}

func answerSimplifiedValue(r *reply, text string) error {
	terms, ok, err := r.simplify(text, 1)
	if err != nil {
		return err
	}
	text, _ = r.expression(text)
	r.extra("input", jsonString(text))
	if r.sum("value", terms, ok) {
		r.terms(terms)
	}
	r.end()
	return nil
}

func (j rootJob) answerSimplified(r *reply, text string) error {
	terms, ok, err := r.simplify(text, j.k)
	if err != nil {
		return err
	}
	if r.json {
		r.radicand(text)
	}
	switch {
	case !r.sum("root", terms, ok):
	case len(terms) == 0:
		r.term(surd.Radical{Coefficient: ratio.Of(0), Radicand: big.NewInt(1), Degree: 1})
	case len(terms) == 1:
		r.term(terms[0])
	default:
		r.terms(terms)
	}
	r.end()
	return nil
}

// radicand repeats the input in JSON: its value if that is rational, and else its text.
func (r *reply) radicand(text string) {
	text, solver := r.expression(text)
	solver.Warn = nil
	if v, err := solver.ReadValue(text, false); err == nil && v.Radical == nil {
		r.input(v.Exact)
	} else {
		r.extra("input", jsonString(text))
	}
}

// sum prints a sum of radicals, if there is one. It reports whether JSON should describe its terms.
func (r *reply) sum(name string, terms []surd.Radical, ok bool) bool {
	if !ok {
		r.none(name)
		return false
	}
	r.key(name)
	r.quote()
	r.text = surd.AppendSum(r.Work, r.text, terms)
	r.quote()
	return r.json
}

// term adds the fields of one radical to a JSON object.
func (r *reply) term(z surd.Radical) {
	r.amount("coefficient", z.Coefficient.Num)
	r.termFields(z)
}

func (r *reply) termFields(z surd.Radical) {
	r.amount("radicand", z.Radicand)
	r.extra("degree", strconv.Itoa(z.Degree))
	r.amount("denominator", z.Coefficient.Denom())
}

// terms adds an array with an object for each radical.
func (r *reply) terms(terms []surd.Radical) {
	r.extra("terms", "[")
	for i, z := range terms {
		r.comma(i)
		r.print(`{"coefficient":"`)
		r.digits(z.Coefficient.Num)
		r.quote()
		r.termFields(z)
		r.print("}")
	}
	r.print("]")
}
