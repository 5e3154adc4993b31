// Package work holds the context of one computation: its scratch stack, its cores, its
// cancellation and its progress. Every function that may take long has a Work as its first argument.
package work

import (
	"context"
	"sync"

	"github.com/introot/introot/internal/arith/team"
)

// Work is the context of one computation. It is not safe for concurrent use.
type Work struct {
	stack []uint64
	top   int
	team  team.Team
	phase *phase // nil unless someone watches a measured phase
}

// The collector empties an idle pool, so one huge call pins no memory for good.
var pool = sync.Pool{New: func() any { return &Work{stack: make([]uint64, 2048)} }}

// Get returns a Work that is never cancelled. Put it back when done.
func Get() *Work { return pool.Get().(*Work) }

// Put releases w and everything allocated from it.
func (w *Work) Put() {
	w.top = 0
	w.phase = nil
	pool.Put(w)
}

// cancelled is the panic that unwinds a computation to its Run.
type cancelled struct{}

// Run calls f with a Work. Soon after ctx is done, f is abandoned inside one of
// the Work's methods and Run returns the context's error.
func Run(ctx context.Context, f func(w *Work) error) (err error) {
	if err := ctx.Err(); err != nil {
		return err
	}
	finished := run(ctx, 0, func(w *Work) {
		if err = f(w); err == nil {
			w.End()
		}
	})
	if !finished {
		return ctx.Err()
	}
	return err
}

// run gives f a Work on at most that many cores, or for 0 on all, and reports
// whether f ran to its end. ctx may be nil.
func run(ctx context.Context, cores int, f func(w *Work)) (finished bool) {
	w := Get()
	w.team.Context = ctx
	w.team.Limit = cores
	defer func() {
		switch r := recover(); r {
		case nil:
			w.team.Context = nil
			w.team.Limit = 0
			w.Put()
		case cancelled{}:
		default:
			panic(r)
		}
	}()
	f(w)
	return true
}

// Cores returns how many cores the computation may use.
func (w *Work) Cores() int { return w.team.Cores() }

// Context returns the computation's context, or nil.
func (w *Work) Context() context.Context { return w.team.Context }

// Team returns the cores and the cancellation signal, for a transform.
func (w *Work) Team() *team.Team { return &w.team }

// OnEachCore runs f once for each core, all at once.
func (w *Work) OnEachCore(f func(w *Work)) {
	if w.Cores() == 1 {
		defer w.Release(w.Mark())
		f(w)
		return
	}
	phase := w.phase
	half := func(w *Work) {
		w.phase = phase
		w.OnEachCore(f)
	}
	w.Both(half, half)
}

// Share runs task(0) to task(n-1) on all cores. The tasks are short, and use no Work.
func (w *Work) Share(n int, task func(i int)) { w.team.Do(w.Cores(), n, task) }

// Both runs f and g at once, each on half of the cores, of which there are at
// least two. What they allocate lasts only until they return.
func (w *Work) Both(f, g func(w *Work)) {
	mark := w.top
	limit := w.team.Limit
	cores := w.team.Cores()
	var other sync.WaitGroup
	other.Go(func() { run(w.team.Context, cores/2, g) })
	defer other.Wait() // also when f is abandoned
	w.team.Limit = cores - cores/2
	f(w)
	other.Wait()
	w.team.Limit = limit
	w.top = mark
	w.Poll()
}

// Poll abandons the computation if it has been cancelled. Large products poll;
// long loops over small ones must.
func (w *Work) Poll() {
	if w.team.Cancelled() {
		panic(cancelled{})
	}
}
