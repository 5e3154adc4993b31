package work

import (
	"context"
	"math"
	"sync"
	"sync/atomic"
)

// Progress is one report of a long computation. Fraction is negative if it is unknown.
type Progress struct {
	Phase    string
	Fraction float64
}

// A watcher receives the reports of all computations under one context.
type watcher struct {
	busy   sync.Mutex
	report func(Progress)
}

type watcherKey struct{}

// Watching returns a context under which long computations call report, which may be nil.
func Watching(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, watcherKey{}, &watcher{report: report})
}

// A phase is the part of a computation that is being measured. Several cores may advance it.
type phase struct {
	*watcher
	name     string
	reported atomic.Int64 // in steps

	// A phase that is measured by its products expects transforms of this many limbs in all.
	expected    int64
	transformed atomic.Int64
}

// steps is the most reports of one phase after its first.
const steps = 200

// send reports that the phase has reached a step, or for -1 that its length is unknown.
// It never waits, so a report that would overlap another is dropped.
func (p *phase) send(step int64) {
	if step > 0 && step <= p.reported.Load() || !p.busy.TryLock() {
		return
	}
	defer p.busy.Unlock()
	switch {
	case step < 0:
		p.report(Progress{p.name, -1})
	case step >= p.reported.Load():
		p.reported.Store(step)
		p.report(Progress{p.name, float64(step) / steps})
	}
}

// newPhase returns nil if nobody watches.
func (w *Work) newPhase(name string) *phase {
	if ctx := w.Context(); ctx != nil {
		if to, ok := ctx.Value(watcherKey{}).(*watcher); ok && to.report != nil {
			return &phase{watcher: to, name: name}
		}
	}
	return nil
}

// Begin names the phase that the computation enters. Advance counts only in a phase that is measured.
func (w *Work) Begin(name string, measured bool) {
	w.phase = nil
	switch p := w.newPhase(name); {
	case p == nil:
	case measured:
		w.phase = p
		p.send(0)
	default:
		p.send(-1)
	}
}

// Resume begins a measured phase, unless the computation is in that phase already or is measured by its products.
func (w *Work) Resume(name string) {
	if w.phase == nil || w.phase.name != name && w.phase.expected == 0 {
		w.Begin(name, true)
	}
}

// Advance says how far the phase has come. Only End reports that it is complete.
func (w *Work) Advance(done, total int64) {
	if p := w.phase; p != nil && p.expected == 0 {
		p.send(min(steps*done/total, steps-1))
	}
}

// watchedLimbs is the least total length of the transforms in a phase that is worth reporting. They take about a millisecond.
const watchedLimbs = 1 << 15

// BeginProducts starts a phase that spends its time in transforms of about that many limbs in all. The products
// then advance it themselves. It starts none if the phase is short, or is a part of another such phase.
func (w *Work) BeginProducts(name string, limbs float64) Phase {
	if limbs < watchedLimbs {
		return Phase{}
	}
	return w.beginProducts(name, int64(limbs))
}

func (w *Work) beginProducts(name string, limbs int64) Phase {
	if w.phase != nil && w.phase.expected > 0 {
		return Phase{}
	}
	if w.Begin(name, true); w.phase == nil {
		return Phase{}
	}
	w.phase.expected = limbs
	return Phase{w}
}

// A Phase is what BeginProducts has started, if anything.
type Phase struct{ w *Work }

// End reports that the phase is complete.
func (p Phase) End() {
	if p.w != nil {
		p.w.End()
	}
}

// CountTransform is called before each product by a transform of that length.
func (w *Work) CountTransform(length int) {
	if p := w.phase; p != nil && p.expected > 0 {
		before := p.transformed.Add(int64(length)) - int64(length)
		p.send(min(steps*before/p.expected, steps-1))
	}
}

// End reports that the measured phase, if there is one, is complete.
func (w *Work) End() {
	if w.phase != nil {
		w.phase.send(steps)
		w.phase = nil
	}
}

// Abandon leaves the measured phase without reporting that it is complete.
func (w *Work) Abandon() { w.phase = nil }

// AdvanceByPrime is Advance for a loop that takes a p-th root for each prime p up to last. The
// time of that root falls about as log(p)/p, so the time up to p grows as log p.
func (w *Work) AdvanceByPrime(p, last uint64) {
	if w.phase != nil {
		const unit = 1 << 10
		w.Advance(int64(unit*math.Log(float64(p-1))), 1+int64(unit*math.Log(float64(max(p, last)))))
	}
}
