package testkit

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"
)

// liveBytes returns the size of the heap that the last collection found in use.
func liveBytes() int64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}

// keptBytes returns the size of what outlives a call, which is the bounded tables.
func keptBytes() int64 {
	runtime.GC()
	runtime.GC() // the second one empties the pools
	return liveBytes()
}

// PeakBytes returns the most memory that f was seen to use. It cancels f once that is above enough.
func PeakBytes(ctx context.Context, enough int64, f func(context.Context)) int64 {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	before := keptBytes()
	done := make(chan struct{})
	go func() {
		defer close(done)
		f(ctx)
	}()
	peak := before
	ticker := time.NewTicker(time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			if peak = max(peak, liveBytes()); peak-before > 2*enough {
				cancel()
			}
		case <-done:
			peak = max(peak, liveBytes())
			return peak - max(before, keptBytes())
		}
	}
}
