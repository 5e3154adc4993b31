package method_test

import (
	"testing"

	kit "github.com/introot/introot/internal/testkit"
	"github.com/introot/introot/method"
)

func BenchmarkExactRoot(b *testing.B) {
	for _, m := range method.All() {
		b.Run("method="+m.Info().Name, func(b *testing.B) {
			kit.BySize(b, "bits", []int{2048, 1 << 15}, func(r kit.Rand, bits int) func() error {
				x := kit.Pow(r.Uniform(bits/3), 3)
				return func() error {
					_, _, err := m.ExactRoot(b.Context(), x, 3, nil)
					return err
				}
			})
		})
	}
}
