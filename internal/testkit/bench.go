package testkit

import (
	"fmt"
	"testing"
)

// BySize runs a benchmark for each size, named unit=size as benchstat expects. prepare makes the inputs and returns the call to time.
func BySize(b *testing.B, unit string, sizes []int, prepare func(r Rand, size int) func() error) {
	b.Helper()
	for _, size := range sizes {
		b.Run(fmt.Sprint(unit, "=", size), func(b *testing.B) {
			call := prepare(NewRand(uint64(size)), size)
			b.ReportAllocs()
			for b.Loop() {
				if err := call(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
