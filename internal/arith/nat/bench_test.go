package nat_test

import (
	"fmt"
	"testing"

	"github.com/introot/introot/internal/arith/bigint"
	"github.com/introot/introot/internal/arith/nat"
	"github.com/introot/introot/internal/arith/work"
	kit "github.com/introot/introot/internal/testkit"
)

func BenchmarkProduct(b *testing.B) {
	for _, n := range []int{32, 48, 64, 72, 128, 144, 256, 280, 512, 1024, 4096, 1 << 14, 56000, 1 << 16, 1 << 18} {
		b.Run(fmt.Sprint("limbs=", n), func(b *testing.B) {
			r := kit.NewRand(1)
			x, y, z := bigint.Limbs(r.Uniform(64*n)), bigint.Limbs(r.Uniform(64*n)), make([]uint64, 2*n)
			w := work.Get()
			defer w.Put()
			for b.Loop() {
				nat.Window(w, z, x, y, 0)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/limb")
		})
	}
}
