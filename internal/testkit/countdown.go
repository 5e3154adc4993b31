package testkit

import (
	"context"
	"sync/atomic"
	"testing"
)

// A Countdown is a context that is done from a given poll on. It measures how soon
// a call stops in its own work, not in seconds.
type Countdown struct {
	context.Context
	last  int64
	Polls atomic.Int64
}

// DoneAt returns a context that is cancelled when it is asked for that time.
func DoneAt(t *testing.T, poll int64) *Countdown {
	t.Helper()
	return &Countdown{Context: t.Context(), last: poll}
}

// Err counts a poll.
func (c *Countdown) Err() error {
	if c.Polls.Add(1) >= c.last {
		return context.Canceled
	}
	return nil
}
