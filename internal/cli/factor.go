package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/introot/introot/internal/arith/numeral"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/word"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/factor"
	"github.com/introot/introot/internal/syntax"
)

func (a *app) factorCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "factor [NUMBER...]",
		Short: "Factor numbers into primes, or polynomials into irreducibles",
		Long: `Print each number and its prime factors, ascending, as coreutils factor does.
A factor above 2^64 is a probable prime.

It runs on every core until it is done. If it is stopped, standard error has the
factors that it has found and what is left.

--poly reads polynomials instead, and prints each as the product of its
irreducible factors over the integers, or with --mod modulo a prime.`,
		Example: `  introot factor 12 2^64+1            # 12: 2 2 3, ...
  introot factor --exponents 100!
  introot factor --timeout 10m --in key.pem
  introot factor --poly 'x^5 + x + 1'  # (x^2 + x + 1)*(x^3 - x^2 + 1)
  introot factor --poly 'x^6 - 1' --mod 3
  introot factor --poly 'x^n - 1' --for n=1..12`,
		RunE: a.runs(func(s *setup) task {
			if s.on("text") {
				s.fail("factor takes no --text")
			}
			if s.on("poly") {
				return preparePolynomial(s)
			}
			if s.given("mod") {
				s.fail("--mod needs --poly")
			}
			j := factorJob{exponents: s.on("exponents"), bare: !a.json && a.base == 10}
			return task{answer: j.answer, quick: true, quickLength: wordDigits, parting: true, blanksSeparate: true}
		}),
	}
	cmd.Flags().Bool("exponents", false, "print a repeated prime as p^e")
	cmd.Flags().Bool("poly", false, "factor polynomials over the integers")
	cmd.Flags().String("mod", "", "with --poly, factor modulo the prime `P`")
	forFlag(cmd)
	return cmd
}

// wordDigits is the length up to which a decimal number fits a word.
const wordDigits = 19

type factorJob struct {
	exponents bool
	bare      bool // the output is decimal text
}

func (j factorJob) answer(r *reply, text string) error {
	if r.item.Plain && len(text) <= wordDigits && text[0] > '0' && j.bare && !j.exponents && r.MaxBits >= 64 {
		return r.factorWord(text)
	}
	n, written, err := r.product(text)
	if err != nil && r.looksPolynomial(text) {
		err = fmt.Errorf("%w; --poly factors polynomials", err)
	}
	if err != nil {
		return err
	}
	if n.Sign() < 0 {
		return r.about(errors.New("a negative number has no prime factors; leave out its sign"))
	}
	var f factor.Factoring
	if n.Sign() > 0 {
		err = work.Run(r.ctx, func(w *work.Work) error { return f.Run(w, written...) })
	}
	if err != nil {
		r.sayUnfinished(&f)
		return r.about(err)
	}
	j.print(r, n, f.Primes())
	return nil
}

// product reads an integer, and the powers that it is written as the product of.
func (r *reply) product(text string) (*big.Int, []factor.Power, error) {
	if r.item.Key == nil && !r.item.Plain {
		return r.Product(text)
	}
	n, err := r.integer(text)
	return n, []factor.Power{{Base: n, Exp: 1}}, err
}

// factorWord answers a positive number in its own digits, without any long arithmetic.
func (r *reply) factorWord(text string) error {
	n := parseWord(text)
	var room [64]uint64
	product, overflow := uint64(1), uint64(0)
	r.print(text)
	r.print(":")
	for _, p := range word.Factor(room[:0], n) {
		r.text = strconv.AppendUint(append(r.text, ' '), p, 10)
		var high uint64
		high, product = bits.Mul64(product, p)
		overflow |= high
	}
	if product != n || overflow != 0 {
		return r.about(factor.ErrProduct)
	}
	r.end()
	return nil
}

func (j factorJob) print(r *reply, n *big.Int, primes []factor.Power) {
	if r.json {
		r.input(ratio.Ratio{Num: n})
		r.extra("factors", "[")
		for i, p := range primes {
			r.comma(i)
			r.print(`{"prime":"`)
			r.digits(p.Base)
			r.print(`","exponent":` + strconv.Itoa(p.Exp) + "}")
		}
		r.print("]")
		r.end()
		return
	}
	r.digits(n)
	r.print(":")
	for _, p := range primes {
		start := len(r.text)
		r.field("", p.Base)
		if j.exponents && p.Exp > 1 {
			r.print("^" + strconv.Itoa(p.Exp))
		} else {
			r.print(strings.Repeat(string(r.text[start:]), p.Exp-1))
		}
	}
	r.end()
}

// sayUnfinished reports a factoring that was stopped, in a form that can be read again.
func (r *reply) sayUnfinished(f *factor.Factoring) {
	w := work.Get()
	defer w.Put()
	product := func(powers []factor.Power) string {
		var text []byte
		for _, p := range powers {
			text = numeral.AppendInt(w, append(text, '*'), p.Base, 10)
			if p.Exp > 1 {
				text = fmt.Append(text, "^", p.Exp)
			}
		}
		return cmp.Or(strings.TrimPrefix(string(text), "*"), "none")
	}
	if len(f.Left()) > 0 {
		r.say(fmt.Sprintf("%s: factors found: %s; left: %s", syntax.Quote(r.name()), product(f.Primes()), product(f.Left())))
	}
}
