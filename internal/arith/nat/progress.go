package nat

import (
	"context"
	"sync/atomic"
)

// A Progress is what a long computation is doing, for another goroutine to show.
type Progress struct {
	phase   atomic.Pointer[string]
	percent atomic.Int64 // of the phase's present step, plus 1; 0 if that is not known

	// Changed, if not nil, is called after each change, for a program that has only one thread.
	Changed func()
}

type progressKey struct{}

// Watching returns a context under which computations report to the Progress that p returns.
func Watching(ctx context.Context, p func() *Progress) context.Context {
	return context.WithValue(ctx, progressKey{}, p)
}

// Begin starts a phase.
func (p *Progress) Begin(phase *string) {
	p.phase.Store(phase)
	p.percent.Store(0)
	if p.Changed != nil {
		p.Changed()
	}
}

// Read returns the phase, or nil, and the percentage of it that is done, or -1.
func (p *Progress) Read() (phase *string, percent int) {
	return p.phase.Load(), int(p.percent.Load()) - 1
}

// Begin names the phase that the computation enters, if anyone watches. Advance
// counts only in a phase that is measured.
func (w *Work) Begin(phase string, measured bool) {
	w.progress = nil
	if ctx := w.Context(); ctx != nil {
		if watcher, ok := ctx.Value(progressKey{}).(func() *Progress); ok {
			p := watcher()
			p.Begin(new(phase))
			if measured {
				w.progress = p
			}
		}
	}
}

// Advance says how far the phase has come.
func (w *Work) Advance(done, total int64) {
	p := w.progress
	if p == nil {
		return
	}
	percent := min(100*done/total, 99) + 1
	if p.percent.Swap(percent) != percent && p.Changed != nil {
		p.Changed()
	}
}
