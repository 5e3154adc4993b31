package cli

import (
	"strconv"
	"strings"
)

// answerPolynomial prints the irreducible factors of a polynomial over the integers.
func answerPolynomial(r *reply, text string) error {
	q, err := r.Equation(text, nil)
	if err != nil {
		return err
	}
	f, err := r.solver().Factorize(q)
	if err != nil {
		return r.about(err)
	}
	if !r.json {
		r.text = f.Append(r.Work, r.text)
		r.end()
		return nil
	}
	r.fractionField("content", f.Content)
	r.extra("factors", "[")
	for i, g := range f.Factors {
		r.comma(i)
		r.print(`{"factor":` + jsonString(string(g.Base.AppendIn(r.Work, nil, f.Unknown))))
		r.print(`,"exponent":` + strconv.Itoa(g.Exp) + "}")
	}
	r.print("]")
	r.end()
	return nil
}

// looksPolynomial reports whether a text has an unknown, and is more than a word.
func (r *reply) looksPolynomial(text string) bool {
	t, err := r.Quiet().ParseEquation(text)
	return err == nil && t.Unknown != "" && strings.ContainsAny(text, "+-*^")
}
