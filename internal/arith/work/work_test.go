package work_test

import (
	"context"
	"errors"
	"testing"

	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
)

func TestRunStopsOnlyForItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	err := work.Run(ctx, func(w *work.Work) error {
		cancel()
		nat.Pow(w, w.Word(3), 1<<24)
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled power returned %v", err)
	}
	defer func() {
		if r := recover(); r != "other" {
			t.Errorf("another panic came out as %v", r)
		}
	}()
	_ = work.Run(t.Context(), func(*work.Work) error { panic("other") })
}
