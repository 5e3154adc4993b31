package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"time"
)

// tick is how long an answer may wait in the buffer behind a slow one.
const tick = 20 * time.Millisecond

// A writer prints the pieces of a batch in order.
type writer struct {
	*batch
	out     *bufio.Writer // keeps its first error
	ticks   <-chan time.Time
	job     *job   // the one that is awaited, or nil
	through string // the label of the last point of a loop that is complete
}

// write runs until the jobs end, the context does, or the output fails.
func (b *batch) write() error {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	w := &writer{batch: b, out: bufio.NewWriterSize(b.display.under(b.stdout), 64<<10), ticks: ticker.C}
	for {
		w.job = nil
		if len(b.ordered) == 0 && w.out.Flush() != nil { // whoever drives the input may be waiting for this
			break
		}
		w.job, _ = receive(w, b.ordered)
		if w.job == nil || !w.writeJob() {
			break
		}
	}
	if err := w.out.Flush(); err != nil {
		return fmt.Errorf("cannot write the results: %w", withoutPath(err))
	}
	if b.loop != nil && b.ctx.Err() != nil {
		b.sayHowFar(w.through)
	}
	return b.ctx.Err()
}

// writeJob reports whether it wrote the whole of the job.
func (w *writer) writeJob() bool {
	for {
		p, ended := receive(w, w.job.pieces)
		if p == nil {
			return ended
		}
		w.status = max(w.status, p.status)
		_, err := w.out.Write(p.text)
		if p.message != "" {
			err = cmp.Or(err, w.out.Flush())
			w.say(p.message)
		}
		if err != nil {
			return false
		}
		w.through = cmp.Or(p.through, w.through)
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
			if w.out.Flush() != nil {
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
