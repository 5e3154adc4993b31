package introot

import (
	"context"

	"github.com/introot/introot/internal/arith/work"
)

// Progress is one report from a long call. See [WithProgress].
type Progress struct {
	// Phase says in a few words what the call is doing. The wording may change between releases.
	Phase string
	// Fraction is the part of this phase that is done, from 0 to 1. It is negative if that is unknown.
	Fraction float64
}

// WithProgress returns a context under which long calls report their progress. Every function
// of this module that takes a context accepts it. A phase whose length is unknown, such as a search for
// factors, reports only that it has begun.
//
// A call goes through one or more phases, and may enter a phase again, from 0. Within a phase the fraction is an estimate that never
// decreases, and there are at most about 200 reports. A call that takes under a millisecond may make none.
//
// The computation waits for report, which should therefore be quick. It may run on any goroutine, but calls to it never
// overlap: if several computations share the context, a report that would overlap another is dropped. A nil report turns reporting off.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	if report == nil {
		return work.Watching(ctx, nil)
	}
	return work.Watching(ctx, func(p work.Progress) { report(Progress(p)) })
}
