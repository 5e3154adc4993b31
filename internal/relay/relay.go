// Package relay runs jobs on all cores, and hands over their results in the order of the jobs. Its queues bound the memory.
package relay

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/introot/introot/internal/arith/work"
)

// A Job is a part of the work for one worker. Its results come in pieces.
type Job[Piece any] struct {
	// Pieces is closed when the job is done, but not if it is abandoned.
	Pieces chan Piece
	// Fraction is how much of the whole comes before it, or is negative if that is unknown.
	Fraction float64
	// Status is its latest report, or nil.
	Status atomic.Pointer[work.Progress]

	// Waited is how long its worker has waited for pieces to be taken.
	Waited time.Duration
}

// Send hands over a piece. It abandons the computation if that is cancelled first.
func (j *Job[Piece]) Send(w *work.Work, p Piece) {
	start := time.Now()
	select {
	case j.Pieces <- p:
	case <-w.Context().Done():
		w.Poll()
	}
	j.Waited += time.Since(start)
}

// Report sets the status.
func (j *Job[Piece]) Report(p work.Progress) { j.Status.Store(&p) }

// A Relay has a Worker on each core.
type Relay[Worker, Piece any] struct {
	// Jobs has those that were submitted, in their order. It is closed after the last.
	Jobs chan *Job[Piece]

	ctx     context.Context
	tasks   chan task[Worker, Piece]
	running sync.WaitGroup
	err     chan error
}

type task[Worker, Piece any] struct {
	job *Job[Piece]
	do  func(Worker, *Job[Piece]) error
}

// Start starts the workers, and a goroutine on which feed submits the jobs. All of them end with the context.
func Start[Worker, Piece any](ctx context.Context, newWorker func() Worker, feed func(*Relay[Worker, Piece]) error) *Relay[Worker, Piece] {
	workers := runtime.GOMAXPROCS(0)
	r := &Relay[Worker, Piece]{
		ctx: ctx, Jobs: make(chan *Job[Piece], 4*workers), tasks: make(chan task[Worker, Piece], 4*workers), err: make(chan error, 1),
	}
	for range workers {
		r.running.Go(func() { r.serve(newWorker()) })
	}
	go func() {
		err := feed(r)
		close(r.Jobs)
		close(r.tasks)
		r.err <- err
	}()
	return r
}

func (r *Relay[Worker, Piece]) serve(worker Worker) {
	for {
		select {
		case t, ok := <-r.tasks:
			if !ok || t.do(worker, t.job) != nil {
				return
			}
			close(t.job.Pieces)
		case <-r.ctx.Done():
			return
		}
	}
}

// Submit gives a job to the next free worker. The only error of do is the context's.
func (r *Relay[Worker, Piece]) Submit(fraction float64, do func(Worker, *Job[Piece]) error) {
	j := &Job[Piece]{Pieces: make(chan Piece, 2), Fraction: fraction}
	select {
	case r.Jobs <- j:
	case <-r.ctx.Done():
	}
	select {
	case r.tasks <- task[Worker, Piece]{j, do}:
	case <-r.ctx.Done():
	}
}

// WaitForWorkers returns when they have all ended.
func (r *Relay[Worker, Piece]) WaitForWorkers() { r.running.Wait() }

// WaitForFeed returns the error of feed, when that has ended.
func (r *Relay[Worker, Piece]) WaitForFeed() error { return <-r.err }
