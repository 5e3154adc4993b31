package cli

import (
	"cmp"
	"errors"
	"fmt"
	"time"
)

// tick is how long an answer may wait in the buffer behind a slow one.
const tick = 20 * time.Millisecond

// A writer prints the pieces of a batch in order.
type writer struct {
	*batch
	out   *output
	ticks <-chan time.Time
	job   *job // the one that is awaited, or nil
}

// write runs until the jobs end, the context does, or the output fails.
func (b *batch) write(jobs <-chan *job) error {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	w := &writer{batch: b, out: newOutput(b.ctx, b.stdout, b.display), ticks: ticker.C}
	b.output.Store(w.out)
	for {
		w.job = nil
		if len(jobs) == 0 && w.out.flush() != nil { // whoever drives the input may be waiting for this
			break
		}
		w.job, _ = receive(w, jobs)
		if w.job == nil || !w.writeJob() {
			break
		}
	}
	if err := w.out.flush(); err != nil && !errors.Is(err, errGaveUp) {
		return fmt.Errorf("cannot write the results: %w", withoutPath(err))
	}
	return b.ctx.Err()
}

// writeJob reports whether it wrote the whole of the job.
func (w *writer) writeJob() bool {
	for {
		p, ended := receive(w, w.job.Pieces)
		if p == nil {
			return ended
		}
		w.status = max(w.status, p.status)
		err := w.out.add(p.text, p.marks)
		if p.message != "" {
			err = cmp.Or(err, w.out.flush())
			w.say(p.message)
		}
		if err != nil {
			return false
		}
	}
}

// receive returns what comes next, or nil and whether the channel has ended. It
// flushes and shows progress meanwhile. After cancellation it takes only what is ready.
func receive[T job | piece](w *writer, from <-chan *T) (next *T, ended bool) {
	for {
		select {
		case next = <-from:
			return next, next == nil
		case <-w.ticks:
			if w.out.flush() != nil {
				return nil, false
			}
			w.display.show(w.job)
		case <-w.ctx.Done():
			select {
			case next = <-from:
				return next, next == nil
			default:
				return nil, false
			}
		}
	}
}
