package main

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"time"

	kit "github.com/introot/introot/internal/testkit"
)

// status returns a size in bytes from Linux's report on a process, or 0 if the process is gone.
func status(pid int, field string) int {
	text, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	m := regexp.MustCompile(field + `:\s*(\d+) kB`).FindSubmatch(text)
	if m == nil {
		return 0
	}
	return must(strconv.Atoi(string(m[1]))) << 10
}

// watch runs a command and returns its time and its peak resident memory, as
// last seen before it ended. The kernel's own total would count this process's peak too.
func watch(cmd *exec.Cmd) (seconds float64, peak int) {
	start := time.Now()
	done := make(chan error)
	check(cmd.Start())
	go func() { done <- cmd.Wait() }()
	for {
		select {
		case err := <-done:
			check(err)
			return time.Since(start).Seconds(), peak
		case <-time.After(5 * time.Millisecond):
			peak = max(peak, status(cmd.Process.Pid, "VmHWM"))
		}
	}
}

func collect() {
	runtime.GC() // a pool lets go in two collections
	debug.FreeOSMemory()
}

// memoryTable gives, in sizes of the input, the peak of resident memory during one
// call, the input included, and what is still held after it.
func memoryTable() {
	rows := slices.DeleteFunc(slices.Concat(mainRows, otherRows[1:]), func(r row) bool { return r.key == "random" || r.key == "built" })
	for i := range rows {
		rows[i].to = 0
	}
	grid("peak memory; kept, over the input's size", rows, []int{1 << 27}, func(r *row, bits int) string {
		x := r.source(kit.NewRand(1), bits)
		collect()
		check(os.WriteFile("/proc/self/clear_refs", []byte("5"), 0)) // resets the peak
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		resident := status(os.Getpid(), "VmRSS")
		r.ours(new(big.Int), x, x)
		peak := status(os.Getpid(), "VmHWM") - resident
		remainder.SetBits(nil)
		collect()
		runtime.ReadMemStats(&after)
		size := float64(x.BitLen() / 8)
		return fmt.Sprintf("%.1f; %.2f", 1+float64(peak)/size, max(0, float64(after.HeapAlloc)-float64(before.HeapAlloc))/size)
	})
}
