// Package search visits the points of nested ranges in order, on all cores. Given a goal, it skips the points at which a
// formula surely has a value that is no power. It never skips a point without a value.
//
// For each line of points, the formula's tree is compiled to terms that can be evaluated modulo any number. If they repeat
// modulo small numbers, package wheel sieves the line. If the values are long, each point that is left is then tested modulo
// larger primes, so that in effect only a true power is ever built. That test alone serves a formula without a period, such as n! + 1.
package search

import (
	"context"
	"math/big"
	"time"

	"github.com/introot/introot/internal/arith/work"
	"github.com/introot/introot/internal/eval"
	"github.com/introot/introot/internal/relay"
	"github.com/introot/introot/internal/syntax"
)

// A Goal says which points matter. The zero value says that all do.
type Goal struct {
	// Formula must be a power of a rational at such a point.
	Formula *syntax.Node
	// Degree is the exponent of that power. It is nil for any exponent above 1.
	Degree *syntax.Node
}

func (g Goal) canSieveAlong(slot int) bool {
	return g.Formula != nil && (g.Degree == nil || !g.Degree.DependsOn(slot))
}

// A Visitor answers the points that one worker gets. A point is good only until the call returns.
type Visitor[Piece any] interface {
	// Begin starts a job at a point, and returns the context for its work.
	Begin(job *relay.Job[Piece], point []*big.Int) context.Context
	// Visit answers a point. If there is an error, the point has only the variables before a range that has no value.
	Visit(w *work.Work, point []*big.Int, err error)
	// End ends the job, which is complete up to a point.
	End(w *work.Work, point []*big.Int)
}

// A Worker has a visitor, and what it has learnt of the formula.
type Worker[Piece any] struct {
	visitor Visitor[Piece]
	sifter  *sifter
}

// Start starts a search. The reader gives the names and the limits.
func Start[Piece any](ctx context.Context, r eval.Reader, space *Space, goal Goal, newVisitor func() Visitor[Piece]) *relay.Relay[*Worker[Piece], Piece] {
	r.Variables, r.Warn = space.Variables, nil
	clock := &clock{began: time.Now()}
	newWorker := func() *Worker[Piece] { return &Worker[Piece]{newVisitor(), newSifter(r, goal)} }
	return relay.Start(ctx, newWorker, func(jobs *relay.Relay[*Worker[Piece], Piece]) error {
		return work.Run(work.Watching(ctx, nil), func(w *work.Work) error {
			p := &pacer{Space: space, goal: goal, reader: r, clock: clock}
			p.reader.Work, p.reader.Memory = w, new(eval.Memory)
			p.submit = func(blocks []block, fraction float64) {
				jobs.Submit(fraction, func(worker *Worker[Piece], job *relay.Job[Piece]) error { return worker.do(job, blocks, clock) })
			}
			p.visit(nil, 0, 1)
			p.flush()
			return nil
		})
	})
}

func (worker *Worker[Piece]) do(job *relay.Job[Piece], blocks []block, clock *clock) error {
	start, v := time.Now(), worker.visitor
	first, last := blocks[0], blocks[len(blocks)-1]
	return work.Run(v.Begin(job, first.point(0, 0)), func(w *work.Work) error {
		points := 0.0
		for _, b := range blocks {
			if points += b.points(); b.err != nil {
				v.Visit(w, b.head, b.err)
			} else {
				worker.sifter.sift(w, b, func(point []*big.Int) { v.Visit(w, point, nil) })
			}
		}
		clock.pace(points, time.Since(start)-job.Waited)
		v.End(w, last.point(last.length()-1, len(last.tails)-1))
		return nil
	})
}

// point returns a new one of a block.
func (b block) point(t uint64, tail int) []*big.Int {
	if b.err != nil {
		return b.head
	}
	return append(append(b.head[:len(b.head):len(b.head)], b.member(nil, t)), b.tails[tail]...)
}
