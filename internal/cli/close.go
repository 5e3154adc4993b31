package cli

import (
	"math/big"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/method"
)

func (a *app) closeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "close [NUMBER...]",
		Short: "Find two factors near the square root (Fermat's method)",
		Long: `Print the two factors of each number that are closest together, or "none", with
status 1, if the rounds do not reach them. They have the same parity and need
not be prime. R rounds reach a gap of about sqrt(8R) times the fourth root.`,
		Example: `  introot close 10403                 # 101 103 (twin primes, type B)
  introot close --rounds 10^6 --in moduli.txt
  introot close --only --label --in bundle.pem`,
		RunE: a.runs(func(s *setup) task {
			rounds := s.atLeast("rounds", 1)
			only := s.on("only")
			return task{answer: func(r *reply, text string) error { return answerClose(r, text, rounds, only) }}
		}),
	}
	cmd.Flags().String("rounds", "10000", "try `R` rounds")
	cmd.Flags().Bool("only", false, "print just the numbers that split")
	forFlag(cmd)
	return cmd
}

func answerClose(r *reply, text string, rounds int, only bool) error {
	n, err := r.integer(text)
	if err != nil {
		return err
	}
	p, q, err := introot.CloseFactors(r.ctx, n, rounds)
	var twin *big.Int
	if p != nil {
		twin, err = method.TwinProduct(r.ctx, n)
	}
	if err != nil {
		return r.about(err)
	}
	if only && p == nil {
		return nil
	}
	r.input(ratio.Ratio{Num: n})
	switch {
	case p == nil:
		r.none("factors")
	case r.json:
		r.list("factors", ratio.Integers([]*big.Int{p, q}))
	default:
		r.field("", p)
		r.field("", q)
	}
	r.extra("class", strconv.Itoa(method.Class(n)))
	r.extra("twin_primes", strconv.FormatBool(twin != nil))
	switch kind := method.TwinType(twin); {
	case kind != "" && r.json:
		r.extra("type", `"`+kind+`"`)
	case kind != "":
		r.print(" (twin primes, type " + kind + ")")
	case twin != nil && !r.json:
		r.print(" (twin primes)")
	}
	r.end()
	return nil
}
