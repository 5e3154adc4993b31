package cli

import (
	"context"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/introot/introot"
	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/power"
)

type sequenceFunc func(ctx context.Context, z, x *big.Int) (*big.Int, error)

// sequenceTask prints f(x).
func sequenceTask(name string, f sequenceFunc) task {
	return task{answer: func(r *reply, text string) error {
		x, err := r.integer(text)
		if err != nil {
			return err
		}
		z, err := f(r.ctx, &r.z, x)
		if err != nil {
			return r.about(err)
		}
		return r.sequenceLine(name, x, z)
	}}
}

func (r *reply) sequenceLine(name string, x, z *big.Int) error {
	if err := cause.CheckBits(float64(bigint.BitLen(z)), r.MaxBits); err != nil {
		return r.about(err)
	}
	r.input(ratio.Ratio{Num: x})
	r.field(name, z)
	r.end()
	return nil
}

// A nextJob prints that many powers, and none above the bound, which may be nil.
type nextJob struct {
	count int
	bound *big.Int
}

func prepareNext(s *setup) task {
	j := nextJob{count: s.atLeast("count", 1)}
	if s.given("to") {
		if j.bound = s.integer("to"); !s.given("count") {
			j.count = math.MaxInt
		}
	}
	if j.count == 1 && j.bound == nil {
		return sequenceTask("power", introot.NextPower)
	}
	return task{answer: j.answer}
}

func (j nextJob) answer(r *reply, text string) error {
	x, err := r.integer(text)
	if err != nil || j.bound != nil && x.Cmp(j.bound) >= 0 {
		return err
	}
	left := j.count
	for z := range power.Above(r.Work, x) {
		if j.bound != nil && z.Cmp(j.bound) > 0 {
			break
		}
		if err := r.sequenceLine("power", x, z); err != nil {
			return err
		}
		if left--; left == 0 {
			break
		}
		if len(z.Bits()) > quickLength || len(r.text) > pieceBytes/16 { // a long number takes long enough to be shown at once
			r.send()
		}
	}
	return nil
}

func (a *app) countCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "count [NUMBER...]",
		Short:   "Count the perfect powers from 1 to N",
		Example: "  introot count 10^24                 # 1000100055684",
		RunE:    a.runs(func(*setup) task { return sequenceTask("count", introot.CountPowers) }),
	}
}

func (a *app) nextCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "next [NUMBER...]",
		Short: "Find the least positive perfect power above N",
		Example: `  introot next 100                    # 121
  introot next --count 3 100          # 121, 125, 128
  introot next 100 --to 130           # 121, 125, 128`,
		RunE: a.runs(prepareNext),
	}
	cmd.Flags().String("count", "1", "print the next `N` powers")
	cmd.Flags().String("to", "", "print every power up to and including `B`")
	return cmd
}

func (a *app) prevCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "prev [NUMBER...]",
		Short:   "Find the greatest positive perfect power below N",
		Example: "  introot prev 100                    # 81",
		RunE:    a.runs(func(*setup) task { return sequenceTask("power", introot.PrevPower) }),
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
	}).answer(r, text)
}

// leastLogOfNth returns a lower bound on log2 of the n-th power, given log2 n. There are at most
// 2√x powers up to x, and fewer than 1.0001·√x of them once x is above 2^128.
func leastLogOfNth(log float64) float64 {
	if log > 65 {
		return 2*log - 0.001
	}
	return 2*log - 2
}
