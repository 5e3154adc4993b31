package cli

import (
	"context"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/text/expr"
)

type sequenceFunc func(ctx context.Context, z, x *big.Int) (*big.Int, error)

// sequenceTask prints f(x), then f of that, and so on, that many times.
func sequenceTask(name string, f sequenceFunc, times int) task {
	return task{answer: func(r *reply, text string) error {
		x, err := r.integer(text)
		if err != nil {
			return err
		}
		for z, left := x, times; left > 0; left-- {
			if z, err = f(r.ctx, &r.z, z); err != nil {
				return r.about(err)
			}
			if err := cause.CheckBits(float64(bigint.BitLen(z)), r.MaxBits); err != nil {
				return r.about(err)
			}
			r.input(expr.Fraction{Num: x})
			r.field(name, z)
			r.end()
			if left > 1 {
				r.send()
			}
		}
		return nil
	}}
}

func (a *app) countCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "count [NUMBER...]",
		Short:   "Count the perfect powers from 1 to N",
		Example: "  introot count 10^24                 # 1000100055684",
		RunE:    a.runs(func(*setup) task { return sequenceTask("count", introot.CountPowers, 1) }),
	}
}

func (a *app) nextCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "next [NUMBER...]",
		Short: "Find the least positive perfect power above N",
		Example: `  introot next 100                    # 121
  introot next --count 3 100          # 121, 125, 128`,
		RunE: a.runs(func(s *setup) task { return sequenceTask("power", introot.NextPower, s.atLeast("count", 1)) }),
	}
	cmd.Flags().String("count", "1", "print the next `N` powers")
	return cmd
}

func (a *app) prevCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "prev [NUMBER...]",
		Short:   "Find the greatest positive perfect power below N",
		Example: "  introot prev 100                    # 81",
		RunE:    a.runs(func(*setup) task { return sequenceTask("power", introot.PrevPower, 1) }),
	}
}

func (a *app) nthCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "nth [NUMBER...]",
		Short:   "Find the N-th of the perfect powers 1, 4, 8, 9, ...",
		Example: "  introot nth 13                      # 100",
		RunE:    a.runs(func(*setup) task { return task{answer: answerNth} }),
	}
}

// answerNth refuses a result that is sure to exceed the limit before it computes any long number.
func answerNth(r *reply, text string) error {
	if r.item.Key == nil {
		if err := cause.CheckBits(leastLogOfNth(r.LeastLog(text)), r.MaxBits); err != nil {
			return r.about(err)
		}
	}
	return sequenceTask("power", func(ctx context.Context, z, n *big.Int) (*big.Int, error) {
		if err := cause.CheckBits(leastLogOfNth(bigint.Log2(n)), r.MaxBits); err != nil {
			return nil, err
		}
		return introot.NthPower(ctx, z, n)
	}, 1).answer(r, text)
}

// leastLogOfNth returns a lower bound on log2 of the n-th power, given log2 n. There are at most
// 2√x powers up to x, and fewer than 1.0001·√x of them once x is above 2^128.
func leastLogOfNth(log float64) float64 {
	if log > 65 {
		return 2*log - 0.001
	}
	return 2*log - 2
}
