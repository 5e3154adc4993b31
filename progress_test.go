package introot_test

import (
	"sync"
	"testing"

	"github.com/introot/introot"
	kit "github.com/introot/introot/internal/testkit"
)

// A bar is of use if it starts at 0, ends at 1, and neither jumps nor stalls at its end.
func TestLongCallsReportAFraction(t *testing.T) {
	calls := longCalls()
	for _, name := range []string{
		"RootContext", "RootRemContext", "RootRoundContext", "ExactRootContext", "RootDigits", "RootFloatContext", "PowFloatContext",
		"PerfectPowerContext", "FormatContext", "ParseContext", "Lift", "Roots", "Inverse", "Factors", "LiftFactors", "RationalRoots",
		"CountPowers", "NextPower", "PrevPower", "NthPower", "LiftLinear", "Root by newton", "Root by bernstein", "Root by hensel",
	} {
		var reports []introot.Progress
		ctx := introot.WithProgress(t.Context(), func(p introot.Progress) { reports = append(reports, p) })
		if err := calls[name](ctx); err != nil || len(reports) < 5 {
			t.Errorf("%s: %d reports, %v", name, len(reports), err)
			continue
		}
		for i, p := range reports[1:] {
			before := reports[i]
			if p.Phase == "" || p.Fraction > 1 || p.Phase == before.Phase && p.Fraction < before.Fraction && p.Fraction != 0 {
				t.Errorf("%s: %v follows %v", name, p, before)
			}
		}
		last, before := reports[len(reports)-1], reports[len(reports)-2]
		t.Log(name, len(reports), before)
		if last.Fraction != 1 || before.Fraction < 0.4 {
			t.Errorf("%s ends with %v and %v", name, before, last)
		}
	}
}

func TestReportsNeverOverlap(t *testing.T) {
	var busy sync.Mutex
	reports := 0
	ctx := introot.WithProgress(t.Context(), func(introot.Progress) {
		if !busy.TryLock() {
			t.Error("two reports overlap")
			return
		}
		defer busy.Unlock()
		reports++
		kit.Power(3, 5000)
	})
	x := kit.NewRand(1).Uniform(1 << 22)
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() { _, _ = introot.FormatContext(ctx, x, 10) })
	}
	callers.Wait()
	before := reports
	if _, err := introot.RootContext(introot.WithProgress(ctx, nil), nil, x, 2); err != nil || before == 0 || reports != before {
		t.Errorf("%d reports, and %d after they were turned off; %v", before, reports, err)
	}
}

func TestEveryLongCallReports(t *testing.T) {
	const patience = 1 << 16 // polls
	for name, run := range longCalls() {
		reported := false
		ctx := kit.DoneAt(t, patience)
		err := run(introot.WithProgress(ctx, func(introot.Progress) {
			reported = true
			ctx.Polls.Store(patience)
		}))
		if !reported {
			t.Errorf("%s made no report, and returned %v", name, err)
		}
	}
}
