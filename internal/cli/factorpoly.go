package cli

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/introot/introot/internal/problem"
)

// answerPolynomial prints the irreducible factors of a polynomial over the integers.
// A polynomialJob factors over the integers, or modulo a prime.
type polynomialJob struct{ prime *big.Int }

func preparePolynomial(s *setup) task {
	s.exclude("poly", "exponents")
	s.decimalOnly("poly")
	s.checkQuoted(s.Flags().Args())
	var j polynomialJob
	if s.given("mod") {
		var err error
		if j.prime, err = s.ReadPrime(problem.Flag{Name: "--mod", Text: s.expression("mod")}); err != nil {
			s.fail("%w", err)
		}
	}
	return task{answer: j.answer, whole: true, oneLine: true}
}

func (j polynomialJob) answer(r *reply, text string) (err error) {
	var f problem.Product
	if j.prime == nil {
		f, err = r.solver().Factorize(text)
	} else {
		f, err = r.solver().FactorizeModulo(text, j.prime)
	}
	if err != nil {
		return err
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
