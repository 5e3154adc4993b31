// Package team spreads the short parallel phases of one computation over the
// cores, and carries that computation's cancellation signal.
package team

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"
	"time"
)

// linger is how long an idle helper waits for the next phase, and the caller for a task, before
// either gives up its core. Phases last tens of microseconds, about what it costs to wake a thread.
const linger = 200 * time.Microsecond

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
	done                      chan struct{}
	samples                   [8]time.Duration // of tasks at even intervals
	interval                  int
}

func (p *phase) work(fromBack bool) {
	for p.left.Load() > 0 && p.left.Add(-1) >= 0 {
		if fromBack {
			p.run(int(p.back.Add(-1)))
		} else {
			p.run(int(p.front.Add(1) - 1))
		}
		if p.undone.Add(-1) == 0 {
			close(p.done)
		}
	}
}

func (p *phase) run(i int) {
	if i%p.interval != 0 {
		p.task(i)
		return
	}
	start := now()
	p.task(i)
	p.samples[i/p.interval] = now() - start
}

// alone estimates the time of all n tasks on one core. A task whose thread lost its
// core takes many times the usual, so none counts for more than twice the median.
func (p *phase) alone(n int) time.Duration {
	samples := p.samples[:(n+p.interval-1)/p.interval]
	slices.Sort(samples)
	median := samples[(len(samples)-1)/2]
	sum := time.Duration(0)
	for _, d := range samples {
		if d > 2*median {
			d = median
		}
		sum += d
	}
	return sum * time.Duration(n) / time.Duration(len(samples))
}

// Cores returns how many cores the computation may use.
func (t *Team) Cores() int {
	if t.Limit > 0 {
		return t.Limit
	}
	return runtime.GOMAXPROCS(0)
}

// entered counts the computations that are between Enter and Leave.
var entered atomic.Int32

// Enter starts a run of phases, and returns how many workers are worth having for them: a
// fair share of the cores, or 1 while sharing does not pay on this machine.
func (t *Team) Enter() int {
	others := int(entered.Add(1))
	if account.resting() {
		return 1
	}
	return max(1, min(t.Cores(), runtime.GOMAXPROCS(0)/others))
}

// Leave ends what Enter began.
func (t *Team) Leave() { entered.Add(-1) }

// Cancelled reports whether the context is done.
func (t *Team) Cancelled() bool { return t.Context != nil && t.Context.Err() != nil }

// Do runs task(0) to task(n-1) on up to workers goroutines, the caller's
// among them. It never waits for a helper that has not begun a task.
func (t *Team) Do(workers, n int, task func(i int)) {
	if workers <= 1 || n <= 1 || account.resting() {
		for i := range n {
			task(i)
		}
		return
	}
	start := now()
	p := &phase{task: task, done: make(chan struct{})}
	p.interval = (n + len(p.samples) - 1) / len(p.samples)
	p.left.Store(int64(n))
	p.back.Store(int64(n))
	p.undone.Store(int64(n))
	t.phase.Store(p)
	for int(t.helpers.Load()) < min(workers, n)-1 {
		t.helpers.Add(1)
		go t.help()
	}
	p.work(false)
	for idle := now(); p.undone.Load() > 0; {
		if now()-idle > linger { // the helper may need this very core
			<-p.done
		}
	}
	t.phase.Store(nil)
	end := now()
	account.record(p.alone(n)-(end-start), end)
}

func (t *Team) help() {
	defer t.helpers.Add(-1)
	for last := now(); now()-last < linger; runtime.Gosched() {
		for range 2048 {
			if p := t.phase.Load(); p != nil && p.left.Load() > 0 {
				p.work(true)
				last = now()
			}
		}
	}
}
