package team

import (
	"sync"
	"sync/atomic"
	"time"
)

// When other processes want the cores too, the system stops a worker in the middle of a task,
// for milliseconds, and its phase waits. Nothing tells a program so in advance. So a ledger
// keeps the time that sharing has saved, and after a net loss every computation works alone for a while.
type ledger struct {
	sync.Mutex
	saved time.Duration
	until atomic.Int64 // the end of the rest
}

const (
	// maxSaved is the loss that a good run forgives: one or two of the system's time slices.
	maxSaved = 8 * time.Millisecond
	// restFactor is how much longer a rest is than its loss, so that trying again costs little.
	restFactor = 50
	maxRest    = time.Second
	// tolerance is the loss to which starting the helpers may come.
	tolerance = 500 * time.Microsecond
)

var (
	account ledger
	epoch   = time.Now()
)

func now() time.Duration { return time.Since(epoch) }

func (l *ledger) resting() bool { return now() < time.Duration(l.until.Load()) }

// record takes what a phase that ended at that time saved, which is negative for a loss.
func (l *ledger) record(saved, at time.Duration) {
	l.Lock()
	defer l.Unlock()
	l.saved = min(l.saved+saved, maxSaved)
	if l.saved < -tolerance {
		l.until.Store(int64(at + min(-restFactor*l.saved, maxRest)))
		l.saved = 0
	}
}
