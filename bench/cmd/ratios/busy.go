package main

import (
	"math"
	"os/exec"
	"sync"

	"github.com/introot/introot/bench/measure"
	"github.com/introot/introot/internal/arith/tune"
)

// busyTable is the square root on two cores when they are not ours alone. A turn is long
// enough to span many of the system's time slices.
func busyTable() {
	const turn = 0.4
	check(measure.Pin(2))
	sizes := chosenSizes([]int{1 << 20, 1 << 22, 1 << 24})
	sizeHeading("square root: our time with 1 core over that with 2", sizes)
	r := &mainRows[0]
	for _, c := range []struct {
		title   string
		callers int
		busy    bool
	}{{"quiet", 1, false}, {"another process keeps a core busy", 1, true}, {"two goroutines call at once", 2, false}, {"both", 2, true}} {
		stop := func() {}
		if c.busy {
			stop = keepBusy()
		}
		cells := []string{c.title}
		for _, bits := range sizes {
			xs := r.inputs(bits)
			side := measure.Loop("introot", func(count int) {
				var callers sync.WaitGroup
				for range c.callers {
					callers.Go(func() { r.side(xs).Time(count) })
				}
				callers.Wait()
			})
			calls := 1 + int(turn/min(side.Time(1), side.Time(1)))
			alone := measure.Side{Name: "1 core", Time: func(count int) float64 { return withoutSharing(side, count) }}
			if c.callers == 1 {
				alone = onCores(1, side)
			}
			cells = append(cells, describe(measure.Compare(calls, onCores(2, side), alone)))
		}
		stop()
		line(cells...)
	}
}

// withoutSharing gives several callers both cores, but each call only one.
func withoutSharing(side measure.Side, count int) float64 {
	defer func(parallel int) { tune.Parallel = parallel }(tune.Parallel)
	tune.Parallel = math.MaxInt
	return onCores(2, side).Time(count)
}

func keepBusy() (stop func()) {
	loop := exec.Command("sh", "-c", "while kill -0 $PPID; do :; done")
	check(loop.Start())
	return func() {
		check(loop.Process.Kill())
		_ = loop.Wait() // which reports the kill
	}
}
