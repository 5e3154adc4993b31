package formula

import (
	"context"
	"fmt"
	"iter"
	"math/big"
	"strconv"
	"time"

	"github.com/introot/introot/internal/arith/ratio"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/cause"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/relay"
	"github.com/introot/introot/internal/search"
	"github.com/introot/introot/internal/syntax"
)

// A Hit says that the value at Point is Base^Exp. The caller may keep and change its numbers.
type Hit struct {
	Point []*big.Int
	Base  *big.Rat
	Exp   int
}

// Roots yields each point at which the value of s is the k-th power of a rational, with that root. It is the command's root --only --for.
//
// Each range has the form n=1..100, n=1..99..2, p=primes(2..1000) or n=3,20,119. The last variable changes fastest, a range may use
// the variables before it, and the hits come in that order. Residues rule out most points without their values, so a search for
// n! + 1 can go far beyond the limit on bits. docs/searches.md in the module says which formulas are sieved.
//
// A point without a value yields an error with its Point, and the search goes on if the caller does. If a range has no value,
// the Point has only the variables before it. Any other error has no Point, and ends the sequence.
//
// The search uses every core, in constant memory. Its goroutines have ended when the loop has.
func Roots(ctx context.Context, s string, k int, ranges ...string) iter.Seq2[Hit, error] {
	if k < 1 {
		return func(yield func(Hit, error) bool) { yield(Hit{}, cause.ErrLowDegree) }
	}
	degree, _ := new(eval.Reader).ParseNumber(strconv.Itoa(k)) // digits are a number
	return hits(ctx, s, ranges, degree.Root, func(w *work.Work, x ratio.Ratio) (ratio.Ratio, int, error) {
		num, den, ok := power.ExactRatio(w, x.Num, x.Denom(), uint64(k))
		if !ok {
			return x, 0, nil
		}
		return ratio.Coprime(num, den), k, nil
	})
}

// Powers is [Roots] for any exponent above 1, of which a hit has the greatest. It is the command's power --only --for.
// As for [introot.PerfectPower], 0 is 0^2, 1 is 1^2 and -1 is (-1)^3.
func Powers(ctx context.Context, s string, ranges ...string) iter.Seq2[Hit, error] {
	return hits(ctx, s, ranges, nil, func(w *work.Work, x ratio.Ratio) (base ratio.Ratio, exp int, err error) {
		if x.Den == nil {
			base.Num, exp, err = power.OfInt(w, nil, x.Num)
		} else {
			base.Num, base.Den, exp, err = power.OfRatio(w, x.Num, x.Den)
		}
		if exp == 1 {
			exp = 0
		}
		return base, exp, err
	})
}

// A test returns x as base^exp, or the exponent 0 if x is no hit.
type test func(w *work.Work, x ratio.Ratio) (base ratio.Ratio, exp int, err error)

type result struct {
	Hit
	err error
}

func hits(ctx context.Context, s string, ranges []string, degree *syntax.Node, test test) iter.Seq2[Hit, error] {
	return func(yield func(Hit, error) bool) {
		err := work.Run(ctx, func(w *work.Work) error {
			r := eval.ReaderOf(w)
			space, t, err := readSearch(r, s, ranges)
			if err != nil {
				return err
			}
			quiet, cancel := context.WithCancel(work.Watching(ctx, nil)) // the search as a whole reports its progress
			r.Variables = space.Variables
			workers := search.Start(quiet, r, space, search.Goal{Formula: t.Root, Degree: degree}, func() search.Visitor[[]result] {
				v := &visitor{Reader: r, ctx: quiet, text: s, test: test}
				v.Memory = new(eval.Memory)
				return v
			})
			defer func() {
				cancel()
				workers.WaitForWorkers()
				_ = workers.WaitForFeed() // its only error is the context's
			}()
			return collect(w, workers.Jobs, yield)
		})
		if err != nil {
			yield(Hit{}, err)
		}
	}
}

func readSearch(r eval.Reader, s string, ranges []string) (*search.Space, *syntax.Tree, error) {
	if len(ranges) == 0 {
		return nil, nil, cause.New(cause.ErrRange, "a search needs a range, such as n=1..100")
	}
	space := new(search.Space)
	for _, text := range ranges {
		if err := space.Add(r, text); err != nil {
			return nil, nil, fmt.Errorf("the range %s: %w", syntax.Quote(text), err)
		}
	}
	r.Variables = space.Variables
	t, err := r.ParseNumber(s)
	if err != nil {
		return nil, nil, err
	}
	return space, t, space.Unused(t.Root.Uses)
}

// collect yields the results of each job in turn. Its only error is the context's.
func collect(w *work.Work, jobs <-chan *relay.Job[[]result], yield func(Hit, error) bool) error {
	const steps = 1 << 20
	ctx := w.Context()
	w.Begin("searching", true)
	for job := range jobs {
		w.Advance(int64(job.Fraction*steps), steps)
		for open := true; open; {
			var results []result
			select {
			case results, open = <-job.Pieces:
			case <-ctx.Done():
				return ctx.Err()
			}
			for _, r := range results {
				if err := ctx.Err(); err != nil {
					return err
				}
				if !yield(r.Hit, r.err) {
					w.Abandon()
					return nil
				}
			}
		}
	}
	return ctx.Err()
}

// A visitor tests the points that one worker gets.
type visitor struct {
	eval.Reader
	ctx  context.Context
	text string
	test test

	job     *relay.Job[[]result]
	results []result
	bits    int64 // of those
	sent    time.Time
}

func (v *visitor) Begin(job *relay.Job[[]result], _ []*big.Int) context.Context {
	v.job, v.sent = job, time.Now()
	return v.ctx
}

func (v *visitor) Visit(w *work.Work, point []*big.Int, err error) {
	defer w.Release(w.Mark())
	v.Work, v.Point = w, point
	var x ratio.Ratio
	var hit Hit
	if err == nil {
		x, err = v.Borrow(v.text)
	}
	if err == nil {
		x, hit.Exp, err = v.test(w, x)
	}
	switch {
	case err == nil && hit.Exp == 0:
		return
	case err == nil:
		hit.Base = x.Rat()
		v.bits += x.Bits()
	}
	for _, x := range point {
		hit.Point = append(hit.Point, new(big.Int).Set(x))
	}
	// Results go in batches, but a rare one goes at once.
	if v.results = append(v.results, result{hit, err}); len(v.results) == 256 || v.bits > 1<<23 || time.Since(v.sent) > 10*time.Millisecond {
		v.End(w, nil)
	}
}

func (v *visitor) End(w *work.Work, _ []*big.Int) {
	v.job.Send(w, v.results)
	v.results, v.bits, v.sent = nil, 0, time.Now()
}
