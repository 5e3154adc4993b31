// Package team spreads the short parallel phases of one computation over the
// cores, and carries that computation's cancellation signal.
package team

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// linger is how long an idle helper waits for the next phase. Phases last tens
// of microseconds, about what it costs to wake a sleeping thread.
const linger = 400 * time.Microsecond

// A Team serves one computation. The zero value is ready for use.
type Team struct {
	Context context.Context // nil if it is never cancelled
	Limit   int             // on the cores that it uses; 0 for none
	phase   atomic.Pointer[phase]
	helpers atomic.Int32
}

// A phase hands out tasks from both ends, so that with two workers each keeps
// the same half of the data, and its cache, from one phase to the next.
type phase struct {
	task                      func(i int)
	left, front, back, undone atomic.Int64
}

func (p *phase) work(fromBack bool) {
	for p.left.Load() > 0 && p.left.Add(-1) >= 0 {
		if fromBack {
			p.task(int(p.back.Add(-1)))
		} else {
			p.task(int(p.front.Add(1) - 1))
		}
		p.undone.Add(-1)
	}
}

// Cores returns how many cores the computation may use.
func (t *Team) Cores() int {
	if t.Limit > 0 {
		return t.Limit
	}
	return runtime.GOMAXPROCS(0)
}

// Cancelled reports whether the context is done.
func (t *Team) Cancelled() bool { return t.Context != nil && t.Context.Err() != nil }

// Do runs task(0) to task(n-1) on up to workers goroutines, the caller's
// among them. It never waits for a helper that has not begun a task.
func (t *Team) Do(workers, n int, task func(i int)) {
	if workers <= 1 || n <= 1 {
		for i := range n {
			task(i)
		}
		return
	}
	p := &phase{task: task}
	p.left.Store(int64(n))
	p.back.Store(int64(n))
	p.undone.Store(int64(n))
	t.phase.Store(p)
	for int(t.helpers.Load()) < min(workers, n)-1 {
		t.helpers.Add(1)
		go t.help()
	}
	p.work(false)
	for spins := 1; p.undone.Load() > 0; spins++ {
		if spins%4096 == 0 {
			runtime.Gosched()
		}
	}
	t.phase.Store(nil)
}

func (t *Team) help() {
	defer t.helpers.Add(-1)
	for last := time.Now(); time.Since(last) < linger; runtime.Gosched() {
		for range 2048 {
			if p := t.phase.Load(); p != nil && p.left.Load() > 0 {
				p.work(true)
				last = time.Now()
			}
		}
	}
}
