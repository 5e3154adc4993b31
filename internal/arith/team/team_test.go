package team

import (
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

func TestEachTaskRunsOnce(t *testing.T) {
	var team Team
	for n := range 100 {
		account.until.Store(0)
		counts := make([]atomic.Int32, n)
		team.Do(1+n%4, n, func(i int) {
			runtime.Gosched()
			counts[i].Add(1)
		})
		for i := range counts {
			if counts[i].Load() != 1 {
				t.Fatalf("task %d of %d ran %d times", i, n, counts[i].Load())
			}
		}
	}
}

func TestANetLossBringsARest(t *testing.T) {
	var l ledger
	l.record(time.Hour, 0)
	l.record(-maxSaved, 0)
	if l.until.Load() != 0 {
		t.Error("a loss that was saved before brought a rest")
	}
	l.record(-time.Millisecond, time.Minute)
	if got := time.Duration(l.until.Load()); got != time.Minute+restFactor*time.Millisecond {
		t.Error(got)
	}
}

func TestAStalledTaskIsNoWork(t *testing.T) {
	p := phase{samples: [8]time.Duration{10, 9000, 12}, interval: 2}
	if got := p.alone(6); got != 2*(10+12+12) {
		t.Error(got)
	}
}

func TestComputationsShareTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	account.until.Store(0)
	var a, b Team
	first, second := a.Enter(), b.Enter()
	a.Leave()
	b.Leave()
	if first != 4 || second != 2 {
		t.Error(first, second)
	}
}
