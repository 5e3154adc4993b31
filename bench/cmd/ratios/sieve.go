package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/power"
	"github.com/introot/introot/internal/relay"
	"github.com/introot/introot/internal/search"
	kit "github.com/introot/introot/internal/testkit"
)

// A trial is a search for the k-th powers among the values of a formula, or for any powers if k is 0.
type trial struct {
	formula string
	k       int
	ranges  []string

	sieved, plain float64 // seconds
}

// sieveTable races the sieve with the evaluation of every point, on random formulas and ranges. It lists the worst cases.
func sieveTable() {
	const formulas, worst = 1000, 5
	r := kit.NewRand(1)
	var trials []trial
	for len(trials) < formulas {
		if t := randomTrial(r); t.race() {
			trials = append(trials, t)
		}
	}
	slices.SortFunc(trials, func(a, b trial) int { return cmp.Compare(b.sieved/b.plain, a.sieved/a.plain) })
	heading("formula", "k", "ranges", "sieved", "plain", "sieved over plain")
	for _, t := range append(trials[:worst], trials[formulas/2]) { // the last row is the median
		line("`"+t.formula+"`", strconv.Itoa(t.k), fmt.Sprint(t.ranges), measure.Duration(t.sieved), measure.Duration(t.plain), measure.Figures(t.sieved/t.plain))
	}
}

func randomTrial(r kit.Rand) trial {
	t := trial{k: []int{2, 2, 2, 3, 5, 65537, 0, 0}[r.IntN(8)]}
	t.formula = r.Formula(r.IntN(3), min(max(t.k, 2), 5))
	first, few := r.IntN(50), 1+r.IntN(8)
	t.ranges = []string{fmt.Sprintf("a=%d..%d", few-3, 2*few-4), fmt.Sprintf("n=%d..%d", first, first+100*r.Size(100))}
	if r.IntN(3) == 0 {
		slices.Reverse(t.ranges)
	}
	return t
}

// race takes the best of a few turns of each side. It reports false for a search that is too slow, or too quick to time.
func (t *trial) race() bool {
	t.sieved, t.plain = math.Inf(1), math.Inf(1)
	for range 3 {
		plain, want := t.run(false, 50*time.Millisecond)
		if want < 0 || plain < 200e-6 {
			return false
		}
		sieved, got := t.run(true, time.Minute)
		if got != want {
			fail("%s over %v: the sieve finds %d points of %d", t.formula, t.ranges, got, want)
		}
		t.sieved, t.plain = min(t.sieved, sieved), min(t.plain, plain)
	}
	return true
}

// run returns the time and the number of hits, which is -1 if the time ran out.
func (t *trial) run(sieve bool, patience time.Duration) (seconds float64, hits int) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	r, space := eval.Reader{Work: work.Get(), MaxBits: 1 << 24}, new(search.Space)
	defer r.Work.Put()
	for _, text := range t.ranges {
		check(space.Add(r, text))
	}
	r.Variables = space.Variables
	var goal search.Goal
	if sieve {
		goal.Formula = must(r.ParseNumber(t.formula)).Root
	}
	if sieve && t.k > 0 {
		goal.Degree = must(r.ParseNumber(strconv.Itoa(t.k))).Root
	}
	start := time.Now()
	workers := search.Start(ctx, r, space, goal, func() search.Visitor[int] {
		c := &counter{Reader: r, trial: t, ctx: ctx}
		c.Memory = new(eval.Memory)
		return c
	})
	defer workers.WaitForWorkers()
	for job := range workers.Jobs {
		select {
		case count := <-job.Pieces:
			hits += count
		case <-ctx.Done():
		}
	}
	if ctx.Err() != nil {
		return 0, -1
	}
	return time.Since(start).Seconds(), hits
}

// A counter is a visitor that counts the powers among the values at its points.
type counter struct {
	eval.Reader
	*trial
	ctx  context.Context
	job  *relay.Job[int]
	hits int
}

func (c *counter) Begin(job *relay.Job[int], _ []*big.Int) context.Context {
	c.job, c.hits = job, 0
	return c.ctx
}

func (c *counter) Visit(w *work.Work, point []*big.Int, _ error) {
	defer w.Release(w.Mark())
	c.Work, c.Point = w, point
	x, err := c.Borrow(c.formula)
	isPower := false
	switch {
	case err != nil:
	case c.k > 0:
		_, _, isPower = power.ExactRatio(w, x.Num, x.Denom(), uint64(c.k))
	default:
		_, _, exp, _ := power.OfRatio(w, x.Num, x.Denom())
		isPower = exp > 1
	}
	if isPower {
		c.hits++
	}
}

func (c *counter) End(w *work.Work, _ []*big.Int) { c.job.Send(w, c.hits) }
